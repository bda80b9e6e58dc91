package store

import (
	"errors"
	"fmt"
)

var (
	// ErrNotFound means that there is no such row.
	ErrNotFound = errors.New("not found")
	// ErrStale means that a record was saved by someone else since it was read.
	ErrStale = errors.New("the record's version is stale")
	// ErrAlreadyUsed means that something which works once was used by another caller first, or is gone.
	ErrAlreadyUsed = errors.New("already used")
	// ErrEnded means that what a row was to hang from, such as its grant, session or epoch, has ended since it was read.
	ErrEnded = errors.New("the sign-in has ended")
	// ErrUnavailable wraps every failure of the database itself. The caller knows
	// nothing about what it asked, and must answer neither yes nor no.
	ErrUnavailable = errors.New("the database is unavailable")
	// ErrNoDatabase means that Latchkey has never stored anything in this place.
	ErrNoDatabase = errors.New("there is no Latchkey database")
	// ErrDamaged means that the database holds something that Latchkey cannot have written.
	ErrDamaged = errors.New("the database is damaged")

	errBrokenRow = errors.New("cannot be stored")
)

// AsDamage is for the error of Stage when the rows came from the database itself: a broken row then means ErrDamaged.
func AsDamage(err error) error {
	if errors.Is(err, errBrokenRow) {
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return err
}

// IfMissing gives ErrNotFound the meaning that it has for the caller, and returns any other err as it is.
func IfMissing(err, meaning error) error { return translate(err, ErrNotFound, meaning) }

// IfUsed does the same for ErrAlreadyUsed.
func IfUsed(err, meaning error) error { return translate(err, ErrAlreadyUsed, meaning) }

// IfEnded does the same for ErrEnded.
func IfEnded(err, meaning error) error { return translate(err, ErrEnded, meaning) }

func translate(err, from, to error) error {
	if errors.Is(err, from) {
		return to
	}
	return err
}

// TakenError is a write that a uniqueness rule refused.
type TakenError struct {
	// Field is the record's field as the editor and import files spell it.
	Field string
}

func (e *TakenError) Error() string { return e.Field + " is already taken" }

// classify turns a driver's error into one of this package's.
func classify(err error) error {
	switch {
	case err == nil:
		return nil
	case isMissingParent(err):
		return ErrEnded
	case isCorrupt(err):
		corruptionsMet.Add(1)
		return corruptError{err}
	}
	if field, ok := takenField(err); ok {
		return &TakenError{Field: field}
	}
	return fmt.Errorf("%w: %w", ErrUnavailable, err)
}

// corruptError is both ErrDamaged and ErrUnavailable.
type corruptError struct{ cause error }

func (e corruptError) Error() string { return ErrDamaged.Error() + ": " + e.cause.Error() }

func (e corruptError) Unwrap() []error { return []error{ErrDamaged, ErrUnavailable, e.cause} }

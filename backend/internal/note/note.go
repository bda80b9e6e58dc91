// Package note seals state for a browser to carry, so that a step which may never be
// finished causes no row. Each note is good for one purpose, one browser and a while.
package note

import (
	"context"
	"errors"
	"fmt"
	"time"

	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

var (
	// ErrInvalid means that a note is damaged, expired or spent, or is for another purpose or browser.
	ErrInvalid = errors.New("the note is not valid here")
	// ErrSpent is the ErrInvalid of a note that was used before.
	ErrSpent = fmt.Errorf("%w: it is spent", ErrInvalid)
)

// AnyBrowser binds a note to none. It is for a note that grants nothing.
const AnyBrowser = "any browser"

// Kind is one purpose of notes, which hold a T.
type Kind[T any] struct {
	Purpose string
	Life    time.Duration
	// Once means that the step which accepts a note must Spend it.
	Once bool
}

// Sealer seals and opens notes of every kind.
type Sealer struct {
	box *secret.Box
	db  *store.Store
	now func() time.Time
}

// NewSealer returns one that tells the time by now.
func NewSealer(box *secret.Box, db *store.Store, now func() time.Time) *Sealer {
	return &Sealer{box: box, db: db, now: now}
}

type envelope[T any] struct {
	ID      string `json:"i,omitempty"`
	Browser string `json:"b"`
	Until   int64  `json:"u"`
	State   T      `json:"s"`
}

// Seal makes a note that only Open with the same browser accepts. That is any
// text by which the browser can be known again, such as its cookie or its session's ID.
func (k Kind[T]) Seal(s *Sealer, browser string, state T) (string, error) {
	if browser == "" {
		return "", errors.New("a note for " + k.Purpose + " needs a browser")
	}
	e := envelope[T]{Browser: s.fingerprint(browser), Until: s.now().Add(k.Life).UnixMilli(), State: state}
	if k.Once {
		e.ID = secret.Token()
	}
	return s.box.SealNote(k.Purpose, e)
}

// Note is one that Open has accepted.
type Note[T any] struct {
	State T

	sealer *Sealer
	id     string
	life   time.Duration
}

// Open fails with ErrInvalid. It must not be called inside a transaction.
func (k Kind[T]) Open(ctx context.Context, s *Sealer, browser, text string) (*Note[T], error) {
	var e envelope[T]
	if s.box.OpenNote(k.Purpose, text, &e) != nil {
		return nil, ErrInvalid
	}
	// One with more than its life left was sealed while the clock was ahead.
	left := time.UnixMilli(e.Until).Sub(s.now())
	if e.Browser != s.fingerprint(browser) || left < 0 || left > k.Life+store.ClockLeeway {
		return nil, ErrInvalid
	}
	n := &Note[T]{State: e.State, sealer: s, id: e.ID, life: k.Life}
	if !k.Once {
		return n, nil
	}
	uses, err := s.db.Counter(ctx, n.counterKey(), s.now())
	if err != nil {
		return nil, err
	}
	if uses.Count > 0 {
		return nil, ErrSpent
	}
	return n, nil
}

// Peek reads a note of this purpose that Open may refuse, to learn where to start over. It proves nothing else.
func (k Kind[T]) Peek(s *Sealer, text string) (state T, ok bool) {
	var e envelope[T]
	err := s.box.OpenNote(k.Purpose, text, &e)
	return e.State, err == nil
}

// Spend succeeds for one caller, in the transaction of the step that the note allows. The others get ErrSpent.
func (n *Note[T]) Spend(ctx context.Context, tx *store.Store) error {
	// The count outlasts the note, also on a replica whose clock is behind.
	uses, err := tx.IncrementCounter(ctx, n.counterKey(), n.sealer.now(), 2*n.life)
	if err == nil && uses.Count > 1 {
		return ErrSpent
	}
	return err
}

// IfInvalid gives ErrInvalid the meaning that it has for the caller, and returns any other err as it is.
func IfInvalid(err, meaning error) error {
	if errors.Is(err, ErrInvalid) {
		return meaning
	}
	return err
}

func (n *Note[T]) counterKey() string { return n.sealer.box.CounterKey("spent note", n.id) }

// fingerprint is short, as some notes travel in a URL.
func (s *Sealer) fingerprint(browser string) string { return s.box.Sign("note browser", browser)[:22] }

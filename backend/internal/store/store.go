// Package store holds all SQL. Every statement runs unchanged on SQLite and PostgreSQL.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync"

	"github.com/jmoiron/sqlx"
)

var (
	// ErrNotFound means that no row matched, or none still met the condition of a write.
	ErrNotFound = errors.New("not found")
	// ErrUnavailable wraps every failure of the database itself. The caller knows
	// nothing about what it asked, and must answer neither yes nor no.
	ErrUnavailable = errors.New("the database is unavailable")
	// ErrNoDatabase means that Latchkey has never stored anything in this place.
	ErrNoDatabase = errors.New("there is no Latchkey database")
)

// IfMissing gives ErrNotFound the meaning that it has for the caller, and returns any other err as it is.
func IfMissing(err, meaning error) error {
	if errors.Is(err, ErrNotFound) {
		return meaning
	}
	return err
}

// TakenError is a write that a uniqueness rule refused.
type TakenError struct {
	// Field is the record's field as the editor and import files spell it.
	Field string
}

func (e *TakenError) Error() string { return e.Field + " is already taken" }

// Store is a database, or inside Tx one transaction on it.
type Store struct {
	read, write *pool
	// patient runs what may take longer than a request should wait.
	patient   *sqlx.DB
	postgres  bool
	tokens    *batcher[*AccessToken]
	questions *batcher[*asking]
	tx        *sqlx.Tx
	// locked is set once tx is Shared or Exclusive. It stays the one that it was first.
	locked bool
	// line is nil for SQLite.
	line *line
}

func newStore(read, write *pool, patient *sqlx.DB) *Store {
	s := &Store{read: read, write: write, patient: patient}
	s.tokens = &batcher[*AccessToken]{run: s.commitAccessTokens}
	s.questions = &batcher[*asking]{run: s.answerQuestions}
	return s
}

// pool keeps each statement prepared after its first use.
type pool struct {
	*sqlx.DB
	statements sync.Map
}

func (p *pool) prepared(ctx context.Context, query string) (*sql.Stmt, error) {
	if statement, ok := p.statements.Load(query); ok {
		return statement.(*sql.Stmt), nil
	}
	fresh, err := p.PrepareContext(ctx, query)
	if err != nil {
		return nil, err
	}
	statement, raced := p.statements.LoadOrStore(query, fresh)
	if raced {
		_ = fresh.Close() //nolint:sqlclosecheck // the one that won is kept until the pool closes
	}
	return statement.(*sql.Stmt), nil
}

// Postgres reports whether the database is PostgreSQL.
func (s *Store) Postgres() bool { return s.postgres }

// Ping fails unless the database answers a query on one of our tables.
func (s *Store) Ping(ctx context.Context) error {
	_, err := s.count(ctx, `SELECT count(*) FROM lk_key_check`)
	return err
}

// Close waits for the writes under way and releases the database.
func (s *Store) Close() error {
	if s.line != nil {
		defer s.line.hangUp()
	}
	return errors.Join(s.read.Close(), s.write.Close(), s.patient.Close())
}

// Tx runs change as one transaction: all of it is durable, or none. change must
// use only the store it is given, and may be run again after a deadlock.
func (s *Store) Tx(ctx context.Context, change func(tx *Store) error) error {
	return s.transact(ctx, s.write.DB, change)
}

// Exclusive is Tx for a change that rests on what other rows hold, such as
// "another admin is left". No two run at once, on any replica.
func (s *Store) Exclusive(ctx context.Context, change func(tx *Store) error) error {
	return s.transact(ctx, s.patient, locked(ctx, `SELECT pg_advisory_xact_lock($1)`, change))
}

// Shared is Tx for a change that rests on what Exclusive changes, such as a grant
// on its user's roles. Any number run at once, but none beside an Exclusive one.
func (s *Store) Shared(ctx context.Context, change func(tx *Store) error) error {
	return s.transact(ctx, s.write.DB, locked(ctx, `SELECT pg_advisory_xact_lock_shared($1)`, change))
}

func locked(ctx context.Context, lock string, change func(tx *Store) error) func(tx *Store) error {
	return func(tx *Store) error {
		if tx.postgres && !tx.locked { // SQLite has one writer anyway
			if err := tx.run(ctx, lock, exclusiveLock); err != nil {
				return err
			}
			tx.locked = true
		}
		return change(tx)
	}
}

func (s *Store) transact(ctx context.Context, db *sqlx.DB, change func(tx *Store) error) error {
	if s.tx != nil {
		return change(s)
	}
	for attempt := 1; ; attempt++ {
		if err := s.attempt(ctx, db, change); !isDeadlock(err) || attempt == 3 {
			return err
		}
	}
}

func (s *Store) attempt(ctx context.Context, db *sqlx.DB, change func(tx *Store) error) error {
	tx, err := db.BeginTxx(ctx, nil)
	if err != nil {
		return classify(err)
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit
	inside := *s
	inside.tx = tx
	if err := change(&inside); err != nil {
		return err
	}
	return classify(tx.Commit())
}

// classify turns a driver's error into one of this package's.
func classify(err error) error {
	switch {
	case err == nil:
		return nil
	case isMissingParent(err):
		return ErrNotFound
	}
	if field, ok := takenField(err); ok {
		return &TakenError{Field: field}
	}
	return fmt.Errorf("%w: %w", ErrUnavailable, err)
}

// Package store holds all SQL. Every statement runs unchanged on SQLite and PostgreSQL.
package store

import (
	"context"
	"database/sql"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/jmoiron/sqlx"
	"golang.org/x/sync/singleflight"
)

// Store is a database, or inside Tx one transaction on it.
type Store struct {
	read, write *pool
	// longRunning is the pool for statements that may take longer than a request should wait.
	longRunning *sqlx.DB
	postgres    bool
	// dir is the data folder, and empty unless the database is SQLite's file there.
	dir            string
	tokens         *batcher[*AccessToken]
	introspections *lookup[IntrospectionLookup]
	siteVisits     *lookup[SiteVisit]
	callers        *lookup[caller]
	tx             *sqlx.Tx
	// locked is set once tx is Shared or Exclusive. It stays the one that it was first.
	locked bool
	// These are nil for SQLite.
	breaker      *breaker
	needsPrimary *atomic.Bool
}

func newStore(read, write *pool, longRunning *sqlx.DB) *Store {
	write.Mapper = mapper
	s := &Store{read: read, write: write, longRunning: longRunning}
	s.tokens = &batcher[*AccessToken]{run: s.commitAccessTokens}
	s.introspections = newLookup[IntrospectionLookup](s, selectIntrospection)
	s.siteVisits = newLookup[SiteVisit](s, selectSiteVisit)
	s.callers = newLookup[caller](s, selectCaller)
	return s
}

// pool keeps each statement prepared after its first use.
type pool struct {
	*sqlx.DB
	statements sync.Map
	preparing  singleflight.Group
}

func (p *pool) prepared(ctx context.Context, query string) (*sql.Stmt, error) {
	if statement, ok := p.statements.Load(query); ok {
		return statement.(*sql.Stmt), nil
	}
	statement, err, _ := p.preparing.Do(query, func() (any, error) {
		if statement, ok := p.statements.Load(query); ok {
			return statement, nil
		}
		fresh, err := p.PrepareContext(context.WithoutCancel(ctx), query) // other callers may wait for it
		if err == nil {
			p.statements.Store(query, fresh)
		}
		return fresh, err
	})
	return statement.(*sql.Stmt), err
}

// Postgres reports whether the database is PostgreSQL.
func (s *Store) Postgres() bool { return s.postgres }

// emptyWrite finds no row, so costs no flush to disk.
const emptyWrite = `DELETE FROM lk_key_check WHERE FALSE`

// Ping fails unless the database answers a query on one of our tables and, if it is PostgreSQL, takes writes.
func (s *Store) Ping(ctx context.Context) error {
	if s.postgres {
		return s.run(ctx, emptyWrite)
	}
	_, err := value[int64](ctx, s, `SELECT count(*) FROM lk_key_check`)
	return err
}

// Close waits for the writes under way and releases the database.
func (s *Store) Close() error {
	if s.breaker != nil {
		defer s.breaker.stop()
	}
	return errors.Join(s.read.Close(), s.write.Close(), s.longRunning.Close())
}

// Tx runs change as one transaction: all of it is durable, or none. change must
// use only the store it is given, and may be run again after a deadlock.
func (s *Store) Tx(ctx context.Context, change func(tx *Store) error) error {
	return s.transact(ctx, s.write.DB, func(tx *Store) error {
		if tx.postgres && s.tx == nil {
			if err := tx.run(ctx, withinLimits); err != nil {
				return err
			}
		}
		return change(tx)
	})
}

// Exclusive is Tx for a change that rests on what other rows hold, such as
// "another admin is left". No two run at once, on any replica.
func (s *Store) Exclusive(ctx context.Context, change func(tx *Store) error) error {
	return s.transact(ctx, s.longRunning, locked(ctx, withinLimits+`, pg_advisory_xact_lock($1)`, change))
}

// Shared is Tx for a change that rests on what Exclusive changes, such as a grant
// on its user's roles. Any number run at once, but none beside an Exclusive one.
func (s *Store) Shared(ctx context.Context, change func(tx *Store) error) error {
	return s.transact(ctx, s.write.DB, locked(ctx, withinLimits+`, pg_advisory_xact_lock_shared($1)`, change))
}

// withinLimits keeps a locked table, or a replica that has frozen while it holds a lock, from stopping
// every sign-in for long. Both end with the transaction, as a pooler needs.
const withinLimits = `
	SELECT set_config('lock_timeout', '2500ms', TRUE), set_config('idle_in_transaction_session_timeout', '15s', TRUE)`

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
	return despiteDeadlocks(func() error { return s.attempt(ctx, db, change) })
}

func despiteDeadlocks(run func() error) error {
	for attempt := 1; ; attempt++ {
		if err := run(); !isDeadlock(err) || attempt == 3 {
			return err
		}
	}
}

func (s *Store) attempt(ctx context.Context, db *sqlx.DB, change func(tx *Store) error) error {
	var options sql.TxOptions
	if s.postgres { // whatever the database's default: after the wait for a lock, statements must see what its holder did
		options.Isolation = sql.LevelReadCommitted
	}
	tx, err := db.BeginTxx(ctx, &options)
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

package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"sync/atomic"
	"time"
)

const (
	// cancelMargin lets PostgreSQL give up on a statement before we give up on PostgreSQL. A server
	// process that waits for a lock does not notice that its client has left, and would pile up.
	cancelMargin = 500 * time.Millisecond
	// shedFor is how long statements fail at once after one has timed out, so that those in line do not each wait too.
	shedFor = 250 * time.Millisecond
	// inspectEvery is how long a connection is taken to be alive, and to lead to the same kind of server.
	inspectEvery = time.Second
)

// planByIndex is for the connections that serve requests, whose statements look up a few rows each. PostgreSQL would
// rather read a table of some thousand rows whole, which takes several times as long as the look-ups. Where no
// index serves, it reckons with a huge cost, and would compile the statement unless jit were off.
const planByIndex = `; SET enable_seqscan = off; SET enable_hashjoin = off; SET enable_mergejoin = off; SET jit = off`

var (
	errReplyLost = errors.New("the connection broke before PostgreSQL said whether it had made the change")
	errStandby   = errors.New("this PostgreSQL server is a standby, which takes no writes and may be behind; " +
		"name the primary in DATABASE_URL")
	errCongested = errors.New("a statement has just timed out; a table may be locked")
)

// pqConn is what the driver's connections can do.
type pqConn interface {
	driver.Conn
	driver.ConnBeginTx
	driver.ConnPrepareContext
	driver.ExecerContext
	driver.QueryerContext
	driver.Pinger
	driver.SessionResetter
	driver.Validator
}

// poolState is what one connection learns for all others of its pool.
type poolState struct {
	// generation grows when connections may lead to a server that has gone, or takes no writes. A store has one.
	generation *atomic.Int64
	shedUntil  atomic.Pointer[time.Time]
	// needsPrimary is set once the store is to write. A standby would take a revoked token for a good one.
	needsPrimary *atomic.Bool
}

// postgresConn makes the driver safe behind a pooler, in a failover and when a reply is lost.
type postgresConn struct {
	pqConn
	socket *socket
	state  *poolState
	limit  time.Duration
	// pooled is true unless one server process is known to be this connection's alone.
	pooled      bool
	readOnly    bool
	used        bool
	inspectedAt time.Time
}

func adopt(
	ctx context.Context, raw driver.Conn, socket *socket, state *poolState, timeout time.Duration,
) (driver.Conn, error) {
	inner, ok := raw.(pqConn)
	if !ok {
		return nil, errors.Join(errors.New("the PostgreSQL driver lacks a method"), raw.Close())
	}
	c := &postgresConn{pqConn: inner, socket: socket, state: state, limit: timeout - cancelMargin}
	err := c.inspect(ctx)
	if err == nil && !c.pooled { // behind a pooler, a setting would stay with some other client
		settings := fmt.Sprint(`SET statement_timeout = `, c.limit.Milliseconds())
		if timeout == answerTimeout {
			settings += planByIndex
		}
		_, err = inner.ExecContext(ctx, settings, nil)
	}
	if err != nil {
		return nil, errors.Join(err, raw.Close())
	}
	socket.timeout = timeout
	return c, nil
}

// inspect knows a pooler by its greeting, which cannot name the server's process because that will change.
//
// It also discards the connection's plans. PostgreSQL would keep a plan that it made for an empty table until
// autovacuum next comes by, however large the table has grown by then.
func (c *postgresConn) inspect(ctx context.Context) error {
	defer func(usual time.Duration) { c.socket.timeout = usual }(c.socket.timeout)
	c.socket.timeout = answerTimeout // a firewall may have forgotten an idle connection, whatever its pool
	rows, err := c.pqConn.QueryContext(ctx,
		`DISCARD PLANS; SELECT pg_backend_pid(), current_setting('transaction_read_only'), pg_is_in_recovery()`, nil)
	if err != nil {
		return err
	}
	row := make([]driver.Value, 3)
	if err := errors.Join(rows.Next(row), rows.Close()); err != nil {
		return err
	}
	greeted := reflect.ValueOf(c.pqConn).Elem().FieldByName("pid") // the driver has no method for it
	c.pooled, c.readOnly = !greeted.CanInt() || row[0] != greeted.Int(), row[1] == "on"
	if standby, _ := row[2].(bool); standby && c.state.needsPrimary.Load() {
		return errStandby
	}
	c.inspectedAt = time.Now()
	return nil
}

// IsValid runs after each use, before the connection may go to a caller who waits for one.
func (c *postgresConn) IsValid() bool {
	return c.socket.generation == c.state.generation.Load() && c.pqConn.IsValid()
}

// endGeneration retires every connection that is no newer than this one.
func (c *postgresConn) endGeneration() {
	c.state.generation.CompareAndSwap(c.socket.generation, c.socket.generation+1)
}

// ResetSession runs before each use. A connection that was opened read-only stays so, and is not kept.
func (c *postgresConn) ResetSession(ctx context.Context) error {
	if !c.IsValid() {
		return driver.ErrBadConn
	}
	if time.Since(c.inspectedAt) > inspectEvery && (c.readOnly || c.inspect(ctx) != nil) {
		return driver.ErrBadConn
	}
	return c.pqConn.ResetSession(ctx)
}

// checkFirstUse stands in for ResetSession, which database/sql leaves out for a connection
// that it opened for a caller who was then served by another. That one may have lain idle since.
func (c *postgresConn) checkFirstUse(ctx context.Context) error {
	first := !c.used
	if c.used = true; first && time.Since(c.inspectedAt) > inspectEvery {
		return c.ResetSession(ctx)
	}
	return nil
}

func (c *postgresConn) BeginTx(ctx context.Context, options driver.TxOptions) (driver.Tx, error) {
	if err := c.checkFirstUse(ctx); err != nil {
		return nil, err
	}
	return c.pqConn.BeginTx(ctx, options)
}

// PrepareContext names no statement behind a pooler. The driver numbers them for each connection,
// so there one client's name would run another's SQL.
func (c *postgresConn) PrepareContext(ctx context.Context, query string) (driver.Stmt, error) {
	statement := &postgresStmt{conn: c, query: query}
	if c.pooled {
		return statement, nil
	}
	named, err := guarded(ctx, c, "SELECT", func(ctx context.Context) (driver.Stmt, error) {
		return c.pqConn.PrepareContext(ctx, query)
	})
	if err != nil {
		return nil, err
	}
	statement.named = named.(pqStmt)
	return statement, nil
}

func (c *postgresConn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	return guarded(ctx, c, query, func(ctx context.Context) (driver.Result, error) {
		return c.pqConn.ExecContext(ctx, query, args)
	})
}

func (c *postgresConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	return guarded(ctx, c, query, func(ctx context.Context) (driver.Rows, error) {
		return c.pqConn.QueryContext(ctx, query, args)
	})
}

// guarded runs one statement, and acts on how it failed.
func guarded[T any](
	ctx context.Context, c *postgresConn, query string, run func(context.Context) (T, error),
) (T, error) {
	var none T
	if err := c.checkFirstUse(ctx); err != nil {
		return none, err
	}
	if until := c.state.shedUntil.Load(); until != nil && time.Now().Before(*until) {
		return none, errCongested
	}
	if c.pooled { // the driver then asks PostgreSQL to cancel
		var cancel context.CancelFunc
		ctx, cancel = context.WithCancel(context.WithoutCancel(ctx))
		defer time.AfterFunc(c.limit, cancel).Stop()
	}
	result, err := run(ctx)
	switch {
	case err == nil:
		return result, nil
	case postgresCode(err) == codeLockTimeout, postgresCode(err) == codeCanceled && (c.pooled || ctx.Err() == nil):
		c.state.shedUntil.Store(new(time.Now().Add(shedFor)))
	case postgresCode(err) == codeReadOnly:
		c.endGeneration()
	case errors.Is(err, driver.ErrBadConn) && !changesNothing(query):
		c.endGeneration()
		return none, errReplyLost // database/sql would run it a second time
	}
	return none, err
}

func changesNothing(query string) bool {
	query = strings.TrimSpace(query)
	return strings.HasPrefix(query, "SELECT") || strings.HasPrefix(query, "WITH") || query == emptyWrite
}

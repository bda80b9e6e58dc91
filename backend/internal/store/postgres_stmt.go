package store

import (
	"context"
	"database/sql/driver"
	"errors"
)

type pqStmt interface {
	driver.StmtExecContext
	driver.StmtQueryContext
}

// postgresStmt is prepared on the server if named is set, and is otherwise sent whole each time.
type postgresStmt struct {
	conn  *postgresConn
	query string
	named pqStmt
}

func (s *postgresStmt) ExecContext(ctx context.Context, args []driver.NamedValue) (driver.Result, error) {
	if s.named == nil {
		return s.conn.ExecContext(ctx, s.query, args)
	}
	return guarded(ctx, s.conn, s.query, func(ctx context.Context) (driver.Result, error) {
		return s.named.ExecContext(ctx, args)
	})
}

func (s *postgresStmt) QueryContext(ctx context.Context, args []driver.NamedValue) (driver.Rows, error) {
	if s.named == nil {
		return s.conn.QueryContext(ctx, s.query, args)
	}
	return guarded(ctx, s.conn, s.query, func(ctx context.Context) (driver.Rows, error) {
		return s.named.QueryContext(ctx, args)
	})
}

// Close leaves the statement to end with its connection, as a pool keeps each until then.
// The driver would wait for the server's answer, and that connection may be dead.
func (*postgresStmt) Close() error { return nil }

// The interface needs these three. database/sql calls the two above in place of the last two.
func (*postgresStmt) NumInput() int { return -1 }

func (*postgresStmt) Exec([]driver.Value) (driver.Result, error) { return nil, errors.ErrUnsupported }

func (*postgresStmt) Query([]driver.Value) (driver.Rows, error) { return nil, errors.ErrUnsupported }

package store

import (
	"context"
	"database/sql"
	"database/sql/driver"

	"github.com/jmoiron/sqlx"
)

// Recording returns a store on a migrated database that hands each statement to record before it runs.
func Recording(driverName, dsn string, record func(query string)) *Store {
	plain := sqlx.MustOpen(driverName, dsn)
	db := sqlx.NewDb(sql.OpenDB(recorder{plain.Driver(), dsn, record}), driverName)
	_ = plain.Close()
	only := &pool{DB: db}
	s := newStore(only, only, db)
	s.postgres = driverName == "postgres"
	return s
}

// Requests is the pool whose connections keep prepared statements.
func (s *Store) Requests() *sqlx.DB { return s.read.DB }

type recorder struct {
	driver driver.Driver
	dsn    string
	record func(string)
}

func (r recorder) Driver() driver.Driver { return r.driver }

func (r recorder) Connect(context.Context) (driver.Conn, error) {
	conn, err := r.driver.Open(r.dsn)
	if err != nil {
		return nil, err
	}
	return recordedConn{conn, conn.(driver.ConnBeginTx), r.record}, nil
}

// recordedConn hides the driver's shortcuts, so that database/sql prepares every statement.
type recordedConn struct {
	driver.Conn
	driver.ConnBeginTx
	record func(string)
}

func (c recordedConn) Prepare(query string) (driver.Stmt, error) {
	c.record(query)
	return c.Conn.Prepare(query)
}

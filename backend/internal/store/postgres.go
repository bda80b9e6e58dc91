package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"strings"
	"time"

	"github.com/jmoiron/sqlx"
	"github.com/lib/pq"
)

const (
	// exclusiveLock is the advisory lock of Store.Exclusive; the bytes spell "latchkey".
	exclusiveLock int64 = 0x6c617463686b6579
	// answerTimeout is how long a request waits for a database that has gone silent.
	answerTimeout  = 3 * time.Second
	patientTimeout = 10 * time.Minute
)

// OpenPostgres connects and migrates. It waits, until ctx ends, for a server that is not up yet.
func OpenPostgres(ctx context.Context, dsn string) (*Store, error) {
	quick, quickErr := openPostgresPool(dsn, answerTimeout, 16)
	patient, patientErr := openPostgresPool(dsn, patientTimeout, 2)
	if quickErr != nil || patientErr != nil {
		return nil, fmt.Errorf("check DATABASE_URL or the PG settings: %w", errors.Join(quickErr, patientErr))
	}
	s := &Store{read: quick, write: quick, patient: patient.DB, postgres: true}
	if err := awaitPostgres(ctx, quick.DB); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return start(ctx, s)
}

func openPostgresPool(dsn string, timeout time.Duration, connections int) (*pool, error) {
	connector, err := pq.NewConnector(dsn)
	if err != nil {
		return nil, err
	}
	connector.Dialer(deadlineDialer{timeout})
	db := sqlx.NewDb(sql.OpenDB(connector), "postgres")
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	db.SetConnMaxIdleTime(5 * time.Minute)
	return &pool{DB: db}, nil
}

func awaitPostgres(ctx context.Context, db *sqlx.DB) error {
	for pause := 100 * time.Millisecond; ; pause = min(2*pause, 2*time.Second) {
		err := db.PingContext(ctx)
		if err == nil {
			return nil
		}
		// Class 57 is a server that is starting or stopping, 53 one that is out of connections.
		code := postgresCode(err)
		if errors.Is(err, pq.ErrSSLNotSupported) || code != "" && !strings.HasPrefix(code, "57") && !strings.HasPrefix(code, "53") {
			return fmt.Errorf("PostgreSQL refused the connection; check DATABASE_URL or the PG settings: %w", err)
		}
		slog.Warn("waiting for PostgreSQL", "cause", err)
		select {
		case <-ctx.Done():
			return classify(err)
		case <-time.After(pause):
		}
	}
}

// deadlineDialer makes connections that give up on a silent server. The driver
// alone would wait on one for ever, whatever the query's context says.
type deadlineDialer struct{ timeout time.Duration }

func (d deadlineDialer) Dial(network, address string) (net.Conn, error) {
	return d.DialTimeout(network, address, answerTimeout)
}

func (d deadlineDialer) DialTimeout(network, address string, timeout time.Duration) (net.Conn, error) {
	conn, err := net.DialTimeout(network, address, timeout)
	if err != nil {
		return nil, err
	}
	return deadlineConn{conn, d.timeout}, nil
}

type deadlineConn struct {
	net.Conn
	timeout time.Duration
}

// Write starts the clock for the answer: the protocol never reads without having asked.
func (c deadlineConn) Write(p []byte) (int, error) {
	if err := c.SetDeadline(time.Now().Add(c.timeout)); err != nil {
		return 0, err
	}
	return c.Conn.Write(p)
}

package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/jmoiron/sqlx"
	"github.com/lib/pq"
)

const (
	// exclusiveLock is the advisory lock of Store.Exclusive; the bytes spell "latchkey".
	exclusiveLock int64 = 0x6c617463686b6579
	// answerTimeout is how long a request waits for a database that has gone silent.
	answerTimeout = 3 * time.Second
	longTimeout   = 10 * time.Minute
)

// OpenPostgres connects and migrates. It waits, until ctx ends, for a server that is not up yet.
func OpenPostgres(ctx context.Context, dsn string) (*Store, error) {
	s, err := ConnectPostgres(ctx, dsn)
	if err != nil {
		return nil, err
	}
	return migrated(ctx, s)
}

// ConnectPostgres is OpenPostgres without the migration: it writes nothing.
func ConnectPostgres(ctx context.Context, dsn string) (*Store, error) {
	settings, err := pq.NewConfig(dsn)
	if err != nil {
		return nil, fmt.Errorf("check DATABASE_URL or the PG settings: %w", err)
	}
	// A statement and its values then travel together, so no pooler can come between them.
	settings.BinaryParameters = true
	generation, needsPrimary := &atomic.Int64{}, &atomic.Bool{}
	breaker := newBreaker(func(ctx context.Context) (string, error) {
		conn, socket, err := logIn(ctx, settings)
		if err != nil {
			return "", err
		}
		_ = conn.Close()
		return socket.address, nil
	}, generation)
	open := func(timeout time.Duration, connections int) *pool {
		state := &poolState{generation: generation, needsPrimary: needsPrimary}
		return openPostgresPool(connector{settings, timeout, state, breaker}, connections)
	}
	requests, longRunning := open(answerTimeout, 16), open(longTimeout, 2)
	s := newStore(requests, requests, longRunning.DB)
	s.postgres, s.breaker, s.needsPrimary = true, breaker, needsPrimary
	if err := awaitPostgres(ctx, requests.DB); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// OpenForeign opens another program's PostgreSQL database, by the same rules for TLS and silence as our own.
func OpenForeign(dsn string) (*sqlx.DB, error) {
	settings, err := pq.NewConfig(dsn)
	if err != nil {
		return nil, err
	}
	state := &poolState{generation: &atomic.Int64{}, needsPrimary: &atomic.Bool{}}
	return openPostgresPool(connector{settings: settings, timeout: 30 * time.Second, state: state}, 1).DB, nil
}

func openPostgresPool(c connector, connections int) *pool {
	db := sqlx.NewDb(sql.OpenDB(c), "postgres")
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	db.SetConnMaxIdleTime(5 * time.Minute)
	return &pool{DB: db}
}

func awaitPostgres(ctx context.Context, db *sqlx.DB) error {
	var reported time.Time
	for pause := 100 * time.Millisecond; ; pause = min(2*pause, time.Second) {
		err := db.PingContext(ctx)
		if err == nil {
			return nil
		}
		if !isTransient(err) && ctx.Err() == nil {
			return fmt.Errorf("PostgreSQL refused the connection; check DATABASE_URL or the PG settings: %w", err)
		}
		if time.Since(reported) > 30*time.Second {
			slog.Warn("waiting for PostgreSQL", "cause", err)
			reported = time.Now()
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("PostgreSQL does not answer; start it, or check DATABASE_URL or the PG settings: %w",
				classify(err))
		case <-time.After(pause):
		}
	}
}

// poolerRefusal is needed because PgBouncer gives these the same SQLSTATE as a server that is away.
var poolerRefusal = regexp.MustCompile(
	`authentication failed|no such (database|user)|does not exist|unsupported startup parameter`)

// isTransient tells a server that is away, starting or full from one that will never let us in.
func isTransient(err error) bool {
	if code := postgresCode(err); code != "" {
		return slices.Contains([]string{"08", "53", "57"}, code[:2]) && !poolerRefusal.MatchString(err.Error())
	}
	_, network := errors.AsType[*net.OpError](err)
	hungUp := errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, driver.ErrBadConn)
	noPrimaryYet := strings.Contains(err.Error(), "session is read-only") || strings.Contains(err.Error(), "hot standby")
	return network || hungUp || noPrimaryYet || errors.Is(err, errSilent)
}

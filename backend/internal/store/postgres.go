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
	breaker := newBreaker(func(ctx context.Context) error {
		conn, err := connector{settings, dialer{timeout: answerTimeout}}.Connect(ctx)
		if err == nil {
			_ = conn.Close()
		}
		return err
	})
	needsPrimary := &atomic.Bool{}
	requests := openPostgresPool(connector{settings, dialer{answerTimeout, breaker}}, 16, needsPrimary)
	longRunning := openPostgresPool(connector{settings, dialer{longTimeout, breaker}}, 2, needsPrimary)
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
	return openPostgresPool(connector{settings, dialer{timeout: 30 * time.Second}}, 1, &atomic.Bool{}).DB, nil
}

func openPostgresPool(c connector, connections int, needsPrimary *atomic.Bool) *pool {
	db := sqlx.NewDb(sql.OpenDB(adopter{c, &poolState{needsPrimary: needsPrimary}}), "postgres")
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	db.SetConnMaxIdleTime(5 * time.Minute)
	return &pool{DB: db}
}

// adopter is a connector for a pool.
type adopter struct {
	connector
	state *poolState
}

func (a adopter) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := a.connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	return adopt(ctx, conn, a.state, a.dialer.timeout)
}

// connector uses TLS where the server offers it, unless sslmode says otherwise. The driver's
// default demands TLS, and its own "prefer" leaves a socket open each time that it falls back.
type connector struct {
	settings pq.Config
	dialer   dialer
}

func (c connector) Driver() driver.Driver { return &pq.Driver{} }

func (c connector) Connect(ctx context.Context) (driver.Conn, error) {
	mode := c.settings.SSLMode
	unset := mode == "" && c.settings.SSLRootCert == ""
	if optional := unset || mode == pq.SSLModePrefer || mode == pq.SSLModeAllow; !optional {
		return c.connect(ctx, mode)
	}
	conn, err := c.connect(ctx, pq.SSLModeRequire)
	if errors.Is(err, pq.ErrSSLNotSupported) || postgresCode(err) == "28000" { // pg_hba.conf may admit us only without
		return c.connect(ctx, pq.SSLModeDisable)
	}
	return conn, err
}

func (c connector) connect(ctx context.Context, mode pq.SSLMode) (driver.Conn, error) {
	settings := c.settings.Clone()
	settings.SSLMode = mode
	inner, err := pq.NewConnectorConfig(settings)
	if err != nil {
		return nil, err
	}
	inner.Dialer(c.dialer)
	return inner.Connect(ctx)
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

// isTransient tells a server that is away, starting or full from one that will never let us in.
func isTransient(err error) bool {
	if code := postgresCode(err); code != "" {
		return slices.Contains([]string{"08", "53", "57"}, code[:2])
	}
	_, network := errors.AsType[*net.OpError](err)
	hungUp := errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, driver.ErrBadConn)
	noPrimaryYet := strings.Contains(err.Error(), "session is read-only") || strings.Contains(err.Error(), "hot standby")
	return network || hungUp || noPrimaryYet || errors.Is(err, errSilent)
}

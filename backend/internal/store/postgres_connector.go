package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"net"
	"sync/atomic"
	"time"

	"github.com/lib/pq"
)

// connector opens the connections of one pool.
type connector struct {
	settings pq.Config
	// timeout is how long a statement waits for its answer.
	timeout time.Duration
	state   *poolState
	breaker *breaker
}

func (c connector) Driver() driver.Driver { return &pq.Driver{} }

// Connect tells the breaker only the outcome: of several hosts, one may be silent and the next well.
func (c connector) Connect(ctx context.Context) (driver.Conn, error) {
	generation := c.state.generation.Load()
	if c.breaker.isOpen() {
		return nil, errSilent
	}
	conn, socket, err := logIn(ctx, c.settings)
	if err != nil {
		c.breaker.observe(err, generation)
		return nil, err
	}
	socket.generation, socket.longRunning = generation, c.timeout == longTimeout
	c.breaker.watch(socket)
	return adopt(ctx, conn, socket, c.state, c.timeout)
}

// logIn uses TLS where the server offers it, unless sslmode says otherwise. The driver's
// default demands TLS, and its own "prefer" leaves a socket open each time that it falls back.
func logIn(ctx context.Context, settings pq.Config) (driver.Conn, *socket, error) {
	mode := settings.SSLMode
	unset := mode == "" && settings.SSLRootCert == ""
	if optional := unset || mode == pq.SSLModePrefer || mode == pq.SSLModeAllow; !optional {
		return logInWith(ctx, settings, mode)
	}
	conn, socket, err := logInWith(ctx, settings, pq.SSLModeRequire)
	if errors.Is(err, pq.ErrSSLNotSupported) || postgresCode(err) == "28000" { // pg_hba.conf may admit us only without
		return logInWith(ctx, settings, pq.SSLModeDisable)
	}
	return conn, socket, err
}

func logInWith(ctx context.Context, settings pq.Config, mode pq.SSLMode) (driver.Conn, *socket, error) {
	settings = settings.Clone()
	settings.SSLMode = mode
	inner, err := pq.NewConnectorConfig(settings)
	if err != nil {
		return nil, nil, err
	}
	dialer := &dialer{}
	inner.Dialer(dialer)
	conn, err := inner.Connect(ctx)
	return conn, dialer.last.Load(), err
}

// dialer serves one connection: for each host that is tried, and later for its requests to cancel.
type dialer struct{ last atomic.Pointer[socket] }

func (d *dialer) Dial(network, address string) (net.Conn, error) {
	return d.DialTimeout(network, address, answerTimeout)
}

func (d *dialer) DialTimeout(network, address string, timeout time.Duration) (net.Conn, error) {
	conn, err := net.DialTimeout(network, address, timeout)
	if err != nil {
		return nil, err
	}
	s := &socket{Conn: conn, address: address, timeout: answerTimeout}
	d.last.Store(s)
	return s, nil
}

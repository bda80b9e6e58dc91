package store

import (
	"context"
	"errors"
	"net"
	"sync"
	"sync/atomic"
	"time"
)

var errSilent = errors.New("PostgreSQL has stopped answering")

// breaker is a circuit breaker: once a connection has timed out, every query fails at once
// until a probe gets an answer from PostgreSQL. Without it, each request in the pool's
// queue would wait out a timeout of its own, one after another.
type breaker struct {
	probe func(context.Context) error
	alive context.Context
	stop  context.CancelFunc

	open  atomic.Bool
	conns sync.Map // of *timedConn
}

func newBreaker(probe func(context.Context) error) *breaker {
	b := &breaker{probe: probe}
	b.alive, b.stop = context.WithCancel(context.Background())
	return b
}

// A nil breaker is never open, and observes nothing.
func (b *breaker) isOpen() bool { return b != nil && b.open.Load() }

func (b *breaker) observe(err error) {
	if b != nil && isTimeout(err) && b.open.CompareAndSwap(false, true) {
		go b.probeUntilAnswered()
	}
}

func (b *breaker) probeUntilAnswered() {
	defer b.open.Store(false)
	for isTimeout(b.probe(b.alive)) {
		// It was not just one slow statement, so the long-running ones need not wait either.
		for conn := range b.conns.Range {
			_ = conn.(*timedConn).Close()
		}
		select {
		case <-b.alive.Done():
			return
		case <-time.After(100 * time.Millisecond):
		}
	}
}

func isTimeout(err error) bool {
	e, ok := errors.AsType[net.Error](err)
	return ok && e.Timeout()
}

// dialer makes connections that give up on a silent server. The driver alone
// would wait on one for ever, whatever the query's context says.
type dialer struct {
	timeout time.Duration
	breaker *breaker
}

func (d dialer) Dial(network, address string) (net.Conn, error) {
	return d.DialTimeout(network, address, answerTimeout)
}

func (d dialer) DialTimeout(network, address string, timeout time.Duration) (net.Conn, error) {
	if d.breaker.isOpen() {
		return nil, errSilent
	}
	conn, err := net.DialTimeout(network, address, timeout)
	if err != nil {
		d.breaker.observe(err)
		return nil, err
	}
	timed := &timedConn{conn, d}
	if d.breaker != nil {
		d.breaker.conns.Store(timed, nil)
	}
	return timed, nil
}

type timedConn struct {
	net.Conn
	dialer
}

// Write starts the clock for the answer: the protocol never reads without having asked.
func (c *timedConn) Write(p []byte) (int, error) {
	if c.breaker.isOpen() {
		return 0, &net.OpError{Op: "write", Err: errSilent} // the kind of error after which the driver drops a connection
	}
	if err := c.SetDeadline(time.Now().Add(c.timeout)); err != nil {
		return 0, err
	}
	n, err := c.Conn.Write(p)
	c.breaker.observe(err)
	return n, err
}

func (c *timedConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	c.breaker.observe(err)
	return n, err
}

func (c *timedConn) Close() error {
	if c.breaker != nil {
		c.breaker.conns.Delete(c)
	}
	return c.Conn.Close()
}

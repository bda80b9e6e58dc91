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

// line is all connections to one PostgreSQL server. Once one of them has timed out,
// every other use fails at once until a probe gets an answer. Without that, each
// request in the pool's queue would wait out a timeout of its own, one after another.
type line struct {
	probe  func(context.Context) error
	alive  context.Context
	hangUp context.CancelFunc

	silent atomic.Bool
	open   sync.Map // of *timedConn
}

func newLine(probe func(context.Context) error) *line {
	l := &line{probe: probe}
	l.alive, l.hangUp = context.WithCancel(context.Background())
	return l
}

// A nil line is never silent, and notes nothing.
func (l *line) isSilent() bool { return l != nil && l.silent.Load() }

func (l *line) note(err error) {
	if l != nil && isTimeout(err) && l.silent.CompareAndSwap(false, true) {
		go l.awaitAnswer()
	}
}

func (l *line) awaitAnswer() {
	defer l.silent.Store(false)
	for isTimeout(l.probe(l.alive)) {
		// It was not just one slow statement, so the patient ones need not wait either.
		for conn := range l.open.Range {
			_ = conn.(*timedConn).Close()
		}
		select {
		case <-l.alive.Done():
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
	line    *line
}

func (d dialer) Dial(network, address string) (net.Conn, error) {
	return d.DialTimeout(network, address, answerTimeout)
}

func (d dialer) DialTimeout(network, address string, timeout time.Duration) (net.Conn, error) {
	if d.line.isSilent() {
		return nil, errSilent
	}
	conn, err := net.DialTimeout(network, address, timeout)
	if err != nil {
		d.line.note(err)
		return nil, err
	}
	timed := &timedConn{conn, d}
	if d.line != nil {
		d.line.open.Store(timed, nil)
	}
	return timed, nil
}

type timedConn struct {
	net.Conn
	dialer
}

// Write starts the clock for the answer: the protocol never reads without having asked.
func (c *timedConn) Write(p []byte) (int, error) {
	if c.line.isSilent() {
		return 0, &net.OpError{Op: "write", Err: errSilent} // the kind of error after which the driver drops a connection
	}
	if err := c.SetDeadline(time.Now().Add(c.timeout)); err != nil {
		return 0, err
	}
	n, err := c.Conn.Write(p)
	c.line.note(err)
	return n, err
}

func (c *timedConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	c.line.note(err)
	return n, err
}

func (c *timedConn) Close() error {
	if c.line != nil {
		c.line.open.Delete(c)
	}
	return c.Conn.Close()
}

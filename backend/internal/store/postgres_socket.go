package store

import (
	"errors"
	"net"
	"os"
	"time"
)

var errGivenUp = errors.New("another connection to PostgreSQL has failed, and this one has long been silent")

// socket gives up on a silent server. The driver alone would wait on one for ever, whatever the query's context says.
type socket struct {
	net.Conn
	address  string
	timeout  time.Duration
	deadline time.Time
	breaker  *breaker
	// generation is what poolState's was before the socket was dialled.
	generation  int64
	longRunning bool
}

// Write starts the clock for the answer: the protocol never reads without having asked.
func (s *socket) Write(p []byte) (int, error) {
	if s.breaker.isOpen() {
		return 0, &net.OpError{Op: "write", Err: errSilent} // the kind of error after which the driver drops a connection
	}
	s.deadline = time.Now().Add(s.timeout)
	if err := s.SetDeadline(s.deadline); err != nil {
		return 0, err
	}
	n, err := s.Conn.Write(p)
	s.breaker.observe(err, s.generation)
	return n, err
}

// Read lets a long-running statement wait one grace at a time, for as long as its generation lasts.
func (s *socket) Read(p []byte) (int, error) {
	for s.longRunning && time.Until(s.deadline) > s.breaker.grace {
		_ = s.SetReadDeadline(time.Now().Add(s.breaker.grace)) // fails only if closed, as the read then does
		n, err := s.Conn.Read(p)
		_ = s.SetReadDeadline(s.deadline)
		if !errors.Is(err, os.ErrDeadlineExceeded) {
			return n, err
		}
		if s.generation != s.breaker.generation.Load() {
			return 0, &net.OpError{Op: "read", Err: errGivenUp}
		}
	}
	n, err := s.Conn.Read(p)
	s.breaker.observe(err, s.generation)
	return n, err
}

func (s *socket) Close() error {
	if s.breaker != nil {
		s.breaker.sockets.Delete(s)
	}
	return s.Conn.Close()
}

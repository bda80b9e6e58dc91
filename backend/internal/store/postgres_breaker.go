package store

import (
	"context"
	"errors"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

var errSilent = errors.New("PostgreSQL has stopped answering")

// breaker is a circuit breaker: once a connection has timed out, every query fails at once
// until a probe gets an answer from PostgreSQL. Without it, each request in the pool's
// queue would wait out a timeout of its own, one after another.
type breaker struct {
	// probe returns the address that answered.
	probe func(context.Context) (string, error)
	// generation is that of the pools, whose idle connections may be as dead as the one that timed out.
	generation *atomic.Int64
	// grace is how long a long-running statement may be silent once its generation has ended. Nobody can
	// tell whether it is at work on a busy server, or has lost its connection with the others.
	grace time.Duration
	alive context.Context
	stop  context.CancelFunc

	open    atomic.Bool
	sockets sync.Map // of *socket
}

func newBreaker(probe func(context.Context) (string, error), generation *atomic.Int64) *breaker {
	b := &breaker{probe: probe, generation: generation, grace: 15 * time.Second}
	b.alive, b.stop = context.WithCancel(context.Background())
	return b
}

// A nil breaker is never open, and observes nothing.
func (b *breaker) isOpen() bool { return b != nil && b.open.Load() }

// observe takes the error of a connection, and its generation. Connections die together but time out
// one by one, each when its own wait is over: only the first says anything about the server as it is now.
func (b *breaker) observe(err error, generation int64) {
	if b != nil && isTimeout(err) && b.generation.CompareAndSwap(generation, generation+1) &&
		b.open.CompareAndSwap(false, true) {
		b.endWaits()
		go b.probeUntilAnswered()
	}
}

// endWaits frees the requests' connections, behind which callers would wait out one timeout after another.
func (b *breaker) endWaits() {
	for key := range b.sockets.Range {
		if s := key.(*socket); !s.longRunning {
			_ = s.Close()
		}
	}
}

func (b *breaker) watch(s *socket) {
	if s.breaker = b; b != nil {
		b.sockets.Store(s, nil)
	}
}

func (b *breaker) probeUntilAnswered() {
	defer b.open.Store(false)
	for {
		answered, err := b.probe(b.alive)
		if err != nil && !isTimeout(err) {
			return
		}
		// Unless its own server has answered, a long-running statement gets no grace.
		for key := range b.sockets.Range {
			if s := key.(*socket); s.address != answered {
				_ = s.Close()
			}
		}
		if err == nil {
			return
		}
		select {
		case <-b.alive.Done():
			return
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// isTimeout looks at the error of each host that was tried: the one in use may stand behind one that refuses.
func isTimeout(err error) bool {
	if hosts, ok := errors.AsType[joinedErrors](err); ok {
		return slices.ContainsFunc(hosts.Unwrap(), isTimeout)
	}
	e, ok := errors.AsType[net.Error](err)
	return ok && e.Timeout()
}

type joinedErrors interface {
	error
	Unwrap() []error
}

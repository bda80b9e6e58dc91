// Package throttle limits failed guesses at passwords, short codes and client secrets.
// The counts are in the database, so all replicas share them.
package throttle

import (
	"context"
	"errors"
	"hash/maphash"
	"net/netip"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// ErrBusy means that too many guesses are waiting to be checked.
var ErrBusy = errors.New("too many sign-ins are under way")

// Error means that too many guesses have failed. Not even the right one is checked.
type Error struct{ Wait time.Duration }

func (e *Error) Error() string { return "too many failed attempts" }

// Limiter checks guesses.
type Limiter struct {
	cfg *config.Config
	db  *store.Store
	box *secret.Box
	now func() time.Time

	queues  []*queue
	blocked blockList
}

// New returns a limiter that tells the time by now.
func New(cfg *config.Config, db *store.Store, box *secret.Box, now func() time.Time) *Limiter {
	queues := make([]*queue, max(1, runtime.GOMAXPROCS(0)/2))
	for i := range queues {
		queues[i] = &queue{}
	}
	return &Limiter{cfg: cfg, db: db, box: box, now: now, queues: queues}
}

// Limit allows so many failures under a key, within a window that starts with the first.
type Limit struct {
	key      string
	failures int
	window   time.Duration
}

// PerAccount is a multiple of the limit for wrong passwords at one account, under a key made of the parts.
func (l *Limiter) PerAccount(times int, parts ...string) Limit {
	return Limit{l.box.CounterKey(parts...), times * l.cfg.PasswordFailures, time.Duration(l.cfg.PasswordWindow)}
}

// PerNetwork is the limit for wrong passwords at all accounts together.
func (l *Limiter) PerNetwork(network string) Limit {
	return Limit{l.box.CounterKey("any password", network), l.cfg.WebFailures, time.Duration(l.cfg.WebWindow)}
}

// Attempt is one guess at an account.
type Attempt struct {
	Account string
	Limits  []Limit
	// Stranger is true if nobody has signed in from this browser or network.
	Stranger bool
}

// A queue checks one guess at a time. Guesses at one account share a queue, so a
// parallel burst cannot outrun its limit, and half the processors stay free for tokens.
type queue struct {
	turn    sync.Mutex
	waiting atomic.Int32
}

// Strangers get few of a queue's places, so that a flood of them neither fills it nor makes the family wait long.
const (
	maxWaiting          = 256
	maxWaitingStrangers = 64
)

var queueSeed = maphash.MakeSeed()

// Guess runs try unless a limit is used up, and counts a wrong guess against each limit.
func (l *Limiter) Guess(ctx context.Context, a Attempt, try func() (right bool, err error)) (bool, error) {
	if err := l.Check(ctx, a.Limits...); err != nil { // so that a throttled flood takes no place in the queue
		return false, err
	}
	places := int32(maxWaiting)
	if a.Stranger {
		places = maxWaitingStrangers
	}
	q := l.queues[maphash.String(queueSeed, a.Account)%uint64(len(l.queues))]
	defer q.waiting.Add(-1)
	if q.waiting.Add(1) > places {
		return false, ErrBusy
	}
	q.turn.Lock()
	defer q.turn.Unlock()
	if err := l.Check(ctx, a.Limits...); err != nil {
		return false, err
	}
	if right, err := try(); right || err != nil {
		return right, err
	}
	for _, limit := range a.Limits {
		if _, err := l.db.IncrementCounter(ctx, limit.key, l.now(), limit.window); err != nil {
			return false, err
		}
	}
	return false, nil
}

// GuessCode is Guess for one user's tries at a kind of short code.
func (l *Limiter) GuessCode(ctx context.Context, kind, userID string, try func() (bool, error)) (bool, error) {
	return l.Guess(ctx, Attempt{Account: userID, Limits: []Limit{l.PerAccount(1, kind, userID)}}, try)
}

// Check fails with an *Error if one of the limits is used up.
func (l *Limiter) Check(ctx context.Context, limits ...Limit) error {
	now := l.now()
	for _, limit := range limits {
		failed, err := l.db.Counter(ctx, limit.key, now)
		if err != nil {
			return err
		}
		if failed.Count >= int64(limit.failures) {
			return &Error{Wait: failed.ExpiresAt.Sub(now)}
		}
	}
	return nil
}

// CountOnce counts a wrong guess against a limit unless that very one was counted before. A program
// that keeps sending an old password or secret is not guessing, and must not lock out the new one.
func (l *Limiter) CountOnce(ctx context.Context, limit Limit, guess string) error {
	_, err := l.countOnce(ctx, limit, guess)
	return err
}

// countOnce also returns the limit's count afterwards.
func (l *Limiter) countOnce(ctx context.Context, limit Limit, guess string) (store.Counter, error) {
	now, seenKey := l.now(), l.box.CounterKey("wrong guess", limit.key, guess)
	seen, err := l.db.Counter(ctx, seenKey, now)
	if err == nil && seen.Count == 0 {
		if seen, err = l.db.IncrementCounter(ctx, seenKey, now, limit.window); err == nil && seen.Count == 1 {
			return l.db.IncrementCounter(ctx, limit.key, now, limit.window)
		}
	}
	if err != nil {
		return store.Counter{}, err
	}
	return l.db.Counter(ctx, limit.key, now)
}

// Reset forgets the failures under a limit.
func (l *Limiter) Reset(ctx context.Context, limit Limit) error {
	return l.db.DeleteCounter(ctx, limit.key)
}

// Network is the part of an address that one subscriber cannot change at will.
func Network(address netip.Addr) string {
	if network, err := address.Prefix(64); err == nil {
		return network.String()
	}
	return address.String()
}

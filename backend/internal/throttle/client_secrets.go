package throttle

import (
	"context"
	"net/netip"
	"sync"
	"time"
)

const maxBlocked = 10000

// blockList remembers who has used up their failures, so that a client's good
// requests need no look-up. The count itself is in the database: another
// replica learns of a block with the first wrong secret that it is sent.
type blockList struct {
	mu    sync.RWMutex
	until map[guesser]time.Time
}

type guesser struct{ clientID, network string }

// CheckSecretLimit fails with an *Error while this address may not try the client's secret.
func (l *Limiter) CheckSecretLimit(clientID string, address netip.Addr) error {
	l.blocked.mu.RLock()
	defer l.blocked.mu.RUnlock()
	if len(l.blocked.until) == 0 {
		return nil
	}
	if wait := l.blocked.until[guesser{clientID, Network(address)}].Sub(l.now()); wait > 0 {
		return &Error{Wait: wait}
	}
	return nil
}

// CountWrongSecret counts this address's wrong guess at the client's secret, unless it was counted before.
func (l *Limiter) CountWrongSecret(ctx context.Context, clientID string, address netip.Addr, guess string) error {
	who := guesser{clientID, Network(address)}
	key := l.box.CounterKey("secret", who.clientID, who.network)
	failed, err := l.countOnce(ctx, Limit{key, l.cfg.TokenFailures, time.Duration(l.cfg.TokenWindow)}, guess)
	if err != nil || failed.Count < int64(l.cfg.TokenFailures) {
		return err
	}
	l.blocked.mu.Lock()
	defer l.blocked.mu.Unlock()
	if l.blocked.until == nil || len(l.blocked.until) >= maxBlocked {
		l.blocked.until = map[guesser]time.Time{} // each comes back with its next failure
	}
	l.blocked.until[who] = failed.ExpiresAt
	if failed.Count > int64(l.cfg.TokenFailures) {
		return &Error{Wait: failed.ExpiresAt.Sub(l.now())}
	}
	return nil
}

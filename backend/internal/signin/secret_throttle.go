package signin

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

// CheckSecretLimit fails with a ThrottledError while this address may not try the client's secret.
func (s *Service) CheckSecretLimit(clientID string, address netip.Addr) error {
	s.blocked.mu.RLock()
	defer s.blocked.mu.RUnlock()
	if len(s.blocked.until) == 0 {
		return nil
	}
	if wait := s.blocked.until[guesser{clientID, Network(address)}].Sub(s.now()); wait > 0 {
		return &ThrottledError{Wait: wait}
	}
	return nil
}

// CountWrongSecret counts a failure of this address at the client's secret.
func (s *Service) CountWrongSecret(ctx context.Context, clientID string, address netip.Addr) error {
	now, who := s.now(), guesser{clientID, Network(address)}
	name := s.box.Sign("tally", "secret", who.clientID, who.network)
	tally, err := s.db.AddToTally(ctx, name, now, time.Duration(s.cfg.TokenWindow))
	if err != nil || tally.Count < int64(s.cfg.TokenFailures) {
		return err
	}
	s.blocked.mu.Lock()
	defer s.blocked.mu.Unlock()
	if s.blocked.until == nil || len(s.blocked.until) >= maxBlocked {
		s.blocked.until = map[guesser]time.Time{} // each comes back with its next failure
	}
	s.blocked.until[who] = tally.ExpiresAt
	if tally.Count > int64(s.cfg.TokenFailures) {
		return &ThrottledError{Wait: tally.ExpiresAt.Sub(now)}
	}
	return nil
}

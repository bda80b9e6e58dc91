package admin

import (
	"context"
	"slices"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
)

// SigningKeys are the published keys, newest first.
type SigningKeys struct {
	Keys        []SigningKey `json:"keys"`
	LifeSeconds float64      `json:"lifeSeconds"`
}

// SigningKey describes a key without any of its material.
type SigningKey struct {
	ID        string `json:"id"`
	Algorithm string `json:"algorithm"`
	// State is "waiting", "signing" or "retired".
	State     string    `json:"state"`
	ActiveAt  time.Time `json:"activeAt"`
	RemovedAt time.Time `json:"removedAt,omitzero"`
}

// SigningKeys lists the keys that apps can check tokens with.
func (s *Service) SigningKeys(ctx context.Context) (*SigningKeys, error) {
	keys, err := s.ring.Keys(ctx)
	if err != nil {
		return nil, err
	}
	list := &SigningKeys{Keys: []SigningKey{}, LifeSeconds: s.cfg.SigningKeyLife.Seconds()}
	now := s.now()
	for _, key := range slices.Backward(keys) {
		state := "signing"
		if key.ActiveAt.After(now) {
			state = "waiting"
		} else if !key.ReplacedAt.IsZero() && !key.ReplacedAt.After(now) {
			state = "retired"
		}
		list.Keys = append(list.Keys, SigningKey{key.ID, key.Algorithm, state, key.ActiveAt, key.RemovedAt})
	}
	return list, nil
}

// RotateKeys signs with new keys from now on. The ring commits by itself, so the log follows it.
func (s *Service) RotateKeys(ctx context.Context, by signin.Visitor) error {
	if err := s.ring.Rotate(ctx); err != nil {
		return err
	}
	return s.record(ctx, s.db, by, activity.Event{What: "keys_rotated"})
}

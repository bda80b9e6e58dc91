package store

import (
	"context"
	"time"
)

// Dismiss hides one of the overview's notices until a time.
func (s *Store) Dismiss(ctx context.Context, notice string, until time.Time) error {
	return s.run(ctx, `
		INSERT INTO lk_dismissals (notice, expires_at) VALUES ($1, $2)
		ON CONFLICT (notice) DO UPDATE SET expires_at = $2`, notice, until)
}

// Dismissed lists the notices that are hidden.
func (s *Store) Dismissed(ctx context.Context, now time.Time) ([]string, error) {
	return all[string](ctx, s, `SELECT notice FROM lk_dismissals WHERE expires_at > $1`, now)
}

package store

import (
	"context"
	"errors"
	"time"
)

// Tally is a count that lapses.
type Tally struct {
	Count     int64
	ExpiresAt time.Time
}

func tallyFields(t *Tally) []any { return []any{&t.Count, &t.ExpiresAt} }

// Tally returns the count under a name; it is zero if there is none or it has lapsed.
func (s *Store) Tally(ctx context.Context, name string, now time.Time) (Tally, error) {
	t, err := one(ctx, s, tallyFields, `SELECT count, expires_at FROM lk_tallies WHERE name = $1 AND expires_at > $2`, name, now)
	if errors.Is(err, ErrNotFound) {
		return Tally{}, nil
	} else if err != nil {
		return Tally{}, err
	}
	return *t, nil
}

// AddToTally counts one more under a name and returns the result. A new count lapses after life.
func (s *Store) AddToTally(ctx context.Context, name string, now time.Time, life time.Duration) (Tally, error) {
	var tally Tally
	err := s.Tx(ctx, func(tx *Store) error {
		t, err := one(ctx, tx, tallyFields, `
			INSERT INTO lk_tallies AS t (name, count, expires_at) VALUES ($1, 1, $3)
			ON CONFLICT (name) DO UPDATE SET
				count = CASE WHEN t.expires_at > $2 THEN t.count + 1 ELSE 1 END,
				expires_at = CASE WHEN t.expires_at > $2 THEN t.expires_at ELSE $3 END
			RETURNING count, expires_at`, name, now, now.Add(life))
		if err == nil {
			tally = *t
		}
		return err
	})
	return tally, err
}

// DeleteTally forgets the count under a name.
func (s *Store) DeleteTally(ctx context.Context, name string) error {
	return s.run(ctx, `DELETE FROM lk_tallies WHERE name = $1`, name)
}

package store

import (
	"context"
	"errors"
	"time"
)

// Counter is a count that expires: of failed guesses, of a note's uses, of a device's polls.
type Counter struct {
	Count     int64
	ExpiresAt time.Time
}

// Counter returns the count under a name; it is zero if there is none or it has lapsed.
func (s *Store) Counter(ctx context.Context, name string, now time.Time) (Counter, error) {
	t, err := one[Counter](ctx, s,
		`SELECT count, expires_at FROM lk_tallies WHERE name = $1 AND expires_at > $2`, name, now)
	if errors.Is(err, ErrNotFound) {
		return Counter{}, nil
	} else if err != nil {
		return Counter{}, err
	}
	return *t, nil
}

// IncrementCounter counts one more under a name and returns the result. A new count lapses after life.
func (s *Store) IncrementCounter(ctx context.Context, name string, now time.Time, life time.Duration) (Counter, error) {
	var counter Counter
	err := s.Tx(ctx, func(tx *Store) error {
		t, err := one[Counter](ctx, tx, `
			INSERT INTO lk_tallies AS t (name, count, expires_at) VALUES ($1, 1, $3)
			ON CONFLICT (name) DO UPDATE SET
				count = CASE WHEN t.expires_at > $2 THEN t.count + 1 ELSE 1 END,
				expires_at = CASE WHEN t.expires_at > $2 THEN t.expires_at ELSE $3 END
			RETURNING count, expires_at`, name, now, now.Add(life))
		if err == nil {
			counter = *t
		}
		return err
	})
	return counter, err
}

// DeleteCounter forgets the count under a name.
func (s *Store) DeleteCounter(ctx context.Context, name string) error {
	return s.run(ctx, `DELETE FROM lk_tallies WHERE name = $1`, name)
}

package store

import (
	"context"
	"time"
)

// Change names a line of the change log. Each edit of a user, a client, a credential or a setting writes one.
type Change struct {
	ID string
	At time.Time
}

// LastChange is zero if nothing has been changed yet.
func (s *Store) LastChange(ctx context.Context) (Change, error) {
	last, err := one[Change](ctx, s,
		`SELECT id, at FROM lk_events WHERE kind = 'change' ORDER BY at DESC, id DESC LIMIT 1`)
	if err != nil {
		return Change{}, IfMissing(err, nil)
	}
	return *last, nil
}

// HasChange reports whether the change log holds this change. Every log holds the zero Change.
func (s *Store) HasChange(ctx context.Context, c Change) (bool, error) {
	if c.ID == "" {
		return true, nil
	}
	return value[bool](ctx, s, `SELECT EXISTS (SELECT 1 FROM lk_events WHERE id = $1)`, c.ID)
}

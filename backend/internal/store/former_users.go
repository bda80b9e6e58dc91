package store

import (
	"context"
	"time"
)

// FormerUser is what apps may still know a deleted user by.
type FormerUser struct {
	ID        string
	Number    int64
	Username  string
	Aliases   []string
	DeletedAt time.Time
}

// AddFormerUser remembers a deleted user, once.
func (s *Store) AddFormerUser(ctx context.Context, f FormerUser) error {
	return s.run(ctx, `
		INSERT INTO lk_former_users (id, number, username, aliases, deleted_at) VALUES ($1, $2, $3, $4, $5)
		ON CONFLICT (id) DO NOTHING`, f.ID, f.Number, f.Username, f.Aliases, f.DeletedAt)
}

// FormerUsers lists the deleted users, latest first.
func (s *Store) FormerUsers(ctx context.Context) ([]FormerUser, error) {
	return all[FormerUser](ctx, s,
		`SELECT id, number, username, aliases, deleted_at FROM lk_former_users ORDER BY deleted_at DESC`)
}

// NextNumber is the lowest number above all that a user has or had.
func (s *Store) NextNumber(ctx context.Context) (int64, error) {
	return value[int64](ctx, s, `
		SELECT coalesce(max(number), 0) + 1
		FROM (SELECT number FROM lk_users UNION ALL SELECT number FROM lk_former_users) numbers`)
}

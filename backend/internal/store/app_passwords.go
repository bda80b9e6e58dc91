package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// AppPassword stands for a user at one protected site. It has a grant of its own, and ends with that.
type AppPassword struct {
	Hash       []byte
	GrantID    string
	Name       string
	CreatedAt  time.Time
	LastUsedAt time.Time
}

// ListedAppPassword is an app password with its site.
type ListedAppPassword struct {
	AppPassword
	Site account.Client
}

// HeldAppPassword is an app password with its user.
type HeldAppPassword struct {
	AppPassword
	User account.User
}

var (
	appPasswordColumns = selectAll[AppPassword]("p", "")
	heldAppPassword    = `
		SELECT ` + appPasswordColumns + `, ` + userColumns("user.") + `
		FROM lk_app_passwords p JOIN lk_grants g ON g.id = p.grant_id JOIN lk_users u ON u.id = g.user_id
		WHERE p.hash = $1 AND g.client_id = $2`
)

// CreateAppPassword adds one to an existing grant.
func (s *Store) CreateAppPassword(ctx context.Context, p *AppPassword) error {
	return s.insert(ctx, insertInto[AppPassword]("lk_app_passwords"), p)
}

// AppPassword finds one that was made for this client.
func (s *Store) AppPassword(ctx context.Context, hash []byte, clientID string) (*HeldAppPassword, error) {
	return one[HeldAppPassword](ctx, s, heldAppPassword, hash, clientID)
}

// AppPasswords lists a user's, the oldest first.
func (s *Store) AppPasswords(ctx context.Context, userID string) ([]ListedAppPassword, error) {
	return all[ListedAppPassword](ctx, s, `
		SELECT `+appPasswordColumns+`, `+selectAll[account.Client]("c", "site.")+`
		FROM lk_app_passwords p JOIN lk_grants g ON g.id = p.grant_id JOIN lk_clients c ON c.id = g.client_id
		WHERE g.user_id = $1 ORDER BY p.created_at, p.name`, userID)
}

// HasAppPasswords reports whether anyone has one for this client.
func (s *Store) HasAppPasswords(ctx context.Context, clientID string) (bool, error) {
	return value[bool](ctx, s, `
		SELECT EXISTS (SELECT 1 FROM lk_app_passwords p JOIN lk_grants g ON g.id = p.grant_id WHERE g.client_id = $1)`,
		clientID)
}

// TouchAppPassword notes when it was last used.
func (s *Store) TouchAppPassword(ctx context.Context, hash []byte, now time.Time) error {
	return s.run(ctx, `UPDATE lk_app_passwords SET last_used_at = $2 WHERE hash = $1`, hash, now)
}

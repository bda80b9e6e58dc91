package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// Grant is one sign-in of a user to a client. Codes and tokens hang from it,
// and it expires with the last of them.
type Grant struct {
	ID       string
	User     account.User
	ClientID string // the record's ID
	Scope    []string
	// Asked is the scope of the client's request, before any was dropped.
	Asked     []string
	AuthTime  time.Time
	ExpiresAt time.Time
}

// grantColumns needs lk_grants g joined to lk_users u.
const grantColumns = `g.id, g.client_id, g.scope, g.asked, g.auth_time, g.expires_at, ` + userColumns

func grantFields(g *Grant) []any {
	return append([]any{&g.ID, &g.ClientID, &g.Scope, &g.Asked, &g.AuthTime, &g.ExpiresAt}, userFields(&g.User)...)
}

// CreateGrant fails with ErrNotFound if the user's sign-ins were ended since g.User was read.
func (s *Store) CreateGrant(ctx context.Context, g *Grant) error {
	return s.Tx(ctx, func(tx *Store) error {
		if err := tx.HoldUser(ctx, &g.User); err != nil {
			return err
		}
		return tx.run(ctx, `
			INSERT INTO lk_grants (id, user_id, client_id, scope, asked, auth_time, expires_at)
			VALUES ($1, $2, $3, $4, $5, $6, $7)`,
			g.ID, g.User.ID, g.ClientID, g.Scope, g.Asked, g.AuthTime, g.ExpiresAt)
	})
}

// ExtendGrant keeps a grant at least until the given time, and from being
// revoked during the transaction. It fails with ErrNotFound if it already was.
func (s *Store) ExtendGrant(ctx context.Context, id string, until time.Time) error {
	return s.change(ctx, `
		UPDATE lk_grants SET expires_at = CASE WHEN expires_at < $2 THEN $2 ELSE expires_at END WHERE id = $1`, id, until)
}

// DeleteGrant revokes the grant's code and all its tokens.
func (s *Store) DeleteGrant(ctx context.Context, id string) error {
	return s.run(ctx, `DELETE FROM lk_grants WHERE id = $1`, id)
}

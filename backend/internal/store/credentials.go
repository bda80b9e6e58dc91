package store

import (
	"context"
	"time"
)

// Credentials sums up the ways in that a user has.
type Credentials struct {
	UserID   string
	Password bool
	// PasskeyRPIDs has an entry for each passkey.
	PasskeyRPIDs  []string `db:"rp_ids"`
	Authenticator bool
	// LinkExpiresAt is zero without a one-time link, and may have passed.
	LinkExpiresAt time.Time
}

const selectCredentials = `
	SELECT u.id AS user_id, u.password_hash <> '' AS password, a.user_id IS NOT NULL AS authenticator,
		(SELECT string_agg(rp_id, ' ') FROM lk_passkeys p WHERE p.user_id = u.id) AS rp_ids,
		l.expires_at AS link_expires_at
	FROM lk_users u LEFT JOIN lk_authenticators a ON a.user_id = u.id LEFT JOIN lk_links l ON l.user_id = u.id`

// Credentials sums up one user's ways in.
func (s *Store) Credentials(ctx context.Context, userID string) (*Credentials, error) {
	return one[Credentials](ctx, s, selectCredentials+` WHERE u.id = $1`, userID)
}

// AllCredentials sums up every user's ways in, in the order of Users.
func (s *Store) AllCredentials(ctx context.Context) ([]Credentials, error) {
	return all[Credentials](ctx, s, selectCredentials+` ORDER BY u.number`)
}

// ClearCredentials removes the user's password, passkeys and authenticator.
func (s *Store) ClearCredentials(ctx context.Context, userID string) error {
	return s.runEach(ctx, []string{
		`UPDATE lk_users SET password_hash = '' WHERE id = $1`,
		`DELETE FROM lk_passkeys WHERE user_id = $1`,
		`DELETE FROM lk_authenticators WHERE user_id = $1`,
	}, userID)
}

package store

import (
	"context"
	"time"
)

// Code is an authorization code. A used one stays with its grant, so that a replay is recognised.
type Code struct {
	Hash        []byte
	Grant       Grant
	RedirectURI string
	Challenge   string
	Nonce       string
	Used        bool
	ExpiresAt   time.Time
}

// CreateCode adds a code to an existing grant.
func (s *Store) CreateCode(ctx context.Context, c *Code) error {
	return s.insert(ctx, `
		INSERT INTO lk_codes (hash, grant_id, redirect_uri, challenge, nonce, used, expires_at)
		VALUES (:hash, :grant.id, :redirect_uri, :challenge, :nonce, FALSE, :expires_at)`, c)
}

// Code finds a code, whether used, expired or neither.
func (s *Store) Code(ctx context.Context, hash []byte) (*Code, error) {
	return one[Code](ctx, s, `
		SELECT `+grantColumns+`, k.hash, k.redirect_uri, k.challenge, k.nonce, k.used, k.expires_at
		FROM lk_codes k JOIN lk_grants g ON g.id = k.grant_id JOIN lk_users u ON u.id = g.user_id
		WHERE k.hash = $1`, hash)
}

// UseCode succeeds for one caller; all others get ErrAlreadyUsed.
func (s *Store) UseCode(ctx context.Context, hash []byte) error {
	return s.runOrFail(ctx, ErrAlreadyUsed, `UPDATE lk_codes SET used = TRUE WHERE hash = $1 AND NOT used`, hash)
}

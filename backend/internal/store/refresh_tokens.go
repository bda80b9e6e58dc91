package store

import (
	"context"
	"time"
)

// RefreshToken is a link in a grant's chain. A rotated one stays, so that its reuse is recognised.
type RefreshToken struct {
	Hash      []byte
	Grant     Grant
	IssuedAt  time.Time
	RotatedAt time.Time
	ExpiresAt time.Time
}

// CreateRefreshToken adds a token to an existing grant.
func (s *Store) CreateRefreshToken(ctx context.Context, t *RefreshToken) error {
	return s.run(ctx, `
		INSERT INTO lk_refresh_tokens (hash, grant_id, issued_at, rotated_at, expires_at) VALUES ($1, $2, $3, 0, $4)`,
		t.Hash, t.Grant.ID, t.IssuedAt, t.ExpiresAt)
}

// RefreshToken finds a token, whether rotated, expired or neither.
func (s *Store) RefreshToken(ctx context.Context, hash []byte) (*RefreshToken, error) {
	return one[RefreshToken](ctx, s, `
		SELECT `+grantColumns+`, r.hash, r.issued_at, r.rotated_at, r.expires_at
		FROM lk_refresh_tokens r JOIN lk_grants g ON g.id = r.grant_id JOIN lk_users u ON u.id = g.user_id
		WHERE r.hash = $1`, hash)
}

// RotateRefreshToken notes when a token was last exchanged for a successor, or was itself replaced.
func (s *Store) RotateRefreshToken(ctx context.Context, hash []byte, now time.Time) error {
	return s.runOrFail(ctx, ErrNotFound, `UPDATE lk_refresh_tokens SET rotated_at = $2 WHERE hash = $1`, hash, now)
}

// ProlongRefreshToken gives a token another expiry.
func (s *Store) ProlongRefreshToken(ctx context.Context, hash []byte, until time.Time) error {
	return s.run(ctx, `UPDATE lk_refresh_tokens SET expires_at = $2 WHERE hash = $1`, hash, until)
}

package store

import (
	"context"
	"time"
)

// SigningKey signs tokens from ActiveAt until the next key of its algorithm does.
type SigningKey struct {
	ID        string
	Algorithm string
	PublicJWK string
	Sealed    []byte
	ActiveAt  time.Time
	// TokenLife is the longest lifetime of a token that the key may have signed.
	TokenLife time.Duration
}

// SigningKeys lists all keys in the order in which they become active.
func (s *Store) SigningKeys(ctx context.Context) ([]SigningKey, error) {
	return all[SigningKey](ctx, s,
		`SELECT `+selectAll[SigningKey]("k", "")+` FROM lk_signing_keys k ORDER BY active_at, id`)
}

// CreateSigningKey stores a key.
func (s *Store) CreateSigningKey(ctx context.Context, k *SigningKey) error {
	return s.insert(ctx, insertInto[SigningKey]("lk_signing_keys"), k)
}

// RaiseTokenLife notes that the key is about to sign tokens that live this long.
func (s *Store) RaiseTokenLife(ctx context.Context, id string, life time.Duration) error {
	return s.run(ctx, `UPDATE lk_signing_keys SET token_life = $2 WHERE id = $1 AND token_life < $2`, id, life)
}

// DeleteSigningKey removes a key.
func (s *Store) DeleteSigningKey(ctx context.Context, id string) error {
	return s.run(ctx, `DELETE FROM lk_signing_keys WHERE id = $1`, id)
}

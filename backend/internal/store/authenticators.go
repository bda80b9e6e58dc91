package store

import "context"

// AuthenticatorSeed returns the sealed seed of the user's authenticator app.
func (s *Store) AuthenticatorSeed(ctx context.Context, userID string) ([]byte, error) {
	return value[[]byte](ctx, s, `SELECT sealed_seed FROM lk_authenticators WHERE user_id = $1`, userID)
}

// SaveAuthenticator sets the user's seed, whose codes up to usedStep are spent.
func (s *Store) SaveAuthenticator(ctx context.Context, userID string, sealedSeed []byte, usedStep int64) error {
	return s.run(ctx, `
		INSERT INTO lk_authenticators (user_id, sealed_seed, last_step) VALUES ($1, $2, $3)
		ON CONFLICT (user_id) DO UPDATE SET sealed_seed = $2, last_step = $3`, userID, sealedSeed, usedStep)
}

// UseAuthenticatorStep spends the code of one time step and all before it. It
// fails with ErrAlreadyUsed if that code is already spent.
func (s *Store) UseAuthenticatorStep(ctx context.Context, userID string, step int64) error {
	return s.runOrFail(ctx, ErrAlreadyUsed,
		`UPDATE lk_authenticators SET last_step = $2 WHERE user_id = $1 AND last_step < $2`, userID, step)
}

// DeleteAuthenticator lets the user's password suffice again.
func (s *Store) DeleteAuthenticator(ctx context.Context, userID string) error {
	return s.run(ctx, `DELETE FROM lk_authenticators WHERE user_id = $1`, userID)
}

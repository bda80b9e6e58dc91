package store

import (
	"context"
	"time"
)

// DropSealed removes every value that needs the sealing key, and ends all sign-ins.
// Users, their passwords and passkeys, and clients stay.
func (s *Store) DropSealed(ctx context.Context, now time.Time) error {
	return s.Tx(ctx, func(tx *Store) error {
		err := tx.run(ctx, `UPDATE lk_clients SET sealed_secret = $1, version = version + 1 WHERE NOT public`, []byte{})
		if err != nil {
			return err
		}
		err = tx.runEach(ctx, []string{
			`DELETE FROM lk_key_check`, `DELETE FROM lk_signing_keys`, `DELETE FROM lk_authenticators`,
		})
		if err != nil {
			return err
		}
		return tx.EndEverything(ctx, now)
	})
}

// WithdrawAllLinks removes every invitation, recovery and set-up link.
func (s *Store) WithdrawAllLinks(ctx context.Context) error {
	return s.run(ctx, `DELETE FROM lk_links`)
}

// UsernamesWithAuthenticator lists, by number, the users who have an authenticator app.
func (s *Store) UsernamesWithAuthenticator(ctx context.Context) ([]string, error) {
	return all[string](ctx, s,
		`SELECT u.username FROM lk_users u JOIN lk_authenticators a ON a.user_id = u.id ORDER BY u.number`)
}

// DropClientSecret leaves a client without a secret, as DropSealed does.
func (s *Store) DropClientSecret(ctx context.Context, id string) error {
	return s.run(ctx, `UPDATE lk_clients SET sealed_secret = $1, version = version + 1 WHERE id = $2`, []byte{}, id)
}

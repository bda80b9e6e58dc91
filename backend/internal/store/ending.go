package store

import (
	"context"
	"time"
)

// EndSignIns revokes all the user's codes, tokens and site cookies, ends each of their
// sessions but the one to keep, and stops the sign-ins that are under way.
func (s *Store) EndSignIns(ctx context.Context, userID, keepSessionID string) error {
	return s.Tx(ctx, func(tx *Store) error {
		err := tx.runEach(ctx, []string{
			`UPDATE lk_users SET epoch = epoch + 1 WHERE id = $1`,
			`DELETE FROM lk_grants WHERE user_id = $1`,
			`DELETE FROM lk_site_passes WHERE session_id IN (SELECT id FROM lk_sessions WHERE user_id = $1)`,
		}, userID)
		if err != nil {
			return err
		}
		return tx.run(ctx, `DELETE FROM lk_sessions WHERE user_id = $1 AND id <> $2`, userID, keepSessionID)
	})
}

// EndApp withdraws the user's consent to a client and signs them out of it.
func (s *Store) EndApp(ctx context.Context, userID, clientID string) error {
	return s.runEach(ctx, []string{
		`DELETE FROM lk_consents WHERE user_id = $1 AND client_id = $2`,
		`DELETE FROM lk_grants WHERE user_id = $1 AND client_id = $2`,
		`DELETE FROM lk_site_passes WHERE session_id IN (SELECT id FROM lk_sessions WHERE user_id = $1) AND client_id = $2`,
	}, userID, clientID)
}

// EndClientTokens revokes every code, token and site cookie of a client, and those being issued.
func (s *Store) EndClientTokens(ctx context.Context, clientID string) error {
	return s.runEach(ctx, []string{
		`UPDATE lk_clients SET epoch = epoch + 1 WHERE id = $1`,
		`DELETE FROM lk_grants WHERE client_id = $1`,
		`DELETE FROM lk_access_tokens WHERE client_id = $1`,
		`DELETE FROM lk_device_codes WHERE client_id = $1`,
		`DELETE FROM lk_site_passes WHERE client_id = $1`,
	}, clientID)
}

// EndEverything removes all tokens, codes and sessions.
func (s *Store) EndEverything(ctx context.Context) error {
	return s.runEach(ctx, []string{
		`UPDATE lk_users SET epoch = epoch + 1`,
		`UPDATE lk_clients SET epoch = epoch + 1`,
		`DELETE FROM lk_grants`,
		`DELETE FROM lk_access_tokens`,
		`DELETE FROM lk_device_codes`,
		`DELETE FROM lk_sessions`,
	})
}

const pruneBatch = 500

// Prune deletes expired rows. It works in small commits and rests as long as
// each took, so that requests get their turn however many rows there are.
func (s *Store) Prune(ctx context.Context, now time.Time) error {
	for _, expired := range []struct{ table, key, when string }{
		{"lk_access_tokens", "hash", "expires_at <= $1"},
		{"lk_grants", "id", "expires_at <= $1"},
		{"lk_device_codes", "hash", "expires_at <= $1"},
		{"lk_sessions", "id", "expires_at <= $1"},
		{"lk_site_passes", "hash", "ticket_expires_at BETWEEN 1 AND $1"},
		{"lk_links", "hash", "expires_at <= $1"},
		{"lk_tallies", "name", "expires_at <= $1"},
	} {
		// The condition stands twice, as another replica may renew a row after it was picked.
		query := `DELETE FROM ` + expired.table + ` WHERE ` + expired.when + ` AND ` + expired.key + ` IN (
			SELECT ` + expired.key + ` FROM ` + expired.table + ` WHERE ` + expired.when + ` LIMIT $2)`
		for {
			began := time.Now()
			deleted, err := s.exec(ctx, query, now, pruneBatch)
			if err != nil {
				return err
			}
			if deleted < pruneBatch {
				break
			}
			time.Sleep(time.Since(began))
		}
	}
	return nil
}

package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// nextUserEpoch replaces one user's epoch.
func (s *Store) nextUserEpoch(ctx context.Context, userID string, now time.Time) error {
	if err := s.run(ctx, withdrawTakeoverLinks+` AND made_by = $3`, account.ScopeUserAdmin, now, userID); err != nil {
		return err
	}
	err := s.run(ctx, `
		INSERT INTO lk_user_epochs (user_id, epoch, began_at)
		SELECT user_id, epoch + 1, $2 FROM lk_user_epochs WHERE user_id = $1`, userID, now)
	if err != nil {
		return err
	}
	return s.runEach(ctx, []string{
		`DELETE FROM lk_user_epochs WHERE user_id = $1 AND epoch = (SELECT epoch FROM lk_users WHERE id = $1)`,
		`UPDATE lk_users SET epoch = epoch + 1 WHERE id = $1`,
	}, userID)
}

// nextClientEpoch replaces one client's epoch.
func (s *Store) nextClientEpoch(ctx context.Context, clientID string) error {
	return s.runEach(ctx, []string{
		`DELETE FROM lk_client_epochs WHERE client_id = $1`,
		`UPDATE lk_clients SET epoch = epoch + 1 WHERE id = $1`,
		`INSERT INTO lk_client_epochs (client_id, epoch) SELECT id, epoch FROM lk_clients WHERE id = $1`,
	}, clientID)
}

// nextEpochs replaces the epoch of every user and every client. A began_at of zero marks a user
// whose own sign-ins were never ended, so it stays zero.
func (s *Store) nextEpochs(ctx context.Context, now time.Time) error {
	if err := s.run(ctx, withdrawTakeoverLinks, account.ScopeUserAdmin, now); err != nil {
		return err
	}
	err := s.run(ctx, `
		INSERT INTO lk_user_epochs (user_id, epoch, began_at)
		SELECT user_id, epoch + 1, CASE WHEN began_at = 0 THEN began_at ELSE $1 END FROM lk_user_epochs`, now)
	if err != nil {
		return err
	}
	return s.runEach(ctx, []string{
		`DELETE FROM lk_user_epochs WHERE (user_id, epoch) IN (SELECT id, epoch FROM lk_users)`,
		`UPDATE lk_users SET epoch = epoch + 1`,
		`DELETE FROM lk_client_epochs`,
		`UPDATE lk_clients SET epoch = epoch + 1`,
		`INSERT INTO lk_client_epochs (client_id, epoch) SELECT id, epoch FROM lk_clients`,
	})
}

package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// EndOverdue carries out the endings that time alone brings. Access stops at
// its moment without this; what it adds is that clients are told, and nothing revives.
func (s *Store) EndOverdue(ctx context.Context, now time.Time) error {
	if err := s.endExpiredUsers(ctx, now); err != nil {
		return err
	}
	return s.endClosedHours(ctx, now)
}

// endExpiredUsers ends the sign-ins of each user whose time has run out since they were last ended.
func (s *Store) endExpiredUsers(ctx context.Context, now time.Time) error {
	const expired = `
		SELECT u.id FROM lk_users u JOIN lk_user_epochs e ON e.user_id = u.id
		WHERE u.expires_at BETWEEN 1 AND $1 AND e.began_at < u.expires_at AND NOT u.login_disabled`
	if ids, err := all[string](ctx, s, expired, now); err != nil || len(ids) == 0 {
		return err // the usual case takes no lock
	}
	return s.Exclusive(ctx, func(tx *Store) error {
		ids, err := all[string](ctx, tx, expired, now)
		if err != nil {
			return err
		}
		for _, id := range ids {
			if err := tx.ShutOut(ctx, id, now); err != nil {
				return err
			}
		}
		return nil
	})
}

// dueClosing is the end of a user's hours at a client, or of their AllowedUntil, that has yet to be acted on.
type dueClosing struct {
	UserID, ClientID string
	ClosesAt         time.Time
}

func (s *Store) endClosedHours(ctx context.Context, now time.Time) error {
	const due = `SELECT user_id, client_id, closes_at FROM lk_used_clients WHERE closes_at > 0 AND closes_at <= $1`
	if closings, err := all[dueClosing](ctx, s, due, now); err != nil || len(closings) == 0 {
		return err
	}
	return s.Exclusive(ctx, func(tx *Store) error {
		closings, err := all[dueClosing](ctx, tx, due, now)
		if err != nil {
			return err
		}
		for _, closed := range closings {
			if err := tx.endAtClosing(ctx, closed, now); err != nil {
				return err
			}
		}
		return nil
	})
}

// endAtClosing judges by the moment of closing, as the hours may have begun again while the server was down.
func (s *Store) endAtClosing(ctx context.Context, closed dueClosing, now time.Time) error {
	u, c, err := s.userAndClient(ctx, closed.UserID, closed.ClientID)
	if err != nil {
		return err
	}
	if account.Deny(u, c, closed.ClosesAt).Lasting() {
		return s.endAccess(ctx, u.ID, c, now)
	}
	return s.pauseAccess(ctx, u.ID, c, now)
}

// pauseAccess ends a user's access tokens at the end of their hours at a client: its own, and those that others
// hold for its site. Their refresh tokens are kept. It runs in Exclusive.
func (s *Store) pauseAccess(ctx context.Context, userID string, c *account.Client, now time.Time) error {
	sessions, err := s.clientSessionsWithGrants(ctx, userID, c.ID)
	if err != nil {
		return err
	}
	err = s.end(ctx, endingScope{userID: userID, clientID: c.ID}, now, func(tx *Store) error {
		return tx.run(ctx, `
			DELETE FROM lk_access_tokens WHERE grant_id IN (SELECT id FROM lk_grants WHERE user_id = $1)
				AND (client_id = $2 OR audience = nullif($3, ''))`, userID, c.ID, c.ProtectedSite)
	})
	if err != nil {
		return err
	}
	return s.suspendClientSessions(ctx, sessions)
}

// scheduleClosing notes when the client must be told that the user's hours there have ended.
func (s *Store) scheduleClosing(ctx context.Context, u *account.User, c *account.Client, now time.Time) error {
	return s.run(ctx,
		`UPDATE lk_used_clients SET closes_at = $3 WHERE user_id = $1 AND client_id = $2 AND closes_at <> $3`,
		u.ID, c.ID, account.ClosesAt(u, c, now))
}

func (s *Store) userAndClient(ctx context.Context, userID, clientID string) (*account.User, *account.Client, error) {
	u, err := s.User(ctx, userID)
	if err != nil {
		return nil, nil, err
	}
	c, err := s.Client(ctx, clientID)
	if err != nil {
		return nil, nil, err
	}
	return u, c, nil
}

package store

// Sessions, grants, device codes and access tokens refer to an epoch of their user or client, and
// every other credential to a grant. So an ending deletes one row: the database removes all that
// hangs from it, and refuses what was still being issued. Each also queues the logout tokens.

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// EndSignIns ends all of a user's sessions and grants.
func (s *Store) EndSignIns(ctx context.Context, userID string, now time.Time) error {
	return s.end(ctx, ofUser(userID), now, func(tx *Store) error { return tx.nextUserEpoch(ctx, userID, now) })
}

// EndClientTokens ends all of a client's grants, device codes and own tokens, and others' tokens for its site.
func (s *Store) EndClientTokens(ctx context.Context, clientID string, now time.Time) error {
	return s.end(ctx, ofClient(clientID), now, func(tx *Store) error {
		c, err := tx.Client(ctx, clientID)
		if err != nil {
			return err
		}
		if err := tx.endTokensForSite(ctx, c.ProtectedSite); err != nil {
			return err
		}
		return tx.nextClientEpoch(ctx, clientID)
	})
}

// EndEverything ends all sessions, grants and tokens.
func (s *Store) EndEverything(ctx context.Context, now time.Time) error {
	return s.end(ctx, ofEveryone, now, func(tx *Store) error { return tx.nextEpochs(ctx, now) })
}

// EndApp withdraws the user's consent to a client and ends their grants to it.
func (s *Store) EndApp(ctx context.Context, userID, clientID string, now time.Time) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		c, err := tx.Client(ctx, clientID)
		if err != nil {
			return IfMissing(err, nil)
		}
		err = tx.runEach(ctx, []string{
			`DELETE FROM lk_consents WHERE user_id = $1 AND client_id = $2`,
			`DELETE FROM lk_grants WHERE user_id = $1 AND client_id = $2`,
		}, userID, clientID)
		if err != nil {
			return err
		}
		var ended pairs
		ended.add(userID, c)
		return tx.endAccess(ctx, ended, now)
	})
}

// EndSession signs one of the user's browsers out. One that has ended already is no error.
func (s *Store) EndSession(ctx context.Context, userID, sessionID string, now time.Time) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		browser, err := value[string](ctx, tx,
			`DELETE FROM lk_sessions WHERE user_id = $1 AND id = $2 RETURNING browser`, userID, sessionID)
		if err != nil {
			return IfMissing(err, nil)
		}
		if err := tx.endApprovals(ctx, browser, "user_id = $2", userID, now); err != nil {
			return err
		}
		return tx.endClientSessions(ctx, userID, browser, now)
	})
}

// endApprovals ends the requests with which a browser waits, and the sessions that it has approved for some users.
func (s *Store) endApprovals(ctx context.Context, browser, whichUsers, userID string, now time.Time) error {
	if err := s.run(ctx, `DELETE FROM lk_signin_requests WHERE browser = $1`, browser); err != nil {
		return err
	}
	approved, err := all[Session](ctx, s,
		`DELETE FROM lk_sessions WHERE approved_by = $1 AND `+whichUsers+` RETURNING user_id, browser`, browser, userID)
	if err != nil {
		return err
	}
	for _, session := range approved {
		// It may have approved others while it had a sign-in of its own.
		if err := s.endApprovals(ctx, session.Browser, "user_id = $2", session.UserID, now); err != nil {
			return err
		}
		if err := s.endClientSessions(ctx, session.UserID, session.Browser, now); err != nil {
			return err
		}
	}
	return nil
}

// EndBrowser signs a browser out of everything: all its sessions, and the clients of
// whoever has used it, also in a session that has run out. It spares the user to keep, if any.
func (s *Store) EndBrowser(ctx context.Context, browser, keepUserID string, now time.Time) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		err := tx.run(ctx, `DELETE FROM lk_sessions WHERE browser = $1 AND user_id <> $2`, browser, keepUserID)
		if err == nil {
			err = tx.endApprovals(ctx, browser, "user_id <> $2", keepUserID, now)
		}
		if err != nil {
			return err
		}
		userIDs, err := all[string](ctx, tx,
			`SELECT DISTINCT user_id FROM lk_client_sessions WHERE browser = $1 AND user_id <> $2`, browser, keepUserID)
		if err != nil {
			return err
		}
		for _, userID := range userIDs {
			if err := tx.endClientSessions(ctx, userID, browser, now); err != nil {
				return err
			}
		}
		return nil
	})
}

// BrowserHasSessions reports whether EndBrowser would end a live session of its own, or any that it approved.
func (s *Store) BrowserHasSessions(ctx context.Context, browser string, now time.Time) (bool, error) {
	return value[bool](ctx, s,
		`SELECT EXISTS (SELECT 1 FROM lk_sessions WHERE browser = $1 AND expires_at > $2 OR approved_by = $1)`, browser, now)
}

// EndEarlierSessions ends a browser's sessions but the one with this cookie. It has lost their
// cookies, as by being closed, and carries on with their clients, so none is told.
func (s *Store) EndEarlierSessions(ctx context.Context, browser string, keepHash []byte) error {
	return s.run(ctx, `DELETE FROM lk_sessions WHERE browser = $1 AND hash <> $2`, browser, keepHash)
}

// endClientSessions signs a browser out of the clients that it signed in to. Those that are
// told lose its tokens too, unless they have offline_access (Back-Channel Logout, section 2.7).
func (s *Store) endClientSessions(ctx context.Context, userID, browser string, now time.Time) error {
	return s.end(ctx, ofBrowser(userID, browser), now, func(tx *Store) error {
		return tx.run(ctx, `
			DELETE FROM lk_grants WHERE user_id = $1 AND NOT `+listHolds("scope", "$3")+` AND sid IN (
				SELECT a.sid FROM lk_client_sessions a JOIN lk_clients c ON c.id = a.client_id
				WHERE a.user_id = $1 AND a.browser = $2 AND c.backchannel_logout_uri <> '')`,
			userID, browser, account.ScopeOffline)
	})
}

// ShutOut is EndSignIns for a user whose account or device can no longer be trusted.
// Their link goes too, and so do those that they made for others as an admin.
func (s *Store) ShutOut(ctx context.Context, userID string, now time.Time) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := tx.run(ctx, `DELETE FROM lk_links WHERE user_id = $1 OR made_by = $1`, userID); err != nil {
			return err
		}
		return tx.EndSignIns(ctx, userID, now)
	})
}

// endTokensForSite ends all that any client holds for a protected site.
func (s *Store) endTokensForSite(ctx context.Context, origin string) error {
	if origin == "" {
		return nil
	}
	return s.runEach(ctx, []string{
		`DELETE FROM lk_grants WHERE audience = $1 AND audience <> ''`,
		`DELETE FROM lk_access_tokens WHERE audience = $1 AND audience <> ''`,
		`DELETE FROM lk_device_codes WHERE audience = $1`,
	}, origin)
}

func (s *Store) end(ctx context.Context, scope endingScope, now time.Time, revoke func(tx *Store) error) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := revoke(tx); err != nil {
			return err
		}
		return tx.queueLogouts(ctx, scope, now)
	})
}

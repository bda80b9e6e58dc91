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
	return s.end(ctx, endingScope{userID: userID}, now, func(tx *Store) error {
		return tx.nextUserEpoch(ctx, userID, now)
	})
}

// EndClientTokens ends all of a client's grants, device codes and own tokens, and others' tokens for its site.
func (s *Store) EndClientTokens(ctx context.Context, clientID string, now time.Time) error {
	return s.end(ctx, endingScope{clientID: clientID}, now, func(tx *Store) error {
		c, err := tx.Client(ctx, clientID)
		if err != nil {
			return err
		}
		if err := tx.endTokensForSite(ctx, c.ProtectedSite, ""); err != nil {
			return err
		}
		return tx.nextClientEpoch(ctx, clientID)
	})
}

// EndEverything ends all sessions, grants and tokens.
func (s *Store) EndEverything(ctx context.Context, now time.Time) error {
	return s.end(ctx, endingScope{}, now, func(tx *Store) error {
		if err := tx.nextUserEpoch(ctx, "", now); err != nil {
			return err
		}
		return tx.nextClientEpoch(ctx, "")
	})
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
		return tx.endAccess(ctx, userID, c, now)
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
	return s.end(ctx, endingScope{userID: userID, browser: browser}, now, func(tx *Store) error {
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

// endAccess ends the grants of a user who may no longer use the client. Their consent stays.
func (s *Store) endAccess(ctx context.Context, userID string, c *account.Client, now time.Time) error {
	return s.end(ctx, endingScope{userID: userID, clientID: c.ID}, now, func(tx *Store) error {
		return tx.revokeGrants(ctx, userID, c)
	})
}

func (s *Store) revokeGrants(ctx context.Context, userID string, c *account.Client) error {
	if err := s.endTokensForSite(ctx, c.ProtectedSite, userID); err != nil {
		return err
	}
	return s.runEach(ctx, []string{
		`DELETE FROM lk_grants WHERE user_id = $1 AND client_id = $2 AND expires_at <> 0`,
		`UPDATE lk_site_passes SET revoked = TRUE
		WHERE grant_id IN (SELECT id FROM lk_grants WHERE user_id = $1 AND client_id = $2)`,
	}, userID, c.ID)
}

// endTokensForSite ends what any client holds for a protected site: on one user's behalf or, given none, at all.
func (s *Store) endTokensForSite(ctx context.Context, origin, userID string) error {
	switch {
	case origin == "":
		return nil
	case userID == "":
		return s.runEach(ctx, []string{
			`DELETE FROM lk_grants WHERE audience = $1`,
			`DELETE FROM lk_access_tokens WHERE audience = $1`,
			`DELETE FROM lk_device_codes WHERE audience = $1`,
		}, origin)
	}
	return s.runEach(ctx, []string{
		`DELETE FROM lk_grants WHERE audience = $1 AND user_id = $2`,
		`DELETE FROM lk_access_tokens WHERE audience = $1 AND grant_id IN (SELECT id FROM lk_grants WHERE user_id = $2)`,
	}, origin, userID)
}

// endingScope is whose sign-ins an ending takes. An empty field matches all.
type endingScope struct{ userID, clientID, browser string }

func (s *Store) end(ctx context.Context, scope endingScope, now time.Time, revoke func(tx *Store) error) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := revoke(tx); err != nil {
			return err
		}
		return tx.queueLogouts(ctx, scope, now)
	})
}

// nextUserEpoch replaces the epoch of one user or, given none, of all. A began_at of zero marks someone
// whose own sign-ins were never ended, so an ending of everyone's leaves it.
func (s *Store) nextUserEpoch(ctx context.Context, userID string, now time.Time) error {
	if err := s.withdrawTakeoverLinks(ctx, userID, now); err != nil {
		return err
	}
	err := s.run(ctx, `
		INSERT INTO lk_user_epochs (user_id, epoch, began_at)
		SELECT user_id, epoch + 1, CASE WHEN $1 = '' AND began_at = 0 THEN began_at ELSE $2 END
		FROM lk_user_epochs WHERE $1 IN ('', user_id)`, userID, now)
	if err != nil {
		return err
	}
	return s.runEach(ctx, []string{
		`DELETE FROM lk_user_epochs WHERE (user_id, epoch) IN (SELECT id, epoch FROM lk_users WHERE $1 IN ('', id))`,
		`UPDATE lk_users SET epoch = epoch + 1 WHERE $1 IN ('', id)`,
	}, userID)
}

// nextClientEpoch replaces the epoch of one client or, given none, of all.
func (s *Store) nextClientEpoch(ctx context.Context, clientID string) error {
	return s.runEach(ctx, []string{
		`DELETE FROM lk_client_epochs WHERE $1 IN ('', client_id)`,
		`UPDATE lk_clients SET epoch = epoch + 1 WHERE $1 IN ('', id)`,
		`INSERT INTO lk_client_epochs (client_id, epoch) SELECT id, epoch FROM lk_clients WHERE $1 IN ('', id)`,
	}, clientID)
}

package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// Grant is one sign-in of a user to a client. Every credential that stands for a
// user at a client hangs from one, and it expires with the last of them.
type Grant struct {
	ID       string
	User     account.User
	ClientID string // the record's ID
	Scope    []string
	// Asked is the scope of the client's request, before any was dropped.
	Asked []string
	// Audience is the protected site that its tokens are for, or empty.
	Audience string
	// SID names its ClientSession. It is empty for a protected site, which keeps no session of its own.
	SID       string
	AuthTime  time.Time
	ExpiresAt time.Time
}

// NewGrant is a grant with all that it rests on, as its request found it.
type NewGrant struct {
	Grant
	ClientEpoch int64
	// SessionID is that of the user's browser. The grant ends with it until IssueOnGrant.
	SessionID string
	// Browser is empty if the tokens go to another device.
	Browser string
	// Consented means that the grant rests on the user's stored consent.
	Consented bool
	Now       time.Time
}

// grantColumns fills a record's Grant. It needs lk_grants g joined to lk_users u.
var grantColumns = selectAll[Grant]("g", "grant.") + ", " + userColumns("grant.user.")

// CreateGrant stores a grant and, in the same transaction, the credential that hangs from it.
// It fails with ErrEnded unless all that the grant rests on still stands.
func (s *Store) CreateGrant(ctx context.Context, g *NewGrant, credential func(tx *Store) error) error {
	return s.Shared(ctx, func(tx *Store) error {
		if g.Consented {
			if _, err := tx.Consent(ctx, g.User.ID, g.ClientID); err != nil {
				return IfMissing(err, ErrEnded)
			}
		}
		if _, _, err := tx.requireAllowed(ctx, &g.Grant, g.Now); err != nil {
			return err
		}
		if g.SID != "" {
			if err := tx.openClientSession(ctx, g); err != nil {
				return err
			}
		}
		err := tx.insert(ctx, `
			INSERT INTO lk_grants (id, user_id, user_epoch, client_id, client_epoch, session_id,
				scope, asked, audience, sid, auth_time, expires_at)
			VALUES (:id, :user.id, :user.epoch, :client_id, :client_epoch, nullif(:session_id, ''),
				:scope, :asked, :audience, :sid, :auth_time, :expires_at)`, g)
		if err != nil {
			return err
		}
		return credential(tx)
	})
}

// requireAllowed checks what no foreign key can: the rule of access, on the records as they are now.
func (s *Store) requireAllowed(ctx context.Context, g *Grant, now time.Time) (*account.User, *account.Client, error) {
	u, err := s.User(ctx, g.User.ID)
	if err != nil {
		return nil, nil, IfMissing(err, ErrEnded)
	}
	c, err := s.Client(ctx, g.ClientID)
	if err != nil {
		return nil, nil, IfMissing(err, ErrEnded)
	}
	if account.Deny(u, c, now) != account.Allowed {
		return nil, nil, ErrEnded
	}
	return u, c, nil
}

// IssueOnGrant runs issue while no other request uses or ends the grant. From then on the grant outlives
// its session, and lasts at least until the given time. It fails with ErrEnded if the grant has ended.
func (s *Store) IssueOnGrant(ctx context.Context, g *Grant, now, until time.Time, issue func(tx *Store) error) error {
	return s.Shared(ctx, func(tx *Store) error {
		u, c, err := tx.requireAllowed(ctx, g, now)
		if err != nil {
			return err
		}
		err = tx.runOrFail(ctx, ErrEnded, `
			UPDATE lk_grants
			SET expires_at = CASE WHEN expires_at < $2 THEN $2 ELSE expires_at END, session_id = NULL, audience = $3
			WHERE id = $1`, g.ID, until, g.Audience)
		if err == nil {
			err = tx.scheduleClosing(ctx, u, c, now)
		}
		if err == nil {
			err = tx.resumeClientSession(ctx, g, now)
		}
		if err != nil {
			return err
		}
		return issue(tx)
	})
}

// scheduleClosing notes when the client must be told that the user's hours there have ended.
func (s *Store) scheduleClosing(ctx context.Context, u *account.User, c *account.Client, now time.Time) error {
	return s.run(ctx,
		`UPDATE lk_used_clients SET closes_at = $3 WHERE user_id = $1 AND client_id = $2 AND closes_at <> $3`,
		u.ID, c.ID, account.ClosesAt(u, c, now))
}

// DeleteGrant revokes the grant's code and all its tokens.
func (s *Store) DeleteGrant(ctx context.Context, id string) error {
	return s.run(ctx, `DELETE FROM lk_grants WHERE id = $1`, id)
}

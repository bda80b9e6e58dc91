package admin

import (
	"context"
	"errors"
	"slices"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// MakeLink makes the link with which a user chooses new credentials, in place of any earlier one.
func (s *Service) MakeLink(ctx context.Context, by signin.Visitor, id string) (*signin.Invitation, error) {
	var link *signin.Invitation
	err := s.withUser(ctx, by, id, func(tx *store.Store, u *account.User) (err error) {
		link, err = signin.Invite(ctx, tx, s.cfg.Issuer, u, by.Session.UserID, s.now())
		if errors.Is(err, signin.ErrInactive) {
			return &Refusal{"inactive", u.Name + " is disabled or has expired, and a link would not change that."}
		} else if err != nil {
			return err
		}
		return s.record(ctx, tx, by, activity.Event{What: "link_made", User: u})
	})
	if err != nil {
		return nil, err
	}
	return link, nil
}

// WithdrawLink makes a user's link useless.
func (s *Service) WithdrawLink(ctx context.Context, by signin.Visitor, id string) error {
	return s.withUser(ctx, by, id, func(tx *store.Store, u *account.User) error {
		ways, err := tx.Credentials(ctx, id)
		if err != nil {
			return err
		}
		if ways.LinkExpiresAt.IsZero() {
			return &Refusal{"no_link", "There is no link to withdraw. It was used, or withdrawn before."}
		}
		if err := tx.WithdrawLink(ctx, id); err != nil {
			return err
		}
		if err := s.keepAWayIn(ctx, tx, u); err != nil {
			return err
		}
		return s.record(ctx, tx, by, activity.Event{What: "link_withdrawn", User: u})
	})
}

// EndSession signs one of a user's browsers out. One that has ended already is no error.
func (s *Service) EndSession(ctx context.Context, by signin.Visitor, id, sessionID string) error {
	return s.withUser(ctx, by, id, func(tx *store.Store, u *account.User) error {
		sessions, err := tx.Sessions(ctx, id, s.now())
		i := slices.IndexFunc(sessions, func(session store.Session) bool { return session.ID == sessionID })
		if err != nil || i < 0 {
			return err
		}
		if err := tx.EndSession(ctx, id, sessionID, s.now()); err != nil {
			return err
		}
		detail := map[string]any{"device": signin.DeviceName(i18n.English, sessions[i].UserAgent)}
		return s.record(ctx, tx, by, activity.Event{What: "session_ended", User: u, Detail: detail})
	})
}

// EndApp withdraws a user's consent to a client and revokes its tokens for them.
func (s *Service) EndApp(ctx context.Context, by signin.Visitor, id, clientID string) error {
	return s.withUser(ctx, by, id, func(tx *store.Store, u *account.User) error {
		client, err := tx.Client(ctx, clientID)
		if err != nil {
			return err
		}
		if err := tx.EndApp(ctx, id, clientID, s.now()); err != nil {
			return err
		}
		return s.record(ctx, tx, by, activity.Event{What: "app_ended", User: u, Client: client})
	})
}

// RevokeAppPassword ends one of a user's app passwords.
func (s *Service) RevokeAppPassword(ctx context.Context, by signin.Visitor, id, passwordID string) error {
	return s.withUser(ctx, by, id, func(tx *store.Store, u *account.User) error {
		return signin.RevokeAppPassword(ctx, tx, id, passwordID, func(e activity.Event) error {
			e.What, e.User = "app_password_revoked", u
			return s.record(ctx, tx, by, e)
		})
	})
}

// SignOutEveryone removes all tokens, codes and sessions, the admin's own too.
func (s *Service) SignOutEveryone(ctx context.Context, by signin.Visitor) error {
	return s.asAdmin(ctx, by, func(tx *store.Store) error {
		if err := tx.EndEverything(ctx, s.now()); err != nil {
			return err
		}
		if err := s.keepAWayBack(ctx, tx, &by.Session.User); err != nil {
			return err
		}
		return s.record(ctx, tx, by, activity.Event{What: "everyone_signed_out"})
	})
}

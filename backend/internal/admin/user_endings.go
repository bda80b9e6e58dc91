package admin

import (
	"context"
	"slices"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// ending runs a change that ends all of a user's sign-ins. If that is the admin, it
// returns the new cookie with which their browser stays signed in, and otherwise nil.
func (s *Service) ending(
	ctx context.Context, by signin.Visitor, id string, change func(tx *store.Store, u *account.User) error,
) (renewed *signin.SessionCookies, err error) {
	err = s.withUser(ctx, by, id, func(tx *store.Store, u *account.User) error {
		err := change(tx, u)
		if err == nil && id == by.Session.UserID {
			renewed, err = s.signIn.StaySignedIn(ctx, tx, by)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return renewed, nil
}

// SignOutUser ends all of a user's sessions and tokens.
func (s *Service) SignOutUser(ctx context.Context, by signin.Visitor, id string) (*signin.SessionCookies, error) {
	return s.ending(ctx, by, id, func(tx *store.Store, u *account.User) error {
		if err := tx.EndSignIns(ctx, id, s.now()); err != nil {
			return err
		}
		return s.record(ctx, tx, by, activity.Event{What: "user_signed_out", User: u})
	})
}

// SetPassword replaces a user's password and ends their link and sign-ins.
func (s *Service) SetPassword(
	ctx context.Context, by signin.Visitor, id, password string,
) (*signin.SessionCookies, error) {
	if problem := account.CheckPassword(password); problem != "" {
		return nil, account.Problems{"password": problem}
	}
	hash, err := secret.HashPassword(password)
	if err != nil {
		return nil, err
	}
	return s.ending(ctx, by, id, func(tx *store.Store, u *account.User) error {
		if err := tx.SetPassword(ctx, id, hash, s.now()); err != nil {
			return err
		}
		if err := tx.WithdrawLink(ctx, id); err != nil {
			return err
		}
		if err := tx.EndSignIns(ctx, id, s.now()); err != nil {
			return err
		}
		return s.record(ctx, tx, by, activity.Event{What: "password_set", User: u})
	})
}

// RemovePasskey removes one of a user's passkeys and ends their sign-ins, as any may have been made with it.
func (s *Service) RemovePasskey(
	ctx context.Context, by signin.Visitor, id, passkeyID string,
) (*signin.SessionCookies, error) {
	return s.ending(ctx, by, id, func(tx *store.Store, u *account.User) error {
		passkeys, err := tx.Passkeys(ctx, id)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(passkeys, func(p store.Passkey) bool { return p.ID == passkeyID })
		if i < 0 {
			return &Refusal{"no_passkey", "That passkey was already removed."}
		}
		if err := tx.DeletePasskey(ctx, id, passkeyID); err != nil {
			return err
		}
		if s.signIn.PasskeyWorks(passkeys[i].RPID) {
			if err := s.keepAWayIn(ctx, tx, u); err != nil {
				return err
			}
		}
		if err := tx.EndSignIns(ctx, id, s.now()); err != nil {
			return err
		}
		detail := map[string]any{"passkey": passkeys[i].Name}
		return s.record(ctx, tx, by, activity.Event{What: "passkey_removed", User: u, Detail: detail})
	})
}

// LostPhone takes all of a user's credentials and sign-ins at once, and makes the link
// with which they get back in. A user who is disabled or has expired gets none.
func (s *Service) LostPhone(
	ctx context.Context, by signin.Visitor, id string,
) (link *signin.Invitation, renewed *signin.SessionCookies, err error) {
	renewed, err = s.ending(ctx, by, id, func(tx *store.Store, u *account.User) (err error) {
		if err := tx.ClearCredentials(ctx, id); err != nil {
			return err
		}
		if err := tx.ShutOut(ctx, id, s.now()); err != nil {
			return err
		}
		if u.Active(s.now()) {
			if link, err = signin.Invite(ctx, tx, s.cfg.Issuer, u, by.Session.UserID, s.now()); err != nil {
				return err
			}
		}
		return s.record(ctx, tx, by, activity.Event{What: "phone_lost", User: u})
	})
	if err != nil {
		return nil, nil, err
	}
	return link, renewed, nil
}

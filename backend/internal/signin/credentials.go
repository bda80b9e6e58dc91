package signin

import (
	"context"
	"errors"
	"slices"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// recentSignIn is how long after signing in a user may change their credentials.
const recentSignIn = 15 * time.Minute

var (
	// ErrNotPermitted means that the user's roles leave their credentials to the admin.
	ErrNotPermitted = errors.New("the user may not change credentials")
	// ErrNotRecent means that the user must sign in again first.
	ErrNotRecent = errors.New("the sign-in is not recent")
	// ErrLastWayIn means that the user could not sign in after this change.
	ErrLastWayIn = errors.New("that is the user's last way in")
)

// MayChangeCredentials fails with ErrNotPermitted or ErrNotRecent.
func (s *Service) MayChangeCredentials(session *store.SignedIn) error {
	if !session.User.MayChangeCredentials() {
		return ErrNotPermitted
	}
	return s.RequireRecent(session)
}

// RequireRecent fails with ErrNotRecent.
func (s *Service) RequireRecent(session *store.SignedIn) error {
	if session.Approved() || s.now().Sub(session.AuthTime) >= min(recentSignIn, s.cfg.SessionLife) {
		return ErrNotRecent
	}
	return nil
}

// changeCredentials guards, logs and commits a change that users make to their own credentials.
func (s *Service) changeCredentials(
	ctx context.Context, v Visitor, what string, change func(tx *store.Store) error,
) error {
	if err := s.MayChangeCredentials(v.Session); err != nil {
		return err
	}
	return s.changeOwn(ctx, v, func(tx *store.Store) error {
		if err := change(tx); err != nil {
			return err
		}
		return s.recordOwn(ctx, tx, v, activity.Event{What: what})
	})
}

// changeOwn runs change while the visitor's session stands.
func (s *Service) changeOwn(ctx context.Context, v Visitor, change func(tx *store.Store) error) error {
	// Exclusive, so that two removals at once cannot each count on what the other removes.
	return s.db.Exclusive(ctx, func(tx *store.Store) error {
		if _, err := tx.SignedIn(ctx, v.Session.Hash, s.now()); err != nil { // it may have been ended since it was read
			return store.IfMissing(err, ErrStartOver)
		}
		return change(tx)
	})
}

func (s *Service) recordOwn(ctx context.Context, tx *store.Store, v Visitor, e activity.Event) error {
	e.User, e.Address = &v.Session.User, v.Address
	return activity.RecordChange(ctx, tx, e.User.Username, e, s.now())
}

// shutOthersOut is changeCredentials for a change that is made when someone else may have got in.
// A link from an admin stays: whoever makes the change may be the thief whom it is to shut out.
func (s *Service) shutOthersOut(
	ctx context.Context, v Visitor, what string, change func(tx *store.Store) error,
) (*SessionCookies, error) {
	userID := v.Session.UserID
	var cookies *SessionCookies
	err := s.changeCredentials(ctx, v, what, func(tx *store.Store) (err error) {
		if err := change(tx); err != nil {
			return err
		}
		if err := s.requireWayIn(ctx, tx, userID); err != nil {
			return err
		}
		if err := tx.EndSignIns(ctx, userID, s.now()); err != nil {
			return err
		}
		cookies, err = s.StaySignedIn(ctx, tx, v)
		return err
	})
	if err != nil {
		return nil, err
	}
	return cookies, nil
}

// ChangePassword sets the signed-in user's password. If they have one, it takes
// the old one, shuts others out and, if asked, removes the passkeys, of which a
// thief may have added one. A first password leaves the session as it is, and returns nil.
func (s *Service) ChangePassword(
	ctx context.Context, v Visitor, oldPassword, newPassword string, removePasskeys bool,
) (*SessionCookies, error) {
	if err := s.MayChangeCredentials(v.Session); err != nil {
		return nil, err
	}
	user := &v.Session.User
	if err := s.confirmPassword(ctx, v, oldPassword); err != nil {
		return nil, err
	}
	hash, err := hashNewPassword(newPassword) // only now, so that a throttled guess costs no hashing
	if err != nil {
		return nil, err
	}
	set := func(tx *store.Store) error { return tx.SetPassword(ctx, user.ID, hash, s.now()) }
	if user.PasswordHash == "" {
		return nil, s.changeCredentials(ctx, v, "own_password_changed", func(tx *store.Store) error {
			ways, err := tx.Credentials(ctx, user.ID)
			if err != nil {
				return err
			}
			if ways.Password { // added just now, and not to be replaced by someone who does not know it
				return ErrStartOver
			}
			return set(tx)
		})
	}
	return s.shutOthersOut(ctx, v, "own_password_changed", func(tx *store.Store) error {
		if err := set(tx); err != nil || !removePasskeys {
			return err
		}
		return tx.DeletePasskeys(ctx, user.ID)
	})
}

// confirmPassword checks the signed-in user's password, if they have one.
func (s *Service) confirmPassword(ctx context.Context, v Visitor, password string) error {
	if v.Session.User.PasswordHash == "" {
		return nil
	}
	_, err := s.checkPassword(ctx, v, v.Session.User.Username, password)
	return err
}

// RemovePassword takes the current one, as a change does, and leaves the user with passkeys
// alone. The authenticator goes too, as it guarded only the password.
func (s *Service) RemovePassword(ctx context.Context, v Visitor, password string) (*SessionCookies, error) {
	if err := s.MayChangeCredentials(v.Session); err != nil {
		return nil, err
	}
	if v.Session.User.PasswordHash == "" {
		return nil, ErrStartOver
	}
	if err := s.confirmPassword(ctx, v, password); err != nil {
		return nil, err
	}
	return s.shutOthersOut(ctx, v, "own_password_removed", func(tx *store.Store) error {
		if err := tx.SetPassword(ctx, v.Session.UserID, "", s.now()); err != nil {
			return err
		}
		return tx.DeleteAuthenticator(ctx, v.Session.UserID)
	})
}

// HasWayIn reports whether these credentials can sign their user in at this issuer.
func (s *Service) HasWayIn(c *store.Credentials) bool {
	return c.Password || slices.ContainsFunc(c.PasskeyRPIDs, s.PasskeyWorks)
}

func (s *Service) requireWayIn(ctx context.Context, tx *store.Store, userID string) error {
	credentials, err := tx.Credentials(ctx, userID)
	if err == nil && !s.HasWayIn(credentials) {
		return ErrLastWayIn
	}
	return err
}

// hashNewPassword fails with account.Problems at the field "password".
func hashNewPassword(password string) (string, error) {
	if problem := account.CheckPassword(password); problem != "" {
		return "", account.Problems{"password": problem}
	}
	return secret.HashPassword(password)
}

package signin

import (
	"bytes"
	"context"
	"maps"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

const setupLinkLife = 24 * time.Hour

// SetupLink makes the link that creates the first admin, in place of any earlier one. It returns "" if
// there is an admin.
func (s *Service) SetupLink(ctx context.Context) (url string, err error) {
	err = s.db.Exclusive(ctx, func(tx *store.Store) error {
		if err := tx.WithdrawSetupLinks(ctx); err != nil {
			return err
		}
		if admins, err := activeAdmins(ctx, tx, s.now()); err != nil || len(admins) > 0 {
			return err
		}
		token, err := saveLink(ctx, tx, store.Link{ExpiresAt: s.now().Add(setupLinkLife)})
		url = s.cfg.Issuer + "/setup?token=" + token
		return err
	})
	if err != nil {
		return "", err
	}
	return url, nil
}

// CheckSetupLink fails with a LinkError unless the link can create the first admin.
func (s *Service) CheckSetupLink(ctx context.Context, token string) error {
	link, err := s.findLink(ctx, token)
	if err != nil {
		return err
	}
	if link.UserID != "" {
		return LinkMistyped
	}
	return s.requireNoAdmin(ctx, s.db)
}

func (s *Service) requireNoAdmin(ctx context.Context, db *store.Store) error {
	admins, err := activeAdmins(ctx, db, s.now())
	if err == nil && len(admins) > 0 {
		return LinkUsed
	}
	return err
}

// UsernameTaken is the problem of a first admin whose username or address is another user's.
const UsernameTaken = "Another user has this username. Choose a different one."

// firstAdmin is whom the link would create. Bad fields are account.Problems, given more to begin with.
func (s *Service) firstAdmin(
	ctx context.Context, token, name, username string, more account.Problems,
) (*account.User, error) {
	if err := s.CheckSetupLink(ctx, token); err != nil {
		return nil, err
	}
	// A passkey names its user before they are stored, so the link decides the ID.
	id, err := uuid.NewRandomFromReader(bytes.NewReader(secret.Hash("first admin " + token)))
	if err != nil {
		return nil, err
	}
	now := s.now()
	user := &account.User{
		ID: id.String(), Name: name, Username: username,
		Role: append(account.DefaultRole(), account.ScopeUserAdmin), CreatedAt: now, UpdatedAt: now,
	}
	user.Tidy()
	problems := user.Check()
	maps.Copy(problems, more)
	if err := problems.Err(); err != nil {
		return nil, err
	}
	if err := s.requireFreeUsername(ctx, s.db, user); err != nil {
		return nil, err
	}
	return user, nil
}

// SetUpWithPassword creates the first admin and signs them in.
func (s *Service) SetUpWithPassword(
	ctx context.Context, v Visitor, token, name, username, password string,
) (*SessionCookies, error) {
	problems := account.Problems{}
	problems.Add("password", account.CheckPassword(password))
	user, err := s.firstAdmin(ctx, token, name, username, problems)
	if err != nil {
		return nil, err
	}
	if user.PasswordHash, err = secret.HashPassword(password); err != nil {
		return nil, err
	}
	return s.setUp(ctx, v, token, user, func(*store.Store) error { return nil })
}

// BeginSetupPasskey challenges the first admin's device to make a passkey.
func (s *Service) BeginSetupPasskey(ctx context.Context, v Visitor, token, name, username string) (*Ceremony, error) {
	user, err := s.firstAdmin(ctx, token, name, username, nil)
	if err != nil {
		return nil, err
	}
	return s.beginNewPasskey(ctx, v.Browser, webAuthnUser{user: user})
}

// SetUpWithPasskey creates the first admin with the passkey that answered BeginSetupPasskey, and signs them in.
func (s *Service) SetUpWithPasskey(
	ctx context.Context, v Visitor, token, name, username string, answer PasskeyAnswer,
) (*SessionCookies, error) {
	user, err := s.firstAdmin(ctx, token, name, username, nil)
	if err != nil {
		return nil, err
	}
	save, err := s.finishNewPasskey(ctx, v, v.Browser, user, answer)
	if err != nil {
		return nil, err
	}
	return s.setUp(ctx, v, token, user, save)
}

func (s *Service) setUp(
	ctx context.Context, v Visitor, token string, user *account.User, savePasskey func(tx *store.Store) error,
) (*SessionCookies, error) {
	v.Known = s.markKnown(v.Known, user) // the first admin's first browser is no cause for an alert
	return s.start(ctx, v, user, activity.ByLink, false, func(tx *store.Store) error {
		if err := s.requireNoAdmin(ctx, tx); err != nil {
			return err
		}
		if err := tx.UseLink(ctx, secret.Hash(token)); err != nil {
			return store.IfUsed(err, LinkUsed)
		}
		if err := s.createAdmin(ctx, tx, user); err != nil {
			return err
		}
		if err := savePasskey(tx); err != nil {
			return err
		}
		return activity.RecordChange(ctx, tx, user.Username,
			activity.Event{What: "first_admin_created", User: user, Address: v.Address}, s.now())
	})
}

func (s *Service) createAdmin(ctx context.Context, tx *store.Store, user *account.User) (err error) {
	if err := s.requireFreeUsername(ctx, tx, user); err != nil {
		return err
	}
	if user.Number, err = tx.NextNumber(ctx); err != nil {
		return err
	}
	return tx.CreateUser(ctx, user)
}

func (s *Service) requireFreeUsername(ctx context.Context, db *store.Store, user *account.User) error {
	others, err := db.Users(ctx)
	if err != nil {
		return err
	}
	all := append(others, *user)
	if account.CheckEmails(all, s.cfg.EmailDomain) != nil || len(account.Impersonations(all, s.cfg.EmailDomain)) > 0 {
		return account.Problems{"username": UsernameTaken}
	}
	return nil
}

package signin

import (
	"context"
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
	return url, err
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

// SetUp creates the first admin and signs them in. Bad fields are account.Problems.
func (s *Service) SetUp(
	ctx context.Context, v Visitor, token, name, username, password string,
) (*SessionCookies, error) {
	if err := s.CheckSetupLink(ctx, token); err != nil {
		return nil, err
	}
	now := s.now()
	user := &account.User{
		ID: uuid.NewString(), Name: name, Username: username,
		Role: append(account.DefaultRole(), account.ScopeUserAdmin), CreatedAt: now, UpdatedAt: now,
	}
	user.Tidy()
	problems := user.Check()
	problems.Add("password", account.CheckPassword(password))
	err := problems.Err()
	if err != nil {
		return nil, err
	}
	if user.PasswordHash, err = secret.HashPassword(password); err != nil {
		return nil, err
	}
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
		return activity.RecordChange(ctx, tx, user.Username,
			activity.Event{What: "first_admin_created", User: user, Address: v.Address}, now)
	})
}

func (s *Service) createAdmin(ctx context.Context, tx *store.Store, user *account.User) error {
	others, err := tx.Users(ctx)
	if err != nil {
		return err
	}
	if user.Number, err = tx.NextNumber(ctx); err != nil {
		return err
	}
	if account.CheckEmails(append(others, *user), s.cfg.EmailDomain) != nil { // the same username, too
		return account.Problems{"username": "Another user has this username. Choose a different one."}
	}
	return tx.CreateUser(ctx, user)
}

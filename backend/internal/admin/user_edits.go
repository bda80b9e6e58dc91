package admin

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// NewUser describes a user to create, by their account.Fields. Without a password, they need a link to get in.
type NewUser struct {
	account.User
	Password string
	// ReuseConfirmed accepts the username or number of a deleted user.
	ReuseConfirmed bool
}

// editUser returns the user with the edit applied, and what is then wrong with them.
func (s *Service) editUser(stored, edit *account.User) (*account.User, account.Problems) {
	u := account.Edited(stored, edit)
	u.ExpiresAt, u.UpdatedAt = u.ExpiresAt.Truncate(time.Millisecond), s.now()
	u.Tidy()
	problems := u.Check()
	if !u.ExpiresAt.Equal(stored.ExpiresAt) && u.Expired(u.UpdatedAt) {
		problems.Add("expiresAt", "That time has passed. Choose a later one, or disable the user instead.")
	}
	return u, problems
}

// CreateUser returns the new user's ID.
func (s *Service) CreateUser(ctx context.Context, by signin.Visitor, n NewUser) (string, error) {
	blank := &account.User{ID: uuid.NewString(), Username: n.Username, Number: n.Number, Apps: n.Apps, CreatedAt: s.now()}
	u, problems := s.editUser(blank, &n.User)
	problems.Add("number", account.CheckNumber(n.Number))
	for clientID, settings := range u.Apps {
		problems.Add(account.AppField(clientID, "allowedUntil"), s.checkExtraHour(settings.AllowedUntil))
	}
	if n.Password != "" {
		problems.Add("password", account.CheckPassword(n.Password))
	}
	if len(problems) > 0 {
		return "", problems
	}
	if n.Password != "" {
		var err error
		if u.PasswordHash, err = secret.HashPassword(n.Password); err != nil {
			return "", err
		}
	}
	err := s.asAdmin(ctx, by, func(tx *store.Store) error {
		if err := s.requireUnique(ctx, tx, u); err != nil {
			return err
		}
		if err := s.checkNewUsersApps(ctx, tx, u); err != nil {
			return err
		}
		if !n.ReuseConfirmed {
			if err := s.refuseReuse(ctx, tx, u); err != nil {
				return err
			}
		}
		if err := tx.CreateUser(ctx, u); err != nil {
			return err
		}
		changes := created(u)
		return s.record(ctx, tx, by, activity.Event{What: "user_created", User: u, Detail: detailOf(changes)})
	})
	if err != nil {
		return "", atField(err)
	}
	return u.ID, nil
}

// requireUnique names every clash at once, and knows of one that the database does not: a shared address.
func (s *Service) requireUnique(ctx context.Context, tx *store.Store, u *account.User) error {
	others, err := tx.Users(ctx)
	if err != nil {
		return err
	}
	problems, email := account.Problems{}, u.Email(s.cfg.EmailDomain)
	for _, other := range others {
		if strings.EqualFold(other.Username, u.Username) {
			problems.Add("username", other.Name+" already has this username.")
		} else if other.Email(s.cfg.EmailDomain) == email {
			problems.Add("username",
				fmt.Sprintf("Apps would take this user for %s, as both would have the address %s.", other.Name, email))
		}
		if other.Number == u.Number {
			problems.Add("number", other.Name+" already has this number.")
		}
	}
	return problems.Err()
}

// checkNewUsersApps puts a clash at the username unless the user brings claims of their own to that client.
func (s *Service) checkNewUsersApps(ctx context.Context, tx *store.Store, u *account.User) error {
	found := account.Problems{}
	if err := s.checkApps(ctx, tx, u, found); err != nil {
		return err
	}
	problems := account.Problems{}
	for field, problem := range found {
		clientID, isClaim := strings.CutSuffix(strings.TrimPrefix(field, "apps."), ".claims")
		if isClaim && len(u.Apps[clientID].Claims) == 0 {
			field = "username"
		}
		problems.Add(field, problem)
	}
	return problems.Err()
}

func (s *Service) refuseReuse(ctx context.Context, tx *store.Store, u *account.User) error {
	formers, err := tx.FormerUsers(ctx)
	if err != nil {
		return err
	}
	var sameName, sameNumber string
	for _, former := range formers {
		was := account.User{Username: former.Username}
		if sameName == "" && was.Email(s.cfg.EmailDomain) == u.Email(s.cfg.EmailDomain) {
			sameName = fmt.Sprintf("The username %s belonged to a user who was deleted. ", former.Username)
		}
		ownNames := []string{strings.ToLower(u.Username), u.Email(s.cfg.EmailDomain)}
		if shared := account.Intersect(former.Aliases, ownNames); sameName == "" && len(shared) > 0 {
			sameName = fmt.Sprintf("The deleted user %s was called %s in an app. ", former.Username, shared[0])
		}
		if sameNumber == "" && former.Number == u.Number {
			sameNumber = fmt.Sprintf("The number %d belonged to the deleted user %s. ", former.Number, former.Username)
		}
	}
	if sameName == "" && sameNumber == "" {
		return nil
	}
	return &Refusal{"former_user", sameName + sameNumber + "Apps may take the newcomer for them, and show their data."}
}

// UpdateUser saves an edit of the given version of a user.
func (s *Service) UpdateUser(
	ctx context.Context, by signin.Visitor, id string, version int64, edit account.User,
) error {
	return s.withUser(ctx, by, id, func(tx *store.Store, before *account.User) error {
		if before.Version != version {
			return errStale
		}
		after, problems := s.editUser(before, &edit)
		if len(problems) > 0 {
			return problems
		}
		return s.saveUser(ctx, tx, by, before, after)
	})
}

func (s *Service) saveUser(ctx context.Context, tx *store.Store, by signin.Visitor, before, after *account.User) error {
	changes := compare(before, after)
	if len(changes) == 0 {
		return nil
	}
	if err := s.keepAnAdmin(ctx, tx, before, after); err != nil {
		return err
	}
	if err := tx.UpdateUser(ctx, after); err != nil {
		return err
	}
	err := s.record(ctx, tx, by, activity.Event{What: "user_updated", User: after, Detail: detailOf(changes)})
	if err != nil {
		return err
	}
	return s.endExtraHoursOfUser(ctx, tx, by, before, after)
}

// StoredUser is what an edit starts from.
func (s *Service) StoredUser(ctx context.Context, id string) (*account.User, error) {
	return s.db.User(ctx, id)
}

// DeleteUser removes a user with their credentials, sign-ins and consents.
func (s *Service) DeleteUser(ctx context.Context, by signin.Visitor, id string) error {
	return s.withUser(ctx, by, id, func(tx *store.Store, u *account.User) error {
		if err := s.refuseIfLastAdmin(ctx, tx, u, lastAdminWords(u, "be deleted")); err != nil {
			return err
		}
		if err := tx.DeleteUser(ctx, u, s.now()); err != nil {
			return err
		}
		changes := deleted(u)
		return s.record(ctx, tx, by, activity.Event{What: "user_deleted", User: u, Detail: detailOf(changes)})
	})
}

// withUser runs change on the user as they are now.
func (s *Service) withUser(
	ctx context.Context, by signin.Visitor, id string, change func(tx *store.Store, u *account.User) error,
) error {
	return s.asAdmin(ctx, by, func(tx *store.Store) error {
		u, err := tx.User(ctx, id)
		if err != nil {
			return err
		}
		return change(tx, u)
	})
}

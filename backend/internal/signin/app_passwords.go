package signin

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

const maxAppPasswords = 50

var (
	// ErrTooManyAppPasswords means that the user must remove one first.
	ErrTooManyAppPasswords = errors.New("the user has too many app passwords")
	// ErrAppPasswordNameTaken means that the user has one of that name at that site.
	ErrAppPasswordNameTaken = errors.New("the user has an app password of that name")
	// ErrSiteNotOpen means that the client is no protected site, or does not let the user in at this moment.
	ErrSiteNotOpen = errors.New("the site is not open to the user")
)

// never is the expiry of an app password's grant. Zero would mean a site's cookie.
var never = time.Date(9999, 1, 1, 0, 0, 0, 0, time.UTC)

// NewAppPassword is shown once.
type NewAppPassword struct {
	Site           *account.Client
	Name, Password string
}

// CreateAppPassword needs a recent sign-in, as what it makes outlasts the session. It needs no role: a user who
// may not change how they sign in gains no site by it.
func (s *Service) CreateAppPassword(ctx context.Context, v Visitor, siteID, name string) (*NewAppPassword, error) {
	if err := s.RequireRecent(v.Session); err != nil {
		return nil, err
	}
	made := &NewAppPassword{Name: strings.TrimSpace(name)}
	if problem := account.CheckName(made.Name); problem != "" {
		return nil, account.Problems{"name": problem}
	}
	err := s.changeOwn(ctx, v, func(tx *store.Store) (err error) {
		if made.Site, err = tx.Client(ctx, siteID); err != nil || made.Site.ProtectedSite == "" {
			return cmp.Or(store.IfMissing(err, nil), ErrSiteNotOpen)
		}
		if made.Password, err = s.saveAppPassword(ctx, tx, v.Session, made); err != nil {
			return store.IfEnded(err, ErrSiteNotOpen)
		}
		return s.recordOwn(ctx, tx, v, activity.Event{
			What: "own_app_password_made", Client: made.Site, Detail: map[string]any{"device": made.Name},
		})
	})
	if err != nil {
		return nil, err
	}
	return made, nil
}

func (s *Service) saveAppPassword(
	ctx context.Context, tx *store.Store, session *store.SignedIn, made *NewAppPassword,
) (string, error) {
	others, err := tx.AppPasswords(ctx, session.UserID)
	if err != nil {
		return "", err
	}
	if len(others) >= maxAppPasswords {
		return "", ErrTooManyAppPasswords
	}
	// So a form that is sent again makes no second one.
	if slices.ContainsFunc(others, func(p store.ListedAppPassword) bool {
		return p.Site.ID == made.Site.ID && strings.EqualFold(p.Name, made.Name)
	}) {
		return "", ErrAppPasswordNameTaken
	}
	now := s.now()
	password, hash := secret.AppPassword()
	grant := &store.NewGrant{ClientEpoch: made.Site.Epoch, Now: now, Grant: store.Grant{
		ID: uuid.NewString(), User: session.User, ClientID: made.Site.ID, AuthTime: session.AuthTime, ExpiresAt: never,
	}}
	return password, tx.CreateGrant(ctx, grant, func(tx *store.Store) error {
		return tx.CreateAppPassword(ctx, &store.AppPassword{Hash: hash, GrantID: grant.ID, Name: made.Name, CreatedAt: now})
	})
}

// RemoveAppPassword revokes one of the signed-in user's own.
func (s *Service) RemoveAppPassword(ctx context.Context, v Visitor, id string) error {
	return s.changeOwn(ctx, v, func(tx *store.Store) error {
		return RevokeAppPassword(ctx, tx, v.Session.UserID, id, func(e activity.Event) error {
			e.What = "own_app_password_removed"
			return s.recordOwn(ctx, tx, v, e)
		})
	})
}

// RevokeAppPassword ends the user's with this grant ID, and has record log it. One that has ended already is no error.
func RevokeAppPassword(
	ctx context.Context, tx *store.Store, userID, id string, record func(activity.Event) error,
) error {
	held, err := tx.AppPasswords(ctx, userID)
	i := slices.IndexFunc(held, func(p store.ListedAppPassword) bool { return p.GrantID == id })
	if err != nil || i < 0 {
		return err
	}
	if err := tx.DeleteGrant(ctx, id); err != nil {
		return err
	}
	return record(activity.Event{Client: &held[i].Site, Detail: map[string]any{"device": held[i].Name}})
}

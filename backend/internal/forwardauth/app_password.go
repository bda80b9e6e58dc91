package forwardauth

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

// noteUseEvery spares a program's requests a write each.
const noteUseEvery = 10 * time.Minute

// basicCredentials are a request's, if it has some.
type basicCredentials struct {
	sent     bool
	username string
	// hash is nil unless the password has the form of an app password.
	hash []byte
	// revealsAppPassword is also true for one that is mistyped, or in the wrong place of any scheme.
	revealsAppPassword bool
}

func readBasic(authorization string) basicCredentials {
	if authorization == "" {
		return basicCredentials{}
	}
	username, password, sent := oauth.BasicCredentials(authorization)
	hash := secret.HashAppPassword(password)
	reveals := hash != nil || secret.HoldsAppPassword(authorization+" "+username+" "+password)
	return basicCredentials{sent, strings.TrimSpace(username), hash, reveals}
}

// appPasswordUser finds whose app password a request has. Guesses are counted by site, address and username,
// and those of pages apart, so that one guesser locks out no other person.
func (s *Service) appPasswordUser(ctx context.Context, v *visit) (*account.User, error) {
	site, basic := v.site, v.basic
	if basic.hash == nil { // where nobody has one, this is some password of the app's own
		if takes, err := s.db.HasAppPasswords(ctx, site.ID); err != nil || !takes {
			return nil, cmp.Or(err, oauth.ErrNoToken)
		}
	}
	// One byte for the username tells a household apart, and bounds the rows that a stranger can cause.
	name := fmt.Sprint(secret.Hash(strings.ToLower(basic.username))[0])
	limit := s.limiter.PerAccount(1, "app password", site.ID, throttle.Network(v.Address), name, fmt.Sprint(v.FromPage))
	if err := s.limiter.Check(ctx, limit); err != nil {
		return nil, ifThrottled(err)
	}
	held, err := s.findAppPassword(ctx, site, basic)
	if _, wrong := errors.AsType[*oauth.Error](err); wrong {
		err = cmp.Or(s.limiter.CountOnce(ctx, limit, v.Authorization), err)
	}
	if err != nil {
		return nil, err
	}
	if err := s.checkAccess(&held.User, site); err != nil {
		return nil, err
	}
	if now := s.now(); now.Sub(held.LastUsedAt) >= noteUseEvery {
		if err := s.db.TouchAppPassword(ctx, held.Hash, now); err != nil {
			return nil, err
		}
	}
	return &held.User, nil
}

// findAppPassword takes the username at Latchkey, or the one that is set for this site.
func (s *Service) findAppPassword(
	ctx context.Context, site *account.Client, basic basicCredentials,
) (*store.HeldAppPassword, error) {
	if basic.hash == nil { // a user's own password is never tried here
		return nil, wrongAppPassword("the password is no app password")
	}
	held, err := s.db.AppPassword(ctx, basic.hash, site.ID)
	if err != nil {
		return nil, store.IfMissing(err, wrongAppPassword("the app password is mistyped, has ended, or is for another site"))
	}
	atSite, _ := held.User.IdentityAt(site.ClientID, s.cfg.EmailDomain)
	if !strings.EqualFold(basic.username, held.User.Username) && !strings.EqualFold(basic.username, atSite) {
		return nil, wrongAppPassword("the username is not that of the app password's owner").About(&held.User)
	}
	return held, nil
}

func wrongAppPassword(cause string) *oauth.Error {
	return oauth.NewError("invalid_credentials", "the username or the app password is wrong").
		WithStatus(http.StatusUnauthorized).Because(activity.WrongAppPassword, "cause", cause)
}

// ifThrottled refuses with 403, since nginx takes a 429 for a broken server.
func ifThrottled(err error) error {
	if _, throttled := errors.AsType[*throttle.Error](err); throttled {
		return forbidden("too many wrong app passwords were sent; try again later").
			Because(activity.Throttled, "guesses", "app password")
	}
	return err
}

// TakesBasic reports whether a program that a site has refused should be asked for a name and password.
func (s *Service) TakesBasic(ctx context.Context, r Request) (bool, error) {
	v, err := s.lookUp(ctx, r)
	if err != nil {
		return false, err
	}
	return s.db.HasAppPasswords(ctx, v.site.ID)
}

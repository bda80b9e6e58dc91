package forwardauth

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/store"
)

// errMustSignIn is for a browser. A person who is not let in hears why, and whom to ask, from the sign-in pages.
var errMustSignIn = forbidden("the browser must sign in")

// identify finds a caller who may use the site. The cookie comes first: the app's
// own scripts may send credentials that are not ours.
func (s *Service) identify(ctx context.Context, v *visit) (*Identity, error) {
	if v.session != nil {
		if err := s.checkAccess(&v.session.User, v.site); err != nil && v.Browser {
			return nil, errMustSignIn
		} else if err != nil {
			return nil, err
		}
		if err := s.signIn.Touch(ctx, v.session); err != nil {
			return nil, err
		}
		return s.wholeIdentity(&v.session.User, v.site), nil
	}
	if token, hasToken := oauth.BearerToken(v.Authorization); hasToken {
		return s.bearerIdentity(ctx, token, v.site)
	}
	// A browser may still send the app's own name and password, which it has remembered.
	if v.basic.hash != nil || v.basic.sent && !v.Browser && !v.FromPage {
		user, err := s.appPasswordUser(ctx, v)
		if err != nil {
			return nil, err
		}
		return s.wholeIdentity(user, v.site), nil
	}
	if v.Browser {
		return nil, errMustSignIn
	}
	return nil, s.refuseScript(ctx, v)
}

// refuseScript tells the page of someone who has lost access so, as signing in would not help them.
func (s *Service) refuseScript(ctx context.Context, v *visit) error {
	if v.passHash == nil {
		return oauth.ErrNoToken
	}
	user, err := s.db.RevokedSiteVisitor(ctx, v.passHash, v.site.ID)
	if err != nil {
		return store.IfMissing(err, oauth.ErrNoToken)
	}
	return cmp.Or(s.checkAccess(user, v.site), oauth.ErrNoToken)
}

// checkAccess refuses with 403: to nginx, any status but that and 401 is a broken server.
func (s *Service) checkAccess(user *account.User, site *account.Client) error {
	err := s.oauth.CheckAccess(user, site, "access_denied")
	if e, refused := errors.AsType[*oauth.Error](err); refused {
		return e.WithStatus(http.StatusForbidden)
	}
	return err
}

func (s *Service) wholeIdentity(user *account.User, site *account.Client) *Identity {
	return s.userIdentity(user, append(account.IdentityScopes(), user.Role...), site)
}

// userIdentity tells as much of a user as the scope covers, and all that an admin has set for this site.
func (s *Service) userIdentity(user *account.User, scope []string, site *account.Client) *Identity {
	claims := user.Apps[site.ClientID].Claims
	who := &Identity{Name: claims.Text(account.ClaimName)}
	who.User, who.Email = user.IdentityAt(site.ClientID, s.cfg.EmailDomain)
	who.Groups = user.WithLevel(account.Intersect(account.Groups(user, site), scope), site)
	if slices.Contains(scope, account.ScopeProfile) {
		who.Name = cmp.Or(who.Name, user.Name)
	}
	if !slices.Contains(scope, account.ScopeEmail) && claims[account.ClaimEmail] == nil {
		who.Email = ""
	}
	return who
}

package oauth

import (
	"context"
	"errors"
	"net/http"
	"net/netip"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// SiteRequest is a request to a protected site, as its reverse proxy describes it.
type SiteRequest struct {
	Origin        string
	URI           string // path and query
	Authorization string
	// Cookie returns the value of one of the site's cookies.
	Cookie func(name string) string
	// Browser is true for a page that a person is opening, who can be sent to sign in.
	Browser bool
	Address netip.Addr
}

// Identity is who the protected app is told is there.
type Identity struct {
	User, Name, Email string
	Groups            []string
}

// SiteAnswer lets the request through as Identity or, if that is nil, sends the browser to Location.
type SiteAnswer struct {
	Identity *Identity
	Location string
	Cookie   *http.Cookie
}

// ForwardAuth judges a request to a protected site.
func (s *Server) ForwardAuth(ctx context.Context, r SiteRequest) (*SiteAnswer, error) {
	origin, _ := account.ParseOrigin(r.Origin)
	site, err := s.db.ClientBySite(ctx, origin)
	if err != nil {
		unclaimed := forbidden("no client claims this site").because(activity.UnknownSite, "sent", r.Origin)
		return nil, s.record(ifMissing(err, unclaimed), nil, r.Address)
	}
	answer, err := s.judgeVisit(ctx, site, r)
	return answer, s.record(err, site, r.Address)
}

func (s *Server) judgeVisit(ctx context.Context, site *account.Client, r SiteRequest) (*SiteAnswer, error) {
	switch {
	case site.ClientDisabled:
		return nil, forbidden(denials[account.DeniedClientOff]).because(string(account.DeniedClientOff))
	case account.SameHost(site.ProtectedSite, s.cfg.Issuer):
		return nil, forbidden("the site shares its host name with the sign-in server").because(activity.SiteSharesHost)
	case strings.HasPrefix(r.URI, siteCallbackPath):
		return s.redeemSiteTicket(ctx, site, r)
	}
	// The cookie comes first: the app's own scripts may send bearer tokens that are not ours.
	visitor, err := s.siteVisitor(ctx, site, r)
	if err != nil {
		return nil, err
	}
	if visitor != nil {
		err := s.admit(&visitor.User, site, "access_denied")
		if e, refused := errors.AsType[*Error](err); !refused {
			return &SiteAnswer{Identity: s.userIdentity(&visitor.User, visitor.User.Role, site)}, s.people.Touch(ctx, visitor)
		} else if !r.Browser { // a person hears why from the sign-in pages
			return nil, e.status(http.StatusForbidden)
		}
	}
	token, hasToken := cutScheme(r.Authorization, "Bearer")
	if r.Browser && !hasToken {
		return s.sendToSignIn(site, r, r.URI)
	}
	live, err := s.bearer(ctx, token)
	if err != nil {
		return nil, err
	}
	identity, err := s.bearerIdentity(live, site)
	return &SiteAnswer{Identity: identity}, err
}

func (s *Server) siteVisitor(ctx context.Context, site *account.Client, r SiteRequest) (*store.SignedIn, error) {
	cookie := r.Cookie(siteCookieName(site, passCookie))
	if cookie == "" {
		return nil, nil
	}
	visitor, err := s.db.SiteVisitor(ctx, secret.Hash(cookie), site.ID, s.now())
	return visitor, ifMissing(err, nil)
}

// bearerIdentity accepts a token of the site's own client, or a device's that
// was asked for with the site as its resource and carries a role that the site requires.
func (s *Server) bearerIdentity(token *LiveToken, site *account.Client) (*Identity, error) {
	if token.Client.ID != site.ID {
		if token.Audience != site.ProtectedSite {
			return nil, forbidden("the token is not meant for this site").because(activity.NotMeantForSite, "holder", token.Client.Name)
		}
		if len(account.Intersect(token.Scope, site.RequiredRole)) == 0 {
			return nil, forbidden("the token has no scope that is among the site's required roles").
				because(activity.NotMeantForSite, "holder", token.Client.Name)
		}
	}
	if token.HasUser() {
		return s.userIdentity(&token.User, account.Intersect(token.User.Role, token.Scope), site), nil
	}
	// No username has a colon, so a device cannot pass for a person.
	return &Identity{
		User: "client:" + token.Client.ClientID, Name: token.Client.Name, Groups: account.Intersect(token.Scope, site.AllowedScope),
	}, nil
}

func (s *Server) userIdentity(user *account.User, roles []string, site *account.Client) *Identity {
	return &Identity{
		User: user.Username, Name: user.Name, Email: user.Email(s.cfg.EmailDomain), Groups: account.Intersect(roles, site.AllowedScope),
	}
}

func forbidden(description string) *Error {
	return refusal("access_denied", description).status(http.StatusForbidden)
}

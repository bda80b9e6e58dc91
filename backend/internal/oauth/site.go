package oauth

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// SiteRequest is a request to a protected site, as its reverse proxy describes it.
type SiteRequest struct {
	Scheme, Host  string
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
	if r.Scheme == "" || r.Host == "" {
		return nil, s.record(forbidden("the proxy must send X-Forwarded-Proto and X-Forwarded-Host"), nil, r.Address)
	}
	sent := r.Scheme + "://" + r.Host
	origin, _ := account.ParseOrigin(sent)
	site, err := s.db.ClientBySite(ctx, origin)
	if err != nil {
		unclaimed := forbidden("no client claims this site").because(activity.UnknownSite, "sent", sent)
		return nil, s.record(store.IfMissing(err, unclaimed), nil, r.Address)
	}
	answer, err := s.judgeVisit(ctx, site, r)
	if err != nil {
		return nil, s.record(err, site, r.Address)
	}
	return answer, nil
}

func (s *Server) judgeVisit(ctx context.Context, site *account.Client, r SiteRequest) (*SiteAnswer, error) {
	switch {
	case site.ClientDisabled:
		return nil, forbidden(denials[account.DeniedClientOff]).because(string(account.DeniedClientOff))
	case account.SameHost(site.ProtectedSite, s.cfg.Issuer):
		return nil, forbidden("the site shares its host name with the sign-in server").because(activity.SiteSharesHost)
	case strings.HasPrefix(r.URI, siteCallbackPath+"?"):
		return s.redeemSiteTicket(ctx, site, r)
	}
	// The cookie comes first: the app's own scripts may send bearer tokens that are not ours.
	visitor, err := s.siteVisitor(ctx, site, r)
	if err != nil {
		return nil, err
	}
	token, hasToken := cutScheme(r.Authorization, "Bearer")
	switch {
	case visitor != nil:
		if err = s.admitToSite(&visitor.User, site); err == nil {
			return &SiteAnswer{Identity: s.userIdentity(&visitor.User, visitor.User.Role, site)}, s.people.Touch(ctx, visitor)
		}
		if !r.Browser {
			return nil, err
		}
	case !hasToken && !r.Browser:
		return nil, s.refuseScript(ctx, site, r)
	case hasToken:
		identity, err := s.bearerIdentity(ctx, token, site)
		return &SiteAnswer{Identity: identity}, err
	}
	// A person who is not let in hears why, and whom to ask, from the sign-in pages.
	return s.sendToSignIn(site, r, siteVisit{URI: returnURI(r.URI)})
}

func (s *Server) siteVisitor(ctx context.Context, site *account.Client, r SiteRequest) (*store.SignedIn, error) {
	cookie := r.Cookie(siteCookieName(site, passCookie))
	if cookie == "" {
		return nil, nil
	}
	visitor, err := s.db.SiteVisitor(ctx, secret.Hash(cookie), site.ID, s.now())
	return visitor, store.IfMissing(err, nil)
}

// refuseScript tells the page of someone who has lost access so, as signing in would not help them.
func (s *Server) refuseScript(ctx context.Context, site *account.Client, r SiteRequest) error {
	cookie := r.Cookie(siteCookieName(site, passCookie))
	if cookie == "" {
		return ErrNoToken
	}
	user, err := s.db.RevokedSiteVisitor(ctx, secret.Hash(cookie), site.ID)
	if err != nil {
		return store.IfMissing(err, ErrNoToken)
	}
	return cmp.Or(s.admitToSite(user, site), ErrNoToken)
}

// admitToSite refuses with 403: to nginx, any status but that and 401 is a broken server.
func (s *Server) admitToSite(user *account.User, site *account.Client) error {
	err := s.admit(user, site, "access_denied")
	if e, refused := errors.AsType[*Error](err); refused {
		return e.status(http.StatusForbidden)
	}
	return err
}

// bearerIdentity accepts a token of the site's own client, unless it was asked
// for with another resource. Any other client's token must have the site as its
// resource and carry a role that the site requires, since any client may name any resource.
// The app learns no more of a user than the token's scope covers.
func (s *Server) bearerIdentity(ctx context.Context, sent string, site *account.Client) (*Identity, error) {
	token, err := s.bearer(ctx, sent)
	if err != nil {
		return nil, err
	}
	own := token.Client.ID == site.ID
	scope := account.Intersect(token.Scope, token.Client.AllowedScope)
	switch {
	case token.Audience != site.ProtectedSite && (!own || token.Audience != s.cfg.Issuer):
		return nil, forbidden("the token is not meant for this site; ask for one with the site as its resource").
			because(activity.NotMeantForSite, "holder", token.Client.Name)
	case !own && len(account.Intersect(scope, site.RequiredRole)) == 0:
		return nil, forbidden("the token has no scope that is among the site's required roles").
			because(activity.NotMeantForSite, "holder", token.Client.Name)
	case token.HasUser():
		identity := s.userIdentity(&token.User, account.Intersect(token.User.Role, scope), site)
		if !slices.Contains(token.Scope, account.ScopeProfile) {
			identity.Name = ""
		}
		if !slices.Contains(token.Scope, account.ScopeEmail) {
			identity.Email = ""
		}
		return identity, s.admitToSite(&token.User, site)
	}
	// No username has a colon, so a device cannot pass for a person.
	return &Identity{
		User: "client:" + token.Client.ClientID, Name: token.Client.Name, Groups: account.Intersect(scope, site.AllowedScope),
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

// Package forwardauth answers a reverse proxy that asks whether a request may reach a protected
// site. It is no part of OAuth, but a browser signs in to a site through the authorization endpoint.
package forwardauth

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Path is where the proxy asks.
const Path = "/forward-auth"

// Service decides about requests to protected sites.
type Service struct {
	cfg    *config.Config
	db     *store.Store
	notes  *note.Sealer
	log    *activity.Log
	signIn *signin.Service
	oauth  *oauth.Server
	now    func() time.Time
}

// New returns a service that tells the time by now.
func New(cfg *config.Config, db *store.Store, box *secret.Box, log *activity.Log,
	signIn *signin.Service, oauthServer *oauth.Server, now func() time.Time,
) *Service {
	notes := note.NewSealer(box, db, now)
	return &Service{cfg: cfg, db: db, notes: notes, log: log, signIn: signIn, oauth: oauthServer, now: now}
}

// Request is a request to a protected site, as its reverse proxy describes it.
type Request struct {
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

// Answer lets the request through as Identity or, if that is nil, sends the browser to Location.
type Answer struct {
	Identity *Identity
	Location string
	Cookie   *http.Cookie
}

// Check judges a request to a protected site.
func (s *Service) Check(ctx context.Context, r Request) (*Answer, error) {
	if r.Scheme == "" || r.Host == "" {
		err := forbidden("the proxy must send X-Forwarded-Proto and X-Forwarded-Host")
		return nil, s.oauth.LogRefusal(err, nil, r.Address)
	}
	sent := r.Scheme + "://" + r.Host
	origin, _ := account.ParseOrigin(sent)
	site, err := s.db.ClientBySite(ctx, origin)
	if err != nil {
		unclaimed := forbidden("no client claims this site").Because(activity.UnknownSite, "sent", sent)
		return nil, s.oauth.LogRefusal(store.IfMissing(err, unclaimed), nil, r.Address)
	}
	answer, err := s.checkSite(ctx, site, r)
	if err != nil {
		return nil, s.oauth.LogRefusal(err, site, r.Address)
	}
	return answer, nil
}

func (s *Service) checkSite(ctx context.Context, site *account.Client, r Request) (*Answer, error) {
	switch {
	case site.ClientDisabled:
		return nil, forbidden("the client is disabled").Because(string(account.DeniedClientOff))
	case account.SameHost(site.ProtectedSite, s.cfg.Issuer):
		return nil, forbidden("the site shares its host name with the sign-in server").Because(activity.SiteSharesHost)
	case strings.HasPrefix(r.URI, callbackPath+"?"):
		return s.redeemTicket(ctx, site, r)
	}
	// The cookie comes first: the app's own scripts may send bearer tokens that are not ours.
	visitor, err := s.visitorByCookie(ctx, site, r)
	if err != nil {
		return nil, err
	}
	token, hasToken := oauth.BearerToken(r.Authorization)
	switch {
	case visitor != nil:
		if err = s.checkAccess(&visitor.User, site); err == nil {
			if err := s.signIn.Touch(ctx, visitor); err != nil {
				return nil, err
			}
			scope := append(account.IdentityScopes(), visitor.User.Role...)
			return &Answer{Identity: s.userIdentity(&visitor.User, scope, site)}, nil
		}
		if !r.Browser {
			return nil, err
		}
	case !hasToken && !r.Browser:
		return nil, s.refuseScript(ctx, site, r)
	case hasToken:
		identity, err := s.bearerIdentity(ctx, token, site)
		if err != nil {
			return nil, err
		}
		return &Answer{Identity: identity}, nil
	}
	// A person who is not let in hears why, and whom to ask, from the sign-in pages.
	return s.sendToSignIn(site, r, oauth.SiteSignIn{URI: returnURI(r.URI)})
}

func (s *Service) visitorByCookie(ctx context.Context, site *account.Client, r Request) (*store.SignedIn, error) {
	cookie := r.Cookie(cookieName(site, passCookie))
	if cookie == "" {
		return nil, nil
	}
	visitor, err := s.db.SiteVisitor(ctx, secret.Hash(cookie), site.ID, s.now())
	return visitor, store.IfMissing(err, nil)
}

// refuseScript tells the page of someone who has lost access so, as signing in would not help them.
func (s *Service) refuseScript(ctx context.Context, site *account.Client, r Request) error {
	cookie := r.Cookie(cookieName(site, passCookie))
	if cookie == "" {
		return oauth.ErrNoToken
	}
	user, err := s.db.RevokedSiteVisitor(ctx, secret.Hash(cookie), site.ID)
	if err != nil {
		return store.IfMissing(err, oauth.ErrNoToken)
	}
	return cmp.Or(s.checkAccess(user, site), oauth.ErrNoToken)
}

// checkAccess refuses with 403: to nginx, any status but that and 401 is a broken server.
func (s *Service) checkAccess(user *account.User, site *account.Client) error {
	err := s.oauth.CheckAccess(user, site, "access_denied")
	if e, refused := errors.AsType[*oauth.Error](err); refused {
		return e.WithStatus(http.StatusForbidden)
	}
	return err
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

func forbidden(description string) *oauth.Error {
	return oauth.NewError("access_denied", description).WithStatus(http.StatusForbidden)
}

// Package forwardauth answers a reverse proxy that asks whether a request may reach a protected
// site. It is no part of OAuth, but a browser signs in to a site through the authorization endpoint.
package forwardauth

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"net/http"
	"net/netip"
	"strings"
	"sync"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

// Path is where the proxy asks.
const Path = "/forward-auth"

// Service decides about requests to protected sites.
type Service struct {
	cfg     *config.Config
	db      *store.Store
	notes   *note.Sealer
	log     *activity.Log
	signIn  *signin.Service
	oauth   *oauth.Server
	limiter *throttle.Limiter
	now     func() time.Time
	// textsNoted has the time at which each siteText was last stored.
	textsNoted sync.Map
}

// New returns a service that tells the time by now.
func New(cfg *config.Config, db *store.Store, box *secret.Box, log *activity.Log, limiter *throttle.Limiter,
	signIn *signin.Service, oauthServer *oauth.Server, now func() time.Time,
) *Service {
	notes := note.NewSealer(box, db, now)
	return &Service{
		cfg: cfg, db: db, notes: notes, log: log, limiter: limiter, signIn: signIn, oauth: oauthServer, now: now,
	}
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
	// FromPage is true for a request that a page has had a browser send.
	FromPage bool
	// Method is empty unless the proxy vouches for it.
	Method string
	// Headers yields the name and value of each header line that the proxy sent.
	Headers iter.Seq2[[]byte, []byte]
	// Unfiltered is true if the proxy will give the app the visitor's headers as they are.
	Unfiltered bool
	// ProxyText is the version that the proxy's text names, or 0.
	ProxyText int64
	Address   netip.Addr
}

// Identity is who the protected app is told is there. It is empty for nobody.
type Identity struct {
	User, Name, Email string
	Groups            []string
}

// Answer lets the request through as Identity or, if that is nil, sends the browser to Location.
type Answer struct {
	Identity *Identity
	// Authorization is what the app may see of that header.
	Authorization string
	Location      string
	Cookie        *http.Cookie
}

// visit is a request with all that the database knows of it.
type visit struct {
	Request
	site *account.Client
	// passHash is nil without the site's cookie, and session unless that has a live one.
	passHash []byte
	session  *store.SignedIn
	basic    basicCredentials
}

// Check judges a request to a protected site.
func (s *Service) Check(ctx context.Context, r Request) (*Answer, error) {
	v, err := s.lookUp(ctx, r)
	if err != nil {
		return nil, s.oauth.LogRefusal(err, nil, r.Address)
	}
	answer, err := s.checkVisit(ctx, v)
	if err != nil {
		return nil, s.oauth.LogRefusal(err, v.site, r.Address)
	}
	if answer.Identity != nil && answer.Identity.User != "" {
		s.noteProxyText(ctx, v)
	}
	return answer, nil
}

// webSchemes are for proxies that name a WebSocket's request by its own scheme.
var webSchemes = map[string]string{"ws": "http", "wss": "https"}

func (s *Service) lookUp(ctx context.Context, r Request) (*visit, error) {
	if r.Scheme == "" || r.Host == "" {
		return nil, forbidden("the proxy must send X-Forwarded-Proto and X-Forwarded-Host")
	}
	sent := cmp.Or(webSchemes[strings.ToLower(r.Scheme)], r.Scheme) + "://" + r.Host
	origin, _ := account.ParseOrigin(sent)
	v := &visit{Request: r, basic: readBasic(r.Authorization)}
	if cookie := r.Cookie(cookieName(origin, passCookie)); cookie != "" {
		v.passHash = secret.Hash(cookie)
	}
	found, err := s.db.LookUpSiteVisit(ctx, origin, v.passHash)
	if errors.Is(err, store.ErrNotFound) {
		return nil, forbidden("no client claims this site").Because(activity.UnknownSite, "sent", sent)
	} else if err != nil {
		return nil, err
	}
	if v.site = &found.Site; s.now().Before(found.Visitor.ExpiresAt) {
		v.session = new(found.Visitor) // a copy, which Touch may change
	}
	return v, nil
}

func (s *Service) checkVisit(ctx context.Context, v *visit) (*Answer, error) {
	switch {
	case v.site.ClientDisabled:
		return nil, forbidden("the client is disabled").Because(string(account.DeniedClientOff))
	case account.SameHost(v.site.ProtectedSite, s.cfg.Issuer):
		return nil, forbidden("the site shares its host name with the sign-in server").Because(activity.SiteSharesHost)
	case v.forgesIdentity():
		return nil, forbidden("the request has a header that an app could take for Remote-User or the like")
	case strings.HasPrefix(v.URI, callbackPath+"?"):
		return s.redeemTicket(ctx, v.site, v.Request)
	case v.site.IsOpen(v.URI) && !v.overridesPath():
		return s.passOpen(ctx, v)
	}
	if preflight, err := s.admitsPreflight(ctx, v); err != nil {
		return nil, err
	} else if preflight {
		return v.pass(&Identity{}), nil
	}
	who, err := s.identify(ctx, v)
	switch {
	case errors.Is(err, errMustSignIn):
		return s.sendToSignIn(v.site, v.Request, oauth.SiteSignIn{URI: returnURI(v.URI)})
	case err != nil:
		return nil, err
	}
	return v.pass(who), nil
}

// pass keeps an app password from the app, also one that is wrong here: it may be right elsewhere.
func (v *visit) pass(who *Identity) *Answer {
	if v.basic.revealsAppPassword {
		return &Answer{Identity: who}
	}
	return &Answer{Identity: who, Authorization: v.Authorization}
}

func forbidden(description string) *oauth.Error {
	return oauth.NewError("access_denied", description).WithStatus(http.StatusForbidden)
}

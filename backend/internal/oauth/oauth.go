// Package oauth is the protocol: OAuth 2 and OpenID Connect, with
// plain structs in and out and nothing of HTTP but status codes.
package oauth

import (
	"net/netip"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

// The endpoints' paths.
const (
	AuthorizePath    = "/dialog/authorize"
	TokenPath        = "/oauth/token"
	IntrospectPath   = "/oauth/introspect"
	RevokePath       = "/oauth/token/revoke"
	UserinfoPath     = "/oauth/userinfo"
	JWKSPath         = "/oauth/jwks"
	LogoutPath       = "/oauth/logout"
	DevicePath       = "/oauth/device"
	VerificationPath = "/device"
)

// Server answers the protocol's requests.
type Server struct {
	cfg     *config.Config
	db      *store.Store
	box     *secret.Box
	notes   *note.Sealer
	ring    *keys.Ring
	log     *activity.Log
	signIn  *signin.Service
	limiter *throttle.Limiter
	now     func() time.Time
}

// New returns a server that tells the time by now.
func New(cfg *config.Config, db *store.Store, box *secret.Box, ring *keys.Ring, log *activity.Log,
	signIn *signin.Service, limiter *throttle.Limiter, now func() time.Time,
) *Server {
	return &Server{
		cfg: cfg, db: db, box: box, notes: note.NewSealer(box, db, now), ring: ring, log: log,
		signIn: signIn, limiter: limiter, now: now,
	}
}

// Request is a client's call to one of the endpoints that authenticate it.
type Request struct {
	Params Params
	// JSON is true if the parameters came as that, as only collab-auth's clients send them.
	JSON          bool
	Authorization string // the header
	Address       netip.Addr
	// BehindUnknownProxy is as in signin.Visitor. Only the token and device endpoints need it.
	BehindUnknownProxy bool
	// Origin is the header, which is set if a web page had a browser send the request.
	Origin string
}

func (r Request) visitor(client *account.Client) signin.Visitor {
	return signin.Visitor{
		Address: r.Address, BehindUnknownProxy: r.BehindUnknownProxy, Client: client, FromOtherPage: r.fromOtherPage(client),
	}
}

// fromOtherPage reports whether a page sent the request that is not at one of the client's redirect URIs.
func (r Request) fromOtherPage(client *account.Client) bool {
	if r.Origin == "" {
		return false
	}
	return !slices.ContainsFunc(client.AllowedRedirectURI, func(uri string) bool {
		return strings.HasPrefix(uri+"/", r.Origin+"/")
	})
}

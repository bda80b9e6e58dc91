package oauth

import (
	"cmp"
	"context"
	"net/http"
	"net/netip"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// ActiveToken is a token that counts at this moment. Its client and user may be shared with other requests.
type ActiveToken struct {
	store.AccessToken
	Client         *account.Client
	User           *account.User // zero for a client's own token
	AuthTime       time.Time
	IsRefreshToken bool
	// ExpiresIn is the seconds that it has left.
	ExpiresIn int64
}

// Subject is the user's ID or, for a client's own token, the client's.
func (t *ActiveToken) Subject() string { return cmp.Or(t.User.ID, t.Client.ID) }

// HasUser reports whether the token stands for a user.
func (t *ActiveToken) HasUser() bool { return t.User.ID != "" }

// Introspect is RFC 7662. It returns nil for a token that does not count.
func (s *Server) Introspect(ctx context.Context, r Request) (*ActiveToken, error) {
	var lookup *store.IntrospectionLookup
	caller, err := s.authenticate(ctx, r, func(ctx context.Context, clientID string) (_ *account.Client, err error) {
		if lookup, err = s.db.LookUpIntrospection(ctx, clientID, secret.Hash(r.Params["token"])); err != nil {
			return nil, err
		}
		return &lookup.Caller, nil
	})
	if err != nil {
		return nil, err
	}
	if err := permitIntrospection(caller, r.Params); err != nil {
		return nil, s.LogRefusal(err, caller, r.Address)
	}
	s.log.Introspected(caller)
	switch {
	case lookup.Client.ID != "":
		if token := s.ifActive(&lookup.TokenWithHolder); token != nil && s.audienceIncludes(caller, token) {
			return s.holdToCaller(caller, token, r.Address), nil
		}
	case r.Params["token_type_hint"] == "refresh_token":
		return s.activeRefreshToken(ctx, caller.ID, r.Params["token"])
	}
	return nil, nil
}

func permitIntrospection(caller *account.Client, params Params) error {
	if !caller.MayIntrospect() {
		return unauthorizedClient("introspection needs a client with a secret and the scope auth.info").
			WithStatus(http.StatusForbidden).Because(activity.LacksAuthInfo)
	}
	return params.require("token")
}

// holdToCaller keeps a user's token within that user's access at the app that asks about it, whichever client holds
// the token. It returns nil if the user is denied there. Users are not given or denied an API that signs nobody in,
// so the holder's rules alone decide for such a caller.
func (s *Server) holdToCaller(caller *account.Client, t *ActiveToken, address netip.Addr) *ActiveToken {
	isPlainAPI := !caller.IsAppOf(t.User) && t.Audience == s.cfg.Issuer
	if !t.HasUser() || caller.ID == t.Client.ID || isPlainAPI {
		return t
	}
	now := s.now() // read first, so that hours which end during the check still cap the token
	if s.LogRefusal(s.CheckAccess(t.User, caller, "access_denied"), caller, address) != nil {
		return nil
	}
	t.ExpiresAt = account.CapAccess(t.User, caller, now, t.ExpiresAt)
	t.ExpiresIn = t.ExpiresAt.Unix() - now.Unix()
	return t
}

// activeToken needs no signature check: only a token that we issued has a row under its hash.
func (s *Server) activeToken(ctx context.Context, token string) (*ActiveToken, error) {
	held, err := s.db.TokenWithHolder(ctx, secret.Hash(token))
	if err != nil {
		return nil, store.IfMissing(err, nil)
	}
	return s.ifActive(held), nil
}

// activeRefreshToken answers only the token's owner, who has asked for one by
// name: an API must never take a refresh token for an access token.
func (s *Server) activeRefreshToken(ctx context.Context, callerID, token string) (*ActiveToken, error) {
	refresh, err := s.db.RefreshToken(ctx, secret.Hash(token))
	if err != nil || refresh.Grant.ClientID != callerID || !refresh.RotatedAt.IsZero() {
		return nil, store.IfMissing(err, nil)
	}
	client, err := s.db.Client(ctx, callerID)
	if err != nil {
		return nil, store.IfMissing(err, nil)
	}
	active := s.ifActive(&store.TokenWithHolder{
		AccessToken: store.AccessToken{
			Scope: refresh.Grant.Scope, Audience: refresh.Grant.Audience, IssuedAt: refresh.IssuedAt,
			ExpiresAt: refresh.ExpiresAt,
		},
		Client: *client, User: refresh.Grant.User, AuthTime: refresh.Grant.AuthTime,
	})
	if active != nil { // unlike an access token, it outlasts the hours
		active.IsRefreshToken, active.ExpiresAt = true, active.User.Cap(refresh.ExpiresAt)
	}
	return active, nil
}

// ifActive judges a token by its user and client as they are now. A scope that either has lost is gone.
func (s *Server) ifActive(held *store.TokenWithHolder) *ActiveToken {
	now := s.now()
	t := &ActiveToken{AccessToken: held.AccessToken, Client: &held.Client, User: &held.User, AuthTime: held.AuthTime}
	if t.HasUser() {
		if account.Deny(t.User, t.Client, now) != account.Allowed {
			return nil
		}
		t.ExpiresAt = account.CapAccess(t.User, t.Client, now, t.ExpiresAt)
		t.Scope = account.UserScope(t.User, t.Client, t.Scope)
	} else {
		if !t.Client.MayHoldOwnTokens() {
			return nil
		}
		t.AuthTime, t.Scope = t.IssuedAt, account.ClientScope(t.Client, t.Scope)
	}
	if t.Client.ClientDisabled || !now.Before(t.ExpiresAt) {
		return nil
	}
	t.Audience = cmp.Or(t.Audience, s.cfg.Issuer)
	t.ExpiresIn = t.ExpiresAt.Unix() - now.Unix()
	return t
}

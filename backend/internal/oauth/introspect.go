package oauth

import (
	"cmp"
	"context"
	"net/http"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// LiveToken is a token that counts at this moment.
type LiveToken struct {
	store.HeldToken
	IsRefreshToken bool
	// ExpiresIn is the seconds that it has left.
	ExpiresIn int64
}

// Subject is the user's ID or, for a client's own token, the client's.
func (t *LiveToken) Subject() string { return cmp.Or(t.User.ID, t.Client.ID) }

// HasUser reports whether the token stands for a user.
func (t *LiveToken) HasUser() bool { return t.User.ID != "" }

// Introspect is RFC 7662. It returns nil for a token that does not count.
func (s *Server) Introspect(ctx context.Context, r Request) (*LiveToken, error) {
	return asClient(ctx, s, r, func(client *account.Client) (*LiveToken, error) {
		if !client.MayIntrospect() {
			return nil, unauthorizedClient("introspection needs a client with a secret and the scope auth.info").
				status(http.StatusForbidden).because(activity.LacksAuthInfo)
		}
		if err := r.Params.require("token"); err != nil {
			return nil, err
		}
		s.log.Introspections.Add(1)
		live, err := s.liveToken(ctx, r.Params["token"])
		// Only its owner, asking by name, hears of a refresh token: an API must never take one for an access token.
		if live == nil && err == nil && r.Params["token_type_hint"] == "refresh_token" {
			return s.liveRefreshToken(ctx, client, r.Params["token"])
		}
		return live, err
	})
}

// liveToken needs no signature check: only a token that we issued has a row under its hash.
func (s *Server) liveToken(ctx context.Context, token string) (*LiveToken, error) {
	held, err := s.db.HeldToken(ctx, secret.Hash(token))
	if err != nil {
		return nil, ifMissing(err, nil)
	}
	return s.ifLive(held), nil
}

func (s *Server) liveRefreshToken(ctx context.Context, client *account.Client, token string) (*LiveToken, error) {
	refresh, err := s.db.RefreshToken(ctx, secret.Hash(token))
	if err != nil || refresh.Grant.ClientID != client.ID || !refresh.RotatedAt.IsZero() {
		return nil, ifMissing(err, nil)
	}
	live := s.ifLive(&store.HeldToken{
		AccessToken: store.AccessToken{Scope: refresh.Grant.Scope, IssuedAt: refresh.IssuedAt, ExpiresAt: refresh.ExpiresAt},
		Client:      *client, User: refresh.Grant.User, AuthTime: refresh.Grant.AuthTime,
	})
	if live != nil {
		live.IsRefreshToken = true
	}
	return live, nil
}

// ifLive judges a token by its user and client as they are now.
func (s *Server) ifLive(held *store.HeldToken) *LiveToken {
	now, t := s.now(), &LiveToken{HeldToken: *held}
	if t.HasUser() {
		if account.Deny(&t.User, &t.Client, now) != account.Allowed {
			return nil
		}
		t.ExpiresAt = t.User.Cap(t.ExpiresAt)
	} else {
		t.AuthTime = t.IssuedAt
	}
	if t.Client.ClientDisabled || !now.Before(t.ExpiresAt) {
		return nil
	}
	t.Audience = cmp.Or(t.Audience, s.cfg.Issuer)
	t.ExpiresIn = t.ExpiresAt.Unix() - now.Unix()
	return t
}

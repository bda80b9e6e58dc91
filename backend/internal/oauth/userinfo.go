package oauth

import (
	"cmp"
	"context"
	"errors"
	"net/http"

	"latchkey/backend/internal/account"
)

// ErrNoToken means that a request came without a bearer token, which RFC 6750 gives no error code.
var ErrNoToken = errors.New("no bearer token was sent; it belongs in the Authorization header, never in the URL")

var claimScopes = []string{account.ScopeOpenID, account.ScopeProfile, account.ScopeEmail, account.ScopeGroups}

// Userinfo is OpenID Connect Core, section 5.3.
func (s *Server) Userinfo(ctx context.Context, r Request) (map[string]any, error) {
	inHeader, _ := BearerToken(r.Authorization)
	inBody := r.Params["access_token"]
	if inHeader != "" && inBody != "" {
		return nil, InvalidRequest("send the token in the header or in the body, not in both")
	}
	token, err := s.RequireToken(ctx, cmp.Or(inHeader, inBody))
	if err != nil {
		return nil, err
	}
	// A plain OAuth client may ask for claims without openid.
	if !token.HasUser() || len(account.Intersect(token.Scope, claimScopes)) == 0 {
		e := NewError("insufficient_scope", "userinfo needs a user's token with openid, profile, email or groups").
			WithStatus(http.StatusForbidden)
		return nil, s.LogRefusal(e, token.Client, r.Address)
	}
	return s.userClaims(token.User, token.Client, token.Scope), nil
}

// RequireToken finds an active access token, or fails as RFC 6750 says.
func (s *Server) RequireToken(ctx context.Context, token string) (*ActiveToken, error) {
	if token == "" {
		return nil, ErrNoToken
	}
	active, err := s.activeToken(ctx, token)
	if active == nil && err == nil {
		return nil, NewError("invalid_token", "the access token is unknown, expired or revoked").
			WithStatus(http.StatusUnauthorized).unlogged()
	}
	return active, err
}

package oauth

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"

	"latchkey/backend/internal/account"
)

// ErrNoToken means that a request came without a bearer token, which RFC 6750 gives no error code.
var ErrNoToken = errors.New("no bearer token was sent; it belongs in the Authorization header, never in the URL")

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
	if !token.HasUser() || !slices.Contains(token.Scope, account.ScopeOpenID) {
		e := NewError("insufficient_scope", "userinfo needs a user's token with the scope openid").
			WithStatus(http.StatusForbidden)
		return nil, s.LogRefusal(e, &token.Client, r.Address)
	}
	return s.userClaims(&token.User, &token.Client, token.Scope), nil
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

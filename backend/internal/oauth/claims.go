package oauth

import (
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"slices"
	"strings"
	"unicode"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// userClaims are the same in the ID token and at userinfo, as many apps read only one of them.
// The level and the claims that an admin has set for this client are sent whatever the scope.
func (s *Server) userClaims(user *account.User, client *account.Client, scope []string) map[string]any {
	claims := map[string]any{"sub": user.ID}
	own := user.Apps[client.ClientID].Claims
	if slices.Contains(scope, account.ScopeProfile) {
		claims["name"], claims["preferred_username"] = user.Name, user.Username
		addNameParts(claims, cmp.Or(own.Text(account.ClaimName), user.Name))
	}
	if slices.Contains(scope, account.ScopeEmail) {
		claims["email"], claims["email_verified"] = user.Email(s.cfg.EmailDomain), true
	}
	if slices.Contains(scope, account.ScopeGroups) {
		claims["groups"] = account.Groups(user, client)
	}
	for name, value := range own {
		claims[name] = value
	}
	if own[account.ClaimEmail] != nil {
		claims["email_verified"] = true
	}
	switch level := user.LevelAt(client); {
	case level == "":
	case cmp.Or(client.LevelClaim, "groups") == "groups":
		groups, _ := claims["groups"].([]string)
		claims["groups"] = user.WithLevel(groups, client)
	default:
		claims[client.LevelClaim] = level
	}
	return claims
}

// addNameParts splits a name at its last space. One word is a given name alone.
func addNameParts(claims map[string]any, name string) {
	claims["given_name"] = name
	if i := strings.LastIndexFunc(name, unicode.IsSpace); i > 0 {
		claims["given_name"], claims["family_name"] = strings.TrimSpace(name[:i]), strings.TrimSpace(name[i:])
	}
}

// signIDToken follows OpenID Connect Core, sections 2 and 3.1.3.6.
func (s *Server) signIDToken(
	ctx context.Context, req tokenRequest, access *store.AccessToken, accessToken string,
) (string, error) {
	claims := s.userClaims(&req.grant.User, req.client, access.Scope)
	claims["iss"], claims["aud"] = s.cfg.Issuer, req.client.ClientID
	claims["iat"], claims["exp"] = access.IssuedAt.Unix(), access.ExpiresAt.Unix()
	claims["auth_time"], claims["sid"] = req.grant.AuthTime.Unix(), req.grant.SID
	claims["at_hash"] = base64.RawURLEncoding.EncodeToString(secret.Hash(accessToken)[:16])
	if req.nonce != "" {
		claims["nonce"] = req.nonce
	}
	return s.ring.SignIDToken(ctx, claims)
}

// idTokenHint is what an id_token_hint says.
type idTokenHint struct {
	Issuer   string `json:"iss"`
	Subject  string `json:"sub"`
	ClientID string `json:"aud"`
	SID      string `json:"sid"`
	AuthTime int64  `json:"auth_time"`
}

// readHint returns nil unless token is one of our ID tokens. It may have expired.
func (s *Server) readHint(ctx context.Context, token string) (*idTokenHint, error) {
	var h idTokenHint
	err := s.ring.ReadIDToken(ctx, token, &h)
	switch {
	case errors.Is(err, keys.ErrNotOurs):
		return nil, nil
	case err != nil:
		return nil, err
	case h.Issuer != s.cfg.Issuer:
		return nil, nil
	}
	return &h, nil
}

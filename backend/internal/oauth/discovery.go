package oauth

import (
	"context"
	"slices"

	"github.com/go-jose/go-jose/v4"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/keys"
)

// Metadata serves as both discovery documents (OpenID Connect Discovery and RFC 8414). It lists only what is on.
func (s *Server) Metadata() map[string]any {
	grants := slices.DeleteFunc(
		[]string{GrantCode, GrantRefresh, GrantClient, GrantDevice, GrantPassword, GrantImplicit},
		func(grant string) bool { return s.disablingSetting(grant) != "" })
	responseTypes, responseModes := []string{}, []string{ModeFragment, ModeFormPost}
	if slices.Contains(grants, GrantCode) {
		responseTypes, responseModes = append(responseTypes, "code"), append([]string{ModeQuery}, responseModes...)
	}
	if slices.Contains(grants, GrantImplicit) {
		responseTypes = append(responseTypes, "token")
	}
	scopes := slices.DeleteFunc(account.IdentityScopes(), func(scope string) bool {
		return scope == account.ScopeOffline && s.cfg.DisableRefreshGrant
	})
	withSecret := []string{"client_secret_basic", "client_secret_post"}
	orPublic := slices.Concat(withSecret, []string{"none"})
	issuer := s.cfg.Issuer
	metadata := map[string]any{
		"issuer":                 issuer,
		"authorization_endpoint": issuer + AuthorizePath,
		"token_endpoint":         issuer + TokenPath,
		"userinfo_endpoint":      issuer + UserinfoPath,
		"jwks_uri":               issuer + JWKSPath,
		"introspection_endpoint": issuer + IntrospectPath,
		"revocation_endpoint":    issuer + RevokePath,
		"end_session_endpoint":   issuer + LogoutPath,

		"grant_types_supported":                 grants,
		"response_types_supported":              responseTypes,
		"response_modes_supported":              responseModes,
		"scopes_supported":                      scopes,
		"subject_types_supported":               []string{"public"},
		"id_token_signing_alg_values_supported": []string{keys.IDTokenAlgorithm},
		"code_challenge_methods_supported":      []string{"S256"},
		"prompt_values_supported":               []string{"none", "login", "consent", "select_account"},
		"ui_locales_supported":                  i18n.Tags(),
		"claims_supported": []string{
			"iss", "sub", "aud", "exp", "iat", "auth_time", "nonce", "at_hash", "sid",
			"name", "given_name", "family_name", "preferred_username", "email", "email_verified", "groups",
		},

		"token_endpoint_auth_methods_supported":         orPublic,
		"revocation_endpoint_auth_methods_supported":    orPublic,
		"introspection_endpoint_auth_methods_supported": withSecret,

		"authorization_response_iss_parameter_supported": true,
		"backchannel_logout_supported":                   true,
		"backchannel_logout_session_supported":           true,
		"claims_parameter_supported":                     false,
		"request_parameter_supported":                    false,
		"request_uri_parameter_supported":                false,
	}
	if slices.Contains(grants, GrantDevice) {
		metadata["device_authorization_endpoint"] = issuer + DevicePath
	}
	return metadata
}

// JWKS returns the keys that verify this server's tokens.
func (s *Server) JWKS(ctx context.Context) (jose.JSONWebKeySet, error) { return s.ring.JWKS(ctx) }

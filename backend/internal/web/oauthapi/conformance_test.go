package oauthapi_test

// The cases of the OpenID Foundation's Basic OP and Config OP test plans, each
// named for its class in the conformance suite. They are our own reading of those
// cases, not a run of the suite.

import (
	"encoding/base64"
	"encoding/json"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/go-jose/go-jose/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

// completes checks what every successful case of the plan checks, and returns the ID token's claims.
func (a *app) completes(answer *webtest.Answer, options ...oauth2.AuthCodeOption) map[string]any {
	t := a.h.T
	t.Helper()
	assert.Subset(t, answer.Returned(), webtest.Values("state", "xyz", "iss", a.h.URL))
	assert.GreaterOrEqual(t, len(a.codeOf(answer)), 22, "128 bits")
	token := a.finish(answer, options...)
	claims := a.identity(token)
	info, err := a.h.provider.UserInfo(t.Context(), oauth2.StaticTokenSource(token))
	require.NoError(t, err)
	assert.Equal(t, a.h.anna.ID, claims["sub"])
	assert.Equal(t, a.h.anna.ID, info.Subject)
	return claims
}

func TestBasicOPSignIn(t *testing.T) {
	h := newHome(t)
	rp := h.app("rp")

	h.run("OIDCCServerTest", func(t *testing.T) {
		b := h.Browser()
		claims := rp.completes(b.SignIn(b.Get(rp.config("openid").AuthCodeURL("xyz", oidc.Nonce("n-0S6"))), "anna", webtest.Password))
		assert.Equal(t, "n-0S6", claims["nonce"])
		assert.NotContains(t, claims, "name", "which was not asked for")
	})
	h.run("OIDCCServerTestClientSecretPost", func(t *testing.T) {
		config := rp.config()
		config.Endpoint.AuthStyle = oauth2.AuthStyleInParams
		token, err := config.Exchange(t.Context(), rp.code())
		require.NoError(t, err)
		rp.identity(token)
	})
	h.run("OIDCCResponseTypeMissing", func(*testing.T) { h.sentBack(rp.open("response_type", ""), "invalid_request") })
	h.run("OIDCCIdTokenSignature", func(t *testing.T) {
		token := rp.signIn("openid")
		rp.identity(token)
		header := jwtPart(t, idTokenOf(token), 0)
		assert.Equal(t, "RS256", header["alg"])
		assert.NotEmpty(t, header["kid"])
	})
	h.run("OIDCCIdTokenUnsigned", func(t *testing.T) { // the suite skips it for a server that does not offer none
		assert.NotContains(t, h.ok(h.Browser().Get("/.well-known/openid-configuration"))["id_token_signing_alg_values_supported"], "none")
	})
	h.run("OIDCCEnsureRequestWithoutNonceSucceedsForCodeFlow", func(t *testing.T) { assert.NotContains(t, rp.completes(rp.open()), "nonce") })
	h.run("OIDCCEnsurePostRequestSucceeds", func(*testing.T) { rp.completes(h.phone().Post(oauth.AuthorizePath, rp.request())) })
	h.run("OIDCCEnsureRequestWithValidPkceSucceeds", func(*testing.T) {
		rp.completes(rp.open("code_challenge", sampleChallenge, "code_challenge_method", "S256"), oauth2.VerifierOption(sampleVerifier))
	})
	h.run("OIDCCEnsureRegisteredRedirectUri", func(*testing.T) { h.shown(rp.open("redirect_uri", webtest.RedirectURI+"/x"), "redirect_uri") })

	for name, ignored := range map[string][]string{
		"OIDCCDisplayPage":  {"display", "page"},
		"OIDCCDisplayPopup": {"display", "popup"},
		"OIDCCEnsureRequestWithUnknownParameterSucceeds": {"extra", "foobar"},
		"OIDCCUiLocales":     {"ui_locales", "se"},
		"OIDCCClaimsLocales": {"claims_locales", "se"},
		// For these two the suite also warns that no acr, and no name, comes back.
		"OIDCCEnsureRequestWithAcrValuesSucceeds": {"acr_values", "1 2"},
		"OIDCCClaimsEssential":                    {"claims", `{"userinfo":{"name":{"essential":true}}}`},
	} {
		h.run(name, func(*testing.T) { rp.completes(rp.open(ignored...)) })
	}

	object := func(redirectURI string) string {
		return unsignedJWT("JWT", base64.RawURLEncoding.EncodeToString([]byte(`{"client_id":"rp","redirect_uri":"`+redirectURI+`"}`)))
	}
	h.run("OIDCCRequestUriUnsignedSupportedCorrectlyOrRejectedAsUnsupported", func(*testing.T) {
		h.sentBack(rp.open("request_uri", "https://app.example/request.jwt"), "request_uri_not_supported")
	})
	h.run("OIDCCUnsignedRequestObjectSupportedCorrectlyOrRejectedAsUnsupported", func(*testing.T) {
		h.sentBack(rp.open("request", object(webtest.RedirectURI)), "request_not_supported")
	})
	h.run("OIDCCEnsureRequestObjectWithRedirectUri", func(*testing.T) {
		h.shown(rp.open("request", object(webtest.RedirectURI), "redirect_uri", webtest.RedirectURI+"_invalid"), "redirect_uri")
	})
}

func TestBasicOPClaims(t *testing.T) {
	h := newHome(t)
	rp := h.app("rp")
	token := rp.signIn("openid").AccessToken
	for name, answer := range map[string]*webtest.Answer{
		"OIDCCUserInfoGet":        h.userinfo(token),
		"OIDCCUserInfoPostHeader": h.Browser().Send(http.MethodPost, oauth.UserinfoPath, "", "Authorization", "Bearer "+token),
		"OIDCCUserInfoPostBody":   h.Browser().Post(oauth.UserinfoPath, webtest.Values("access_token", token)),
	} {
		h.run(name, func(t *testing.T) {
			assert.Equal(t, map[string]any{"sub": h.anna.ID}, h.ok(answer))
			assert.Equal(t, "application/json", answer.Header.Get("Content-Type"))
		})
	}
	for name, c := range map[string]struct{ scope, claims string }{
		"OIDCCScopeProfile":                 {"openid profile", "sub name preferred_username"},
		"OIDCCScopeEmail":                   {"openid email", "sub email email_verified"},
		"OIDCCScopeAddress":                 {"openid address", "sub"},
		"OIDCCScopePhone":                   {"openid phone", "sub"},
		"OIDCCScopeAll":                     {"openid address email phone profile", "sub name preferred_username email email_verified"},
		"OIDCEnsureOtherScopeOrderSucceeds": {"email openid", "sub email email_verified"},
	} {
		h.run(name, func(t *testing.T) {
			token := rp.signIn(c.scope)
			rp.identity(token)
			assert.ElementsMatch(t, strings.Fields(c.claims), slices.Collect(maps.Keys(h.ok(h.userinfo(token.AccessToken)))))
		})
	}
}

func TestBasicOPSessions(t *testing.T) {
	h := newHome(t)
	rp := h.app("rp")

	h.run("OIDCCPromptNoneNotLoggedIn", func(*testing.T) { h.sentBack(h.Browser().Get(rp.link("prompt", "none")), "login_required") })
	h.run("OIDCCLoginHint", func(t *testing.T) {
		b := h.Browser()
		login := b.Get(rp.link("login_hint", "anna"))
		assert.Contains(t, login.Body, `value="anna"`)
		rp.completes(b.SignIn(login, "anna", webtest.Password))
	})
	for name, asked := range map[string][]string{"OIDCCPromptLogin": {"prompt", "login"}, "OIDCCMaxAge1": {"max_age", "1"}} {
		h.run(name, func(t *testing.T) {
			first := rp.completes(rp.open())
			second := rp.completes(h.phone().SignIn(h.later(rp, asked...), "anna", webtest.Password))
			assert.Greater(t, second["auth_time"], first["auth_time"])
		})
	}
	for name, asked := range map[string][]string{
		"OIDCCPromptNoneLoggedIn": {"prompt", "none"},
		"OIDCCMaxAge10000":        {"max_age", "10000"},
		"OIDCCIdTokenHint":        {"prompt", "none", "id_token_hint", idTokenOf(rp.signIn("openid"))},
	} {
		h.run(name, func(t *testing.T) {
			first := rp.completes(rp.open())
			require.NotZero(t, first["auth_time"])
			assert.Equal(t, first["auth_time"], rp.completes(h.later(rp, asked...))["auth_time"])
		})
	}
	for name, wait := range map[string]time.Duration{"OIDCCAuthCodeReuse": 0, "OIDCCAuthCodeReuseAfter30Seconds": 30 * time.Second} {
		h.run(name, func(*testing.T) {
			code := rp.code()
			token := h.tokens(rp.redeem(code))
			h.Advance(wait)
			h.refused(rp.redeem(code), 400, "invalid_grant", "used before")
			h.refused(h.userinfo(token.AccessToken), 401, "invalid_token", "revoked")
		})
	}
	h.run("OIDCCRefreshToken", func(t *testing.T) {
		token := rp.finish(h.phone().Submit(rp.open("scope", "openid offline_access", "prompt", "consent", "nonce", "n"), consentAction))
		h.Advance(time.Minute)
		refreshed := h.tokens(rp.refresh(token))
		first, second := rp.identity(token), rp.identity(refreshed)
		for _, claim := range []string{"iss", "sub", "aud", "auth_time"} {
			assert.Equal(t, first[claim], second[claim], claim)
		}
		assert.Greater(t, second["iat"], first["iat"])
		assert.NotContains(t, second, "nonce")
		h.ok(h.userinfo(refreshed.AccessToken))
		h.refused(h.app("second").refresh(refreshed), 400, "invalid_grant", "another client")
	})
}

func TestConfigOPOIDCCDiscoveryEndpointVerification(t *testing.T) {
	const issuer = "https://auth.example"
	h := newHome(t, "SITE_AUTH_URL", issuer+"/")
	answer := h.Browser().Get("/.well-known/openid-configuration", "Host", "other.example", "X-Forwarded-Host", "other.example")
	metadata := h.ok(answer)
	assert.Equal(t, "application/json", answer.Header.Get("Content-Type"))
	assert.Subset(t, metadata, map[string]any{
		"issuer": issuer, "authorization_endpoint": issuer + "/dialog/authorize", "token_endpoint": issuer + "/oauth/token",
		"userinfo_endpoint": issuer + "/oauth/userinfo", "jwks_uri": issuer + "/oauth/jwks", "end_session_endpoint": issuer + "/oauth/logout",
		"introspection_endpoint": issuer + "/oauth/introspect", "revocation_endpoint": issuer + "/oauth/token/revoke",
		"device_authorization_endpoint": issuer + "/oauth/device",
		"request_parameter_supported":   false, "request_uri_parameter_supported": false, "claims_parameter_supported": false,
		"authorization_response_iss_parameter_supported": true,
	})
	for name, needed := range map[string]string{
		"response_types_supported": "code", "subject_types_supported": "public", "id_token_signing_alg_values_supported": "RS256",
		"scopes_supported": "openid", "claims_supported": "sub", "grant_types_supported": "authorization_code",
		"code_challenge_methods_supported": "S256", "token_endpoint_auth_methods_supported": "client_secret_basic",
	} {
		require.IsType(t, []any{}, metadata[name], name)
		assert.Contains(t, metadata[name], needed)
	}

	var set jose.JSONWebKeySet
	require.NoError(t, json.Unmarshal([]byte(h.Browser().Get(oauth.JWKSPath).Body), &set))
	require.Len(t, set.Keys, 2)
	for _, key := range set.Keys {
		assert.True(t, key.Valid() && key.IsPublic())
		assert.Equal(t, "sig", key.Use)
		assert.Len(t, set.Key(key.KeyID), 1)
	}
}

func TestBothDiscoveryDocumentsAgreeHoweverTheIssuerWasTyped(t *testing.T) {
	h := newHome(t)
	want := h.ok(h.Browser().Get("/.well-known/openid-configuration"))
	for _, path := range []string{"/.well-known/oauth-authorization-server", "/.well-known/openid-configuration/", "//.well-known/openid-configuration"} {
		assert.Equal(t, want, h.ok(h.Browser().Get(path)), path)
	}
}

package oauthapi_test

// The cases of the OpenID Foundation's Basic OP and Config OP test plans, each
// named for its class in the conformance suite. They are our own reading of those
// cases, not a run of the suite.

import (
	"encoding/base64"
	"encoding/json"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

// planApp is the app of the Basic OP cases. It asks for its answers by one response mode, or "" for the default.
type planApp struct {
	*app
	mode string
}

func TestBasicOP(t *testing.T) { runBasicPlan(t, "") }

func runBasicPlan(t *testing.T, mode string) {
	t.Parallel()
	for name, cases := range map[string]func(*home, planApp){
		"SignIn": basicSignIn, "RequestObjects": basicRequestObjects, "Claims": basicClaims,
		"Sessions": basicSessions, "Tokens": basicTokens,
	} {
		t.Run(name, func(t *testing.T) {
			h := newHome(t)
			cases(h, planApp{h.app("rp"), mode})
		})
	}
}

func (rp planApp) inMode(pairs []string) []string {
	return append([]string{"response_mode", rp.mode}, pairs...)
}

func (rp planApp) link(pairs ...string) string { return rp.app.link(rp.inMode(pairs)...) }

func (rp planApp) open(pairs ...string) *webtest.Answer { return rp.app.open(rp.inMode(pairs)...) }

func (rp planApp) openLater(pairs ...string) *webtest.Answer {
	return rp.h.later(rp.app, rp.inMode(pairs)...)
}

// received is what the browser brings to the redirect URI, which must come by the app's mode.
func (rp planApp) received(answer *webtest.Answer) url.Values {
	rp.h.T.Helper()
	if rp.mode == oauth.ModeFormPost {
		return postedToApp(rp.h.T, answer)
	}
	require.True(rp.h.T, strings.HasPrefix(answer.Header.Get("Location"), webtest.RedirectURI+"?"), answer.Body)
	return answer.Returned()
}

func (rp planApp) isRefused(answer *webtest.Answer, code string) {
	rp.h.T.Helper()
	received := rp.received(answer)
	assert.Regexp(rp.h.T, `^[ !#-\[\]-~]+$`, received.Get("error_description"))
	received.Del("error_description")
	assert.Equal(rp.h.T, webtest.Values("error", code, "state", "xyz", "iss", rp.h.URL), received)
}

func (rp planApp) codeOf(answer *webtest.Answer) string {
	rp.h.T.Helper()
	received := rp.received(answer)
	code := received.Get("code")
	assert.GreaterOrEqual(rp.h.T, len(code), 22, "128 bits")
	assert.Equal(rp.h.T, webtest.Values("code", code, "state", "xyz", "iss", rp.h.URL), received)
	return code
}

func (rp planApp) finish(answer *webtest.Answer, options ...oauth2.AuthCodeOption) *oauth2.Token {
	rp.h.T.Helper()
	token, err := rp.config().Exchange(rp.h.T.Context(), rp.codeOf(answer), options...)
	require.NoError(rp.h.T, err)
	return token
}

// completes checks what every successful case of the plan checks, and returns the ID token's claims.
func (rp planApp) completes(answer *webtest.Answer, options ...oauth2.AuthCodeOption) map[string]any {
	t := rp.h.T
	t.Helper()
	token := rp.finish(answer, options...)
	claims := rp.identity(token)
	info, err := rp.h.provider.UserInfo(t.Context(), oauth2.StaticTokenSource(token))
	require.NoError(t, err)
	assert.Equal(t, rp.h.anna.ID, claims["sub"])
	assert.Equal(t, rp.h.anna.ID, info.Subject)
	return claims
}

func basicSignIn(h *home, rp planApp) {
	h.run("OIDCCServerTest", func(t *testing.T) {
		b := h.Browser()
		claims := rp.completes(b.SignIn(b.Get(rp.link("nonce", "n-0S6")), "anna", webtest.Password))
		assert.Equal(t, "n-0S6", claims["nonce"])
		assert.NotContains(t, claims, "name", "which was not asked for")
	})
	h.run("OIDCCServerTestClientSecretPost", func(t *testing.T) {
		config := rp.config()
		config.Endpoint.AuthStyle = oauth2.AuthStyleInParams
		token, err := config.Exchange(t.Context(), rp.codeOf(rp.open()))
		require.NoError(t, err)
		rp.identity(token)
	})
	h.run("OIDCCResponseTypeMissing", func(*testing.T) {
		rp.isRefused(rp.open("response_type", ""), "invalid_request")
	})
	h.run("OIDCCIdTokenSignature", func(t *testing.T) {
		token := rp.finish(rp.open())
		rp.identity(token)
		header := jwtPart(t, idTokenOf(token), 0)
		assert.Equal(t, "RS256", header["alg"])
		assert.NotEmpty(t, header["kid"])
	})
	h.run("OIDCCIdTokenUnsigned", func(t *testing.T) { // the suite skips it for a server that does not offer none
		metadata := h.ok(h.Browser().Get("/.well-known/openid-configuration"))
		assert.NotContains(t, metadata["id_token_signing_alg_values_supported"], "none")
	})
	h.run("OIDCCEnsureRequestWithoutNonceSucceedsForCodeFlow", func(t *testing.T) {
		assert.NotContains(t, rp.completes(rp.open()), "nonce")
	})
	h.run("OIDCCAlternateHappyFlow", func(t *testing.T) {
		path, query, _ := strings.Cut(rp.link("scope", "email openid"), "?")
		parameters := strings.Split(query, "&")
		slices.Reverse(parameters)
		token := rp.finish(h.phone().Get(path + "?" + strings.Join(parameters, "&")))
		rp.identity(token)
		assert.Contains(t, h.ok(h.userinfo(token.AccessToken)), "email")
	})
	h.run("OIDCCEnsurePostRequestSucceeds", func(*testing.T) {
		rp.completes(h.phone().Post(oauth.AuthorizePath, rp.request("response_mode", rp.mode)))
	})
	h.run("OIDCCEnsureRequestWithValidPkceSucceeds", func(*testing.T) {
		answer := rp.open("code_challenge", sampleChallenge, "code_challenge_method", "S256")
		rp.completes(answer, oauth2.VerifierOption(sampleVerifier))
	})
	h.run("OIDCCEnsureRegisteredRedirectUri", func(t *testing.T) {
		page := rp.open("redirect_uri", webtest.RedirectURI+"/x")
		h.shown(page, "redirect_uri")
		assert.NotContains(t, page.Body, "<form")
	})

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
}

// basicRequestObjects departs from the suite, which puts state and response_mode in the object alone.
// Latchkey reads no object, so here they stand beside it.
func basicRequestObjects(h *home, rp planApp) {
	claims := `{"client_id":"rp","redirect_uri":"` + webtest.RedirectURI + `"}`
	object := unsignedJWT("JWT", base64.RawURLEncoding.EncodeToString([]byte(claims)))
	h.run("OIDCCRequestUriUnsignedSupportedCorrectlyOrRejectedAsUnsupported", func(*testing.T) {
		rp.isRefused(rp.open("request_uri", "https://app.example/request.jwt"), "request_uri_not_supported")
	})
	h.run("OIDCCUnsignedRequestObjectSupportedCorrectlyOrRejectedAsUnsupported", func(*testing.T) {
		rp.isRefused(rp.open("request", object), "request_not_supported")
	})
	h.run("OIDCCEnsureRequestObjectWithRedirectUri", func(*testing.T) {
		h.shown(rp.open("request", object, "redirect_uri", webtest.RedirectURI+"_invalid"), "redirect_uri")
	})
}

func basicClaims(h *home, rp planApp) {
	token, b := rp.finish(rp.open()).AccessToken, h.Browser()
	for name, answer := range map[string]*webtest.Answer{
		"OIDCCUserInfoGet":        h.userinfo(token),
		"OIDCCUserInfoPostHeader": b.Send(http.MethodPost, oauth.UserinfoPath, "", "Authorization", "Bearer "+token),
		"OIDCCUserInfoPostBody":   b.Post(oauth.UserinfoPath, webtest.Values("access_token", token)),
	} {
		h.run(name, func(t *testing.T) {
			assert.Equal(t, map[string]any{"sub": h.anna.ID}, h.ok(answer))
			assert.Equal(t, "application/json", answer.Header.Get("Content-Type"))
		})
	}
	for name, c := range map[string]struct{ scope, claims string }{
		"OIDCCScopeProfile": {"openid profile", "sub name given_name family_name preferred_username"},
		"OIDCCScopeEmail":   {"openid email", "sub email email_verified"},
		"OIDCCScopeAddress": {"openid address", "sub"},
		"OIDCCScopePhone":   {"openid phone", "sub"},
		"OIDCCScopeAll":     {"openid address email phone profile", "sub name given_name family_name preferred_username email email_verified"},
	} {
		h.run(name, func(t *testing.T) {
			token := rp.finish(rp.open("scope", c.scope))
			rp.identity(token)
			info := h.ok(h.userinfo(token.AccessToken))
			assert.ElementsMatch(t, strings.Fields(c.claims), slices.Collect(maps.Keys(info)))
		})
	}
}

func basicSessions(h *home, rp planApp) {
	h.run("OIDCCPromptNoneNotLoggedIn", func(*testing.T) {
		rp.isRefused(h.Browser().Get(rp.link("prompt", "none")), "login_required")
	})
	h.run("OIDCCLoginHint", func(t *testing.T) {
		b := h.Browser()
		login := b.Get(rp.link("login_hint", "anna"))
		assert.Contains(t, login.Body, `value="anna"`)
		rp.completes(b.SignIn(login, "anna", webtest.Password))
	})
	for name, asked := range map[string][]string{
		"OIDCCPromptLogin": {"prompt", "login"},
		"OIDCCMaxAge1":     {"max_age", "1"},
	} {
		h.run(name, func(t *testing.T) {
			first := rp.completes(rp.open())
			second := rp.completes(h.phone().SignIn(rp.openLater(asked...), "anna", webtest.Password))
			assert.Greater(t, second["auth_time"], first["auth_time"])
		})
	}
	for name, asked := range map[string][]string{
		"OIDCCPromptNoneLoggedIn": {"prompt", "none"},
		"OIDCCMaxAge10000":        {"max_age", "10000"},
		"OIDCCIdTokenHint":        {"prompt", "none", "id_token_hint", idTokenOf(rp.finish(rp.open()))},
	} {
		h.run(name, func(t *testing.T) {
			first := rp.completes(rp.open())
			require.NotZero(t, first["auth_time"])
			assert.Equal(t, first["auth_time"], rp.completes(rp.openLater(asked...))["auth_time"])
		})
	}
}

func basicTokens(h *home, rp planApp) {
	for name, wait := range map[string]time.Duration{
		"OIDCCAuthCodeReuse":               0,
		"OIDCCAuthCodeReuseAfter30Seconds": 30 * time.Second,
	} {
		h.run(name, func(*testing.T) {
			code := rp.codeOf(rp.open())
			token := h.tokens(rp.redeem(code))
			h.Advance(wait)
			h.refused(rp.redeem(code), 400, "invalid_grant", "used before")
			h.refused(h.userinfo(token.AccessToken), 401, "invalid_token", "revoked")
		})
	}
	h.run("OIDCCRefreshToken", func(t *testing.T) {
		consent := rp.open("scope", "openid offline_access", "prompt", "consent", "nonce", "n")
		token := rp.finish(h.phone().Submit(consent, consentAction))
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
	answer := h.Browser().Get("/.well-known/openid-configuration",
		"Host", "other.example", "X-Forwarded-Host", "other.example")
	metadata := h.ok(answer)
	assert.Equal(t, "application/json", answer.Header.Get("Content-Type"))
	assert.Subset(t, metadata, map[string]any{
		"issuer":                                         issuer,
		"authorization_endpoint":                         issuer + "/dialog/authorize",
		"token_endpoint":                                 issuer + "/oauth/token",
		"userinfo_endpoint":                              issuer + "/oauth/userinfo",
		"jwks_uri":                                       issuer + "/oauth/jwks",
		"end_session_endpoint":                           issuer + "/oauth/logout",
		"introspection_endpoint":                         issuer + "/oauth/introspect",
		"revocation_endpoint":                            issuer + "/oauth/token/revoke",
		"device_authorization_endpoint":                  issuer + "/oauth/device",
		"request_parameter_supported":                    false,
		"request_uri_parameter_supported":                false,
		"claims_parameter_supported":                     false,
		"authorization_response_iss_parameter_supported": true,
	})
	for name, needed := range map[string]string{
		"response_types_supported":              "code",
		"subject_types_supported":               "public",
		"id_token_signing_alg_values_supported": "RS256",
		"scopes_supported":                      "openid",
		"claims_supported":                      "sub",
		"grant_types_supported":                 "authorization_code",
		"code_challenge_methods_supported":      "S256",
		"token_endpoint_auth_methods_supported": "client_secret_basic",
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
	for _, path := range []string{
		"/.well-known/oauth-authorization-server", "/.well-known/openid-configuration/",
		"//.well-known/openid-configuration",
	} {
		assert.Equal(t, want, h.ok(h.Browser().Get(path)), path)
	}
}

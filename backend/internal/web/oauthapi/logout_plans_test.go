package oauthapi_test

// The cases of the OpenID Foundation's RP-Initiated Logout OP test plan, each named for its class
// in the conformance suite. They are our own reading of those cases, not a run of the suite.

import (
	"encoding/json"
	"maps"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/go-jose/go-jose/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

const postLogoutURI = "https://app.example/signed-out"

func returnsAfterLogout(c *account.Client) { c.PostLogoutRedirectURI = []string{postLogoutURI} }

// planState is longer than 128 characters, and has each one that RFC 6749, appendix A.5, allows.
var planState = func() string {
	var state []byte
	for c := byte(' '); c <= '~'; c++ {
		state = append(state, c, c)
	}
	return string(state)
}()

// planVisit is how each case of the logout plans begins: a new browser has signed in to the app.
type planVisit struct {
	rp      *app
	browser *webtest.Browser
	idToken string
	claims  map[string]any
}

func (a *app) beginVisit() planVisit {
	a.h.T.Helper()
	b := a.h.Browser()
	answer := b.SignIn(b.Get(a.link("state", planState, "nonce", "n")), "anna", webtest.Password)
	assert.Equal(a.h.T, planState, answer.Returned().Get("state"))
	token := a.finish(answer)
	a.h.ok(a.h.userinfo(token.AccessToken))
	return planVisit{a, b, idTokenOf(token), a.identity(token)}
}

// endSession sends the plans' request, changed by pairs of name and value. An empty value leaves one out.
func (v planVisit) endSession(pairs ...string) *webtest.Answer {
	query := webtest.Values("id_token_hint", v.idToken, "post_logout_redirect_uri", postLogoutURI, "state", planState)
	maps.Copy(query, webtest.Values(pairs...))
	maps.DeleteFunc(query, func(_ string, values []string) bool { return values[0] == "" })
	return v.browser.Get(strings.TrimSuffix(oauth.LogoutPath+"?"+query.Encode(), "?"))
}

func (v planVisit) askSilently() *webtest.Answer { return v.browser.Get(v.rp.link("prompt", "none")) }

// returnsWith checks that the browser is signed out, and goes back with these parameters and no others.
func (v planVisit) returnsWith(answer *webtest.Answer, want url.Values) {
	h := v.rp.h
	h.T.Helper()
	address, _, _ := strings.Cut(answer.Header.Get("Location"), "?")
	require.Equal(h.T, postLogoutURI, address, answer.Body)
	assert.Equal(h.T, want, answer.Returned())
	h.sentBack(v.askSilently(), "login_required")
}

// staysSignedOut checks that the browser is signed out, is told so, and is sent nowhere.
func (v planVisit) staysSignedOut(page *webtest.Answer) {
	h := v.rp.h
	h.T.Helper()
	assert.Equal(h.T, http.StatusOK, page.Status, page.Header.Get("Location"))
	assert.Contains(h.T, page.Body, "You are signed out")
	h.sentBack(v.askSilently(), "login_required")
}

// confirm checks that the page asks and that nothing has happened yet, and then says yes.
func (v planVisit) confirm(page *webtest.Answer) *webtest.Answer {
	t := v.rp.h.T
	t.Helper()
	require.Equal(t, http.StatusOK, page.Status, page.Header.Get("Location"))
	require.Contains(t, page.Body, "Sign out?")
	v.rp.codeOf(v.askSilently())
	return v.browser.Submit(page, "/logout")
}

// secureMetadata is the discovery document of an https issuer, whose endpoints must all be https too.
func secureMetadata(t *testing.T) map[string]any {
	h := newHome(t, "SITE_AUTH_URL", "https://auth.example")
	metadata := h.ok(h.Browser().Get("/.well-known/openid-configuration"))
	for name, value := range metadata {
		if strings.HasSuffix(name, "_endpoint") {
			assert.Regexp(t, `^https://auth\.example/`, value, name)
		}
	}
	return metadata
}

func TestRPInitiatedLogoutOPOIDCCRpInitiatedLogoutDiscoveryEndpointVerification(t *testing.T) {
	assert.Equal(t, "https://auth.example"+oauth.LogoutPath, secureMetadata(t)["end_session_endpoint"])
}

func TestRPInitiatedLogoutOP(t *testing.T) {
	h := newHome(t)
	rp := h.app("rp", returnsAfterLogout)

	h.run("OIDCCRpInitiatedLogout", func(*testing.T) {
		v := rp.beginVisit()
		v.returnsWith(v.endSession(), webtest.Values("state", planState))
	})
	h.run("OIDCCRpInitiatedLogoutNoState", func(*testing.T) {
		v := rp.beginVisit()
		v.returnsWith(v.endSession("state", ""), url.Values{})
	})
	h.run("OIDCCRpInitiatedLogoutNoPostLogoutRedirectUri", func(*testing.T) {
		v := rp.beginVisit()
		v.staysSignedOut(v.endSession("post_logout_redirect_uri", ""))
	})

	// The plan allows an error page or a question for the rest, but never a return to the app.
	for name, change := range map[string][]string{
		"OIDCCRpInitiatedLogoutBadLogoutRedirectUri":          {"post_logout_redirect_uri", webtest.RedirectURI},
		"OIDCCRpInitiatedLogoutQueryAddedToLogoutRedirectUri": {"post_logout_redirect_uri", postLogoutURI + "?foo=bar"},
		"OIDCCRpInitiatedLogoutOnlyState":                     {"id_token_hint", "", "post_logout_redirect_uri", ""},
		"OIDCCRpInitiatedLogoutNoParams": {
			"id_token_hint", "", "post_logout_redirect_uri", "", "state", "",
		},
	} {
		h.run(name, func(*testing.T) {
			v := rp.beginVisit()
			v.staysSignedOut(v.confirm(v.endSession(change...)))
		})
	}
	h.run("OIDCCRpInitiatedLogoutModifiedIdTokenHint", func(*testing.T) {
		v := rp.beginVisit()
		unsigned := unsignedJWT("JWT", strings.Split(v.idToken, ".")[1])
		v.staysSignedOut(v.confirm(v.endSession("id_token_hint", unsigned)))
	})
	h.run("OIDCCRpInitiatedLogoutBadIdTokenHint", func(t *testing.T) {
		v := rp.beginVisit()
		madeUp := map[string]any{
			"iss": "rp", "sub": "someone", "aud": h.URL, "iat": v.claims["iat"], "exp": v.claims["exp"],
		}
		v.staysSignedOut(v.confirm(v.endSession("id_token_hint", signedByApp(t, madeUp))))

		v = rp.beginVisit() // beyond the plan: the signature alone is wrong
		v.staysSignedOut(v.confirm(v.endSession("id_token_hint", signedByApp(t, v.claims))))
	})
}

// signedByApp signs with a key of the app's own.
func signedByApp(t *testing.T, claims map[string]any) string {
	t.Helper()
	key := jose.SigningKey{Algorithm: jose.HS256, Key: []byte(strings.Repeat(webtest.Secret, 3))}
	signer, err := jose.NewSigner(key, (&jose.SignerOptions{}).WithType("JWT"))
	require.NoError(t, err)
	payload, err := json.Marshal(claims)
	require.NoError(t, err)
	signed, err := signer.Sign(payload)
	require.NoError(t, err)
	token, err := signed.CompactSerialize()
	require.NoError(t, err)
	return token
}

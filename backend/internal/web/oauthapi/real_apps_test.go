package oauthapi_test

import (
	"crypto/rand"
	"encoding/base64"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

func TestANameIsSplitAtItsLastSpaceUnderProfile(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for name, want := range map[string][]any{"Anna Maria  Berg": {"Anna Maria", "Berg"}, "Oma": {"Oma", nil}, "Jean\u00a0Dupont": {"Jean", "Dupont"}} {
		h.EditUser(h.anna.ID, func(u *account.User) { u.Name = name })
		claims := photos.identity(photos.signIn("openid", "profile"))
		assert.Equal(t, want, []any{claims["given_name"], claims["family_name"]})
	}
	assert.NotContains(t, photos.identity(photos.signIn("openid", "email")), "given_name")
}

func TestUserinfoGivesTheGrantedClaimsWithoutOpenID(t *testing.T) {
	h := newHome(t)
	token := h.app("photos").signIn("email")
	assert.Equal(t, map[string]any{"sub": h.anna.ID, "email": "anna@home.invalid", "email_verified": true},
		h.ok(h.userinfo(token.AccessToken)))
	assert.Empty(t, idTokenOf(token))
}

func TestAnImpliedScopeIsAddedToEachRequestAndShownForConsent(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	earlier := photos.signIn("openid", "profile")
	h.EditClient(photos.ID, func(c *account.Client) { c.ImpliedScope = []string{"groups", "api.read"} })

	token := photos.signIn("openid", "profile")
	assert.Contains(t, photos.identity(token)["groups"], "api.read")
	for want, answer := range map[string]*webtest.Answer{
		"openid profile groups api.read": photos.refresh(token, "scope", "openid profile"),
		"openid groups api.read":         photos.refresh(token, "scope", "openid"),
		"openid profile":                 photos.refresh(earlier, "scope", "openid profile"),
		"groups api.read":                photos.withPassword("scope", ""),
		"api.read":                       photos.grant("client_credentials"),
	} {
		assert.Equal(t, want, h.ok(answer)["scope"])
	}

	dropped := photos.signIn("openid", "nope")
	h.EditClient(photos.ID, func(c *account.Client) { c.ImpliedScope = nil })
	assert.Equal(t, "openid", h.ok(photos.refresh(dropped, "scope", "openid nope"))["scope"])

	diary := h.app("diary", asksConsent)
	diary.codeOf(h.phone().Submit(diary.open("scope", "openid"), "/dialog/authorize/decision"))
	h.EditClient(diary.ID, func(c *account.Client) { c.ImpliedScope = []string{"email"} })
	h.sentBack(diary.open("scope", "openid", "prompt", "none"), "consent_required")
}

func TestASlidingRefreshTokenLivesWhileItIsUsed(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		sliding := func(c *account.Client) { c.SlidingRefresh = true }
		for _, a := range []*app{h.app("phone", sliding, webtest.Public), h.app("server", sliding)} {
			token := h.tokens(a.withPassword())
			for range 3 {
				h.Advance(h.Config.RefreshTokenLife - time.Hour)
				require.NoError(t, h.DB.Prune(t.Context(), h.Now()))
				token = h.tokens(a.refresh(token))
			}
			h.Advance(h.Config.RefreshTokenLife)
			h.refused(a.refresh(token), http.StatusBadRequest, "invalid_grant", "expired")
		}
	})
}

func TestOlderDialectGivesAFormRequestCollabAuthsAnswers(t *testing.T) {
	h := newHome(t)
	sensor := h.app("sensor", func(c *account.Client) { c.OlderDialect = true })
	answer := h.ok(sensor.grant("client_credentials", "scope", "api.read"))
	assert.Subset(t, answer, map[string]any{"scope": []any{"api.read"}, "grant_type": "client_credentials"})
	assert.Contains(t, answer, "auth_time")
	h.refused(sensor.redeem("nonsense"), http.StatusForbidden, "invalid_grant", "code")
}

func TestAClientIDWithColonsWorksByBasicEncodedOrNot(t *testing.T) {
	h := newHome(t)
	for _, id := range []string{"urn:home:notes", "https://ha.example:8123/"} {
		a := h.app(id)
		ask := func(pair string, more ...string) *webtest.Answer {
			return h.Browser().Post("/oauth/token", webtest.Values(append(more, "grant_type", "client_credentials")...), "Authorization", basicOf(pair))
		}
		h.ok(ask(id + ":" + a.secret))
		h.ok(ask(url.QueryEscape(id) + ":" + url.QueryEscape(a.secret)))
		h.ok(ask(id+":"+a.secret, "client_id", id))
		h.refused(ask(id+":a wrong secret"), http.StatusUnauthorized, "invalid_client", "secret")
	}
}

func TestACallbackThatIsCutAtStateHasTheWholeCode(t *testing.T) {
	h := newHome(t)
	assert.Regexp(t, `\?code=[\w-]+&state=xyz&iss=[^&]+$`, h.app("photos").open("state", "xyz").Header.Get("Location"))
}

func TestANativeAppOnLocalhostChoosesItsPort(t *testing.T) {
	h := newHome(t)
	cyberduck := h.app("cyberduck", webtest.Public, redirectsTo("http://localhost/"))
	sent, verifier := "http://localhost:51004/", oauth2.GenerateVerifier()
	back := cyberduck.open("redirect_uri", sent, "code_challenge", oauth2.S256ChallengeFromVerifier(verifier), "code_challenge_method", "S256")
	require.True(t, strings.HasPrefix(back.Header.Get("Location"), sent+"?code="), back.Body)
	h.ok(cyberduck.redeem(back.Returned().Get("code"), "redirect_uri", sent, "code_verifier", verifier))
}

func TestASignOutWithOnlyAnAddressAsksAndReturnsIfAClientRegisteredIt(t *testing.T) {
	h := newHome(t)
	h.app("mesh", func(c *account.Client) { c.PostLogoutRedirectURI = []string{"https://mesh.example/login"} })
	h.app("off", func(c *account.Client) {
		c.PostLogoutRedirectURI, c.ClientDisabled = []string{"https://off.example/"}, true
	})
	for uri, want := range map[string]string{
		"https://mesh.example/login": "https://mesh.example/login?state=1", "https://mesh.example/": "", "https://off.example/": "",
	} {
		b := h.SignedIn("anna")
		page := b.Get("/oauth/logout?state=1&post_logout_redirect_uri=" + url.QueryEscape(uri))
		require.Contains(t, page.Body, "Sign out?")
		assert.Equal(t, want, b.Submit(page, "/logout").Header.Get("Location"))
		assert.Equal(t, http.StatusUnauthorized, b.Get("/secure").Status)
	}
}

func TestWebFingerNamesTheIssuerForAnyAccountAlike(t *testing.T) {
	h := newHome(t)
	const rel = "http://openid.net/specs/connect/1.0/issuer"
	ask := func(query string) *webtest.Answer { return h.Browser().Get("/.well-known/webfinger?" + query) }
	for _, who := range []string{"acct:anna@home.invalid", "acct:no+body@example.org", "https://example.org/"} {
		answer := ask("rel=avatar&rel=" + rel + "&resource=" + who)
		assert.JSONEq(t, `{"subject": "`+who+`", "links": [{"rel": "`+rel+`", "href": "`+h.Config.Issuer+`"}]}`, answer.Body)
		assert.Equal(t, "application/jrd+json", answer.Header.Get("Content-Type"))
		assert.Equal(t, "*", answer.Header.Get("Access-Control-Allow-Origin"))
	}
	assert.Len(t, ask("resource=acct:a@b").JSON()["links"], 1)
	assert.Equal(t, []any{}, ask("resource=acct:a@b&rel=avatar").JSON()["links"])
	for _, query := range []string{"", "resource=anna", "resource=acct:a@b&resource=acct:c@d"} {
		h.refused(ask(query), http.StatusBadRequest, "invalid_request", "resource")
	}
}

func TestARequestObjectsRefusalGoesBackAsItAsks(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	requestObject := func(claims string) string {
		return unsignedJWT("JWT", base64.RawURLEncoding.EncodeToString([]byte(claims)))
	}
	page := photos.open("state", "", "request", requestObject(`{"response_mode": "form_post", "state": "inner"}`))
	back := page.Form(photos.AllowedRedirectURI[0])
	assert.Equal(t, []string{"request_not_supported", "inner"}, []string{back.Get("error"), back.Get("state")})

	h.shown(photos.open("redirect_uri", "", "request", requestObject(`{"redirect_uri": "https://elsewhere.example/"}`)), "not registered")
	h.shown(photos.open("response_mode", "web_message"), "response_mode")
}

func TestEveryRefusalOfABearerTokenHasAChallenge(t *testing.T) {
	h := newHome(t)
	h.AddClient("notes", protecting(notesSite))
	own := h.app("sensor").ownToken("api.read").AccessToken
	site := newSiteGuest(h.Server, notesSite, nil)
	for _, c := range []struct {
		code   string
		answer *webtest.Answer
	}{
		{"invalid_request", h.Browser().Post("/oauth/userinfo", webtest.Values("access_token", own), "Authorization", "Bearer "+own)},
		{"invalid_request", h.Browser().Post("/oauth/userinfo", url.Values{"access_token": {own, own}})},
		{"invalid_token", h.userinfo("nonsense")},
		{"insufficient_scope", h.userinfo(own)},
		{"invalid_token", site.open("/", "Authorization", "Bearer nonsense")},
		{"insufficient_scope", site.ask("/", "Authorization", "Bearer "+own)},
	} {
		assert.Contains(t, c.answer.Header.Get("WWW-Authenticate"), `Bearer realm="Latchkey", error="`+c.code+`"`)
	}
}

// headerMeter notes the largest head of any answer, which nginx must hold in 4 KB.
type headerMeter struct{ largest int }

func (m *headerMeter) RoundTrip(r *http.Request) (*http.Response, error) {
	response, err := http.DefaultTransport.RoundTrip(r)
	if err != nil {
		return nil, err
	}
	var head strings.Builder
	err = response.Header.Write(&head)
	m.largest = max(m.largest, head.Len()+len("HTTP/1.1 303 See Other\r\n\r\n"))
	return response, err
}

func randomText(length int) string {
	random := make([]byte, length)
	_, _ = rand.Read(random)
	return base64.RawURLEncoding.EncodeToString(random)[:length]
}

func TestALongStateOrSiteURLFitsIntoTheHeadersThatNginxTakes(t *testing.T) {
	h := newHome(t)
	h.AddClient("notes", protecting(notesSite))
	photos, meter, long := h.app("photos"), &headerMeter{}, randomText(3000)

	b := h.Browser()
	b.Client.Transport = meter
	assert.Equal(t, long, b.SignIn(b.Get(photos.link("state", long, "scope", "openid profile email",
		"nonce", randomText(43), "code_challenge", oauth2.S256ChallengeFromVerifier(long), "code_challenge_method", "S256")), "anna", webtest.Password).Returned().Get("state"))

	guest := newSiteGuest(h.Server, notesSite, h.Browser())
	guest.atLatchkey.Client.Transport = meter
	back := guest.atLatchkey.SignIn(guest.follow(guest.open("/?q="+long)), "anna", webtest.Password)
	assert.Equal(t, notesSite+"/?q="+long, guest.open(guest.callback(back)).Header.Get("Location"))

	longer := randomText(5000)
	page := b.Get(photos.link("state", longer), "Accept", "text/html")
	onward := regexp.MustCompile(`content="0; url=([^"]+)"`).FindStringSubmatch(page.Body)
	require.NotNil(t, onward, page.Body)
	assert.Contains(t, html.UnescapeString(onward[1]), "&state="+longer+"&")
	assert.Less(t, meter.largest, 4096)
}

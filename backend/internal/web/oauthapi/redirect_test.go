package oauthapi_test

import (
	"cmp"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestARegisteredURIIsMatchedAndReturnedUnchanged(t *testing.T) {
	onBothDatabases(t, func(_ *testing.T, h *home) {
		for name, c := range map[string]struct{ registered, sent string }{
			"an app scheme with three slashes": {registered: "app.immich:///oauth-callback"},
			"an app scheme with one slash":     {registered: "com.example.app:/callback"},
			"an app scheme with capitals":      {registered: "MyApp://Callback"},
			"a comma":                          {registered: "https://app.example/a,b"},
			"no path":                          {registered: "https://app.example"},
			"a query of its own":               {registered: "https://app.example/cb?b=%2f+x&a"},
			"any port of IPv4 loopback":        {"http://127.0.0.1/", "http://127.0.0.1:51004/"},
			"any port of IPv6 loopback":        {"http://[::1]:1/cb", "http://[::1]:51004/cb"},
		} {
			h.run(name, func(t *testing.T) {
				sent, separator := cmp.Or(c.sent, c.registered), "?"
				if strings.Contains(sent, "?") {
					separator = "&"
				}
				client := h.app(strings.ReplaceAll(name, " ", "-"), redirectsTo(c.registered))
				answer := client.open("redirect_uri", sent)
				location := answer.Header.Get("Location")
				assert.True(t, strings.HasPrefix(location, sent+separator+"code="), location)
				h.ok(client.redeem(client.codeOf(answer), "redirect_uri", sent))
				assert.Contains(t, client.open("redirect_uri", sent, "response_mode", "form_post").Form(sent), "code")
			})
		}
	})
}

func TestAnUnlistedURIIsNeverRedirectedTo(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", redirectsTo("https://app.example/cb", "http://127.0.0.1/cb", "http://localhost:8080/cb", "http://192.168.1.5/cb"))
	h.app("other", redirectsTo("https://other.example/cb"))
	for _, uri := range []string{
		"", "/cb", "//app.example/cb", "javascript:alert(1)", "https://other.example/cb", " https://app.example/cb",
		"https://app.example/cb/", "https://app.example/CB", "https://APP.example/cb", "http://app.example/cb", "https://app.example:443/cb",
		"https://app.example/cb?x=1", "https://app.example/cb#x", "https://app.example/cb/../x", "https://app.example/%63b",
		"https://app.example.other.example/cb", "https://app.example@other.example/cb",
		"http://127.0.0.1:51004/other", "https://127.0.0.1:51004/cb", "http://127.0.0.2:51004/cb", "http://127.0.0.1:80@other.example/cb",
		"http://127.0.0.1:51004/cb\n", "http://localhost:51004/cb", "http://192.168.1.5:51004/cb",
	} {
		h.shown(photos.open("redirect_uri", uri), "redirect_uri")
		h.shown(h.Browser().Get(photos.link("redirect_uri", uri, "prompt", "none", "response_type", "bad")), "redirect_uri")
	}
	h.shown(h.app("sensor", redirectsTo()).open(), "redirect_uri")
	assert.Contains(t, h.refusals()[activity.RedirectMismatch], `{"sent":"https://app.example/cb/"}`, "the admin sees what was sent")
}

func TestAnUnknownClientIsNeverRedirectedTo(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for _, id := range []string{"", "Photos", "photos ", photos.ID, "<script>"} {
		page := photos.open("client_id", id, "prompt", "none")
		h.shown(page, "client_id")
		assert.NotContains(t, page.Body, "<script>")
		h.shown(h.Browser().Post(oauth.AuthorizePath, photos.request("client_id", id)), "client_id")
	}
}

func TestAURIThatIsWithdrawnWhileTheConsentPageIsOpenGetsNoAnswer(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", asksConsent)
	page := photos.open()
	h.EditClient(photos.ID, redirectsTo("https://new.example/cb"))
	h.shown(h.phone().Submit(page, consentAction), "redirect_uri")
}

func TestAnyStateOrNoneComesBackAsItWasSent(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for _, state := range []string{"/", "a b+c", "https://app.example/?a=1&b=%2F#top", `{"to":"<b>"}`} {
		answer := photos.open("state", state)
		assert.Equal(t, state, answer.Returned().Get("state"))
		assert.NotContains(t, answer.Header.Get("Location"), "+", "which not every client reads as a space")
		assert.Equal(t, state, photos.open("state", state, "response_mode", "form_post").Form(webtest.RedirectURI).Get("state"))
	}
	stateless := photos.open("state", "")
	assert.NotContains(t, stateless.Returned(), "state")
	photos.finish(stateless)
	assert.Equal(t, "a;b|c", h.phone().Get(photos.link("state", "")+"&state=a;b|c").Returned().Get("state"), "even if it was not encoded")
}

func TestEachResponseModeCarriesAnswersAndErrorsWithTheIssuer(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for mode, separator := range map[string]string{"": "?", "query": "?", "fragment": "#"} {
		for _, answer := range []*webtest.Answer{photos.open("response_mode", mode), photos.open("response_mode", mode, "max_age", "soon")} {
			assert.True(t, strings.HasPrefix(answer.Header.Get("Location"), webtest.RedirectURI+separator))
			assert.Equal(t, h.URL, answer.Returned().Get("iss"))
		}
	}
	page := photos.open("response_mode", "form_post")
	assert.Subset(t, page.Header, http.Header{"Cache-Control": {"no-store"}, "Referrer-Policy": {"origin"}})
	posted := page.Form(webtest.RedirectURI)
	assert.Equal(t, h.URL, posted.Get("iss"))
	h.ok(photos.redeem(posted.Get("code")))
	assert.Subset(t, photos.open("response_mode", "form_post", "max_age", "-1").Form(webtest.RedirectURI),
		webtest.Values("error", "invalid_request", "state", "xyz", "iss", h.URL))

	h.sentBack(photos.open("response_mode", "query", "response_type", "token"), "invalid_request")
}

func TestTheHybridAndIDTokenFlowsAreRefusedInTheFragment(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for _, responseType := range []string{"id_token", "id_token token", "code id_token", "code token"} {
		answer := photos.open("response_type", responseType)
		h.sentBack(answer, "unsupported_response_type")
		assert.Contains(t, answer.Header.Get("Location"), "#error=")
	}
}

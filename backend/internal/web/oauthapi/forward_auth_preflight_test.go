package oauthapi_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

const vouchingForMethod = "/forward-auth?trust=X-Forwarded-Method"

func allowingPreflights(c *account.Client) { c.AllowPreflight = true }

// preflightHeaders are those of a page of Wiki that wants to call Notes.
func preflightHeaders(changes ...string) []string {
	return append([]string{
		"X-Forwarded-Proto", "https", "X-Forwarded-Host", "notes.example", "X-Forwarded-Uri", "/data?method=get",
		"X-Forwarded-Method", "OPTIONS", "Origin", wikiSite, "Access-Control-Request-Method", "PUT",
	}, changes...)
}

func askPreflight(s *webtest.Server, changes ...string) *webtest.Answer {
	return s.Browser().Get(vouchingForMethod, preflightHeaders(changes...)...)
}

func TestAPreflightIsRefusedUntilTheSiteThatIsCalledAllowsIt(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		notes := s.AddClient("notes", protecting(notesSite))
		s.AddClient("wiki", protecting(wikiSite), allowingPreflights)

		refused, fromElsewhere := askPreflight(s), askPreflight(s, "Origin", "https://other.example")
		assertKeptFromSite(t, http.StatusUnauthorized, refused)
		assert.Equal(t, fromElsewhere.Body, refused.Body, "a stranger does not learn which sites are protected")
		events := s.Events(activity.KindRefusal)
		require.Len(t, events, 1)
		assert.Equal(t, []string{activity.PreflightOff, notes.ID}, []string{events[0].What, events[0].ClientID})

		s.EditClient(notes.ID, allowingPreflights)
		passed := askPreflight(s)
		assert.Equal(t, http.StatusOK, passed.Status)
		assert.Equal(t, nobody, siteIdentityOf(passed))
	})
}

func TestOnlyWhatABrowserSendsPassesAsAPreflight(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddClient("notes", protecting(notesSite), allowingPreflights)
	wiki := s.AddClient("wiki", protecting(wikiSite))
	require.Equal(t, http.StatusOK, askPreflight(s, "X-Forwarded-Content-Length", "0").Status)

	for header, values := range map[string][]string{
		"X-Forwarded-Method":            {"GET", "HEAD", "PUT", "TRACE", "CONNECT", "PROPFIND", "options", ""},
		"Access-Control-Request-Method": {""},
		"Origin":                        {"https://other.example", notesSite, "null", ""},
		"X-Forwarded-Uri":               {"/?_method=GET", "/?a=b;_METHOD=GET", "/?%5fmethod=GET", "/?+.method=GET", "/?_method%00x=GET"},

		"X-HTTP-Method-Override": {"GET"}, "X_HTTP_Method_Override": {"GET"}, "x.http.method": {"GET"},
		"X-Method-Override": {"GET"}, "X_Forwarded_Method": {"GET"}, "X-Original-URL": {"/"},
		"Cookie": {"session=the-apps-own"}, "Authorization": {basicOf("anna:a guess")},
		"Upgrade": {"websocket"}, "Sec-WebSocket-Key": {"a2V5"},
		"Content-Type": {"application/json"}, "X-Forwarded-Content-Length": {"2", "chunked"},
	} {
		for _, value := range values {
			assert.Equal(t, http.StatusUnauthorized, askPreflight(s, header, value).Status, "%s: %s", header, value)
		}
	}
	withBody := s.Browser().Send(http.MethodOptions, vouchingForMethod, "{}", preflightHeaders()...)
	assertKeptFromSite(t, http.StatusUnauthorized, withBody)
	methodMayBeVisitors := s.Browser().Get("/forward-auth", preflightHeaders()...)
	assertKeptFromSite(t, http.StatusUnauthorized, methodMayBeVisitors)
	s.EditClient(wiki.ID, func(c *account.Client) { c.ClientDisabled = true })
	assertKeptFromSite(t, http.StatusUnauthorized, askPreflight(s))
	assert.Empty(t, siteRefusals(s))
}

// The proxy would not keep the body of such a request from the app.
func TestAPreflightThatTheProxyWouldNotRecognizeIsRefused(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddClient("notes", protecting(notesSite), allowingPreflights)
	s.AddClient("wiki", protecting(wikiSite))

	misspelled := preflightHeaders()
	misspelled[slices.Index(misspelled, "Access-Control-Request-Method")] = "Access_Control_Request_Method"
	assert.Equal(t, http.StatusUnauthorized, s.Browser().Get(vouchingForMethod, misspelled...).Status)
	afterAnEmptyLine := askPreflight(s, "Access-Control-Request-Method", "", "Access_Control_Request_Method", "PUT")
	assert.Equal(t, http.StatusUnauthorized, afterAnEmptyLine.Status)
}

package oauthapi_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

const (
	notesSite = "https://notes.example"
	wikiSite  = "http://wiki.example:8080"
)

// protecting is an edit for AddClient.
func protecting(origin string, requiredRole ...string) func(*account.Client) {
	return func(c *account.Client) { c.ProtectedSite, c.RequiredRole = origin, requiredRole }
}

// siteGuest is a browser at one protected site, and the proxy that asks about its requests.
type siteGuest struct {
	s      *webtest.Server
	origin string
	// atLatchkey holds Latchkey's cookies, and cookies the site's.
	atLatchkey *webtest.Browser
	cookies    map[string]string
}

func newSiteGuest(s *webtest.Server, origin string, atLatchkey *webtest.Browser) *siteGuest {
	return &siteGuest{s: s, origin: origin, atLatchkey: atLatchkey, cookies: map[string]string{}}
}

// ask is the proxy's question about a script's request.
func (g *siteGuest) ask(uri string, header ...string) *webtest.Answer {
	g.s.T.Helper()
	scheme, host, _ := strings.Cut(g.origin, "://")
	var cookies []string
	for name, value := range g.cookies {
		cookies = append(cookies, name+"="+value)
	}
	proxy := g.s.Browser()
	proxy.Client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	answer := proxy.Get("/forward-auth", append([]string{
		"X-Forwarded-Proto", scheme, "X-Forwarded-Host", host, "X-Forwarded-Uri", uri, "Cookie", strings.Join(cookies, "; "),
	}, header...)...)
	for _, line := range answer.Header.Values("Set-Cookie") {
		cookie := siteCookieOf(g.s.T, line)
		g.cookies[cookie.Name] = cookie.Value
	}
	return answer
}

// open is the proxy's question about a page that a person opens.
func (g *siteGuest) open(uri string, header ...string) *webtest.Answer {
	g.s.T.Helper()
	return g.ask(uri, append([]string{"Accept", "text/html,*/*;q=0.8"}, header...)...)
}

// follow goes where the site sent the browser, to Latchkey's pages.
func (g *siteGuest) follow(sent *webtest.Answer) *webtest.Answer {
	g.s.T.Helper()
	path, ours := strings.CutPrefix(sent.Header.Get("Location"), g.s.Config.Issuer+"/")
	require.True(g.s.T, ours, "not sent to sign in: %d %v %s", sent.Status, sent.Header, sent.Body)
	return g.atLatchkey.Get("/" + path)
}

// callback is the URI at the site to which Latchkey's pages sent the browser back.
func (g *siteGuest) callback(back *webtest.Answer) string {
	g.s.T.Helper()
	path, atSite := strings.CutPrefix(back.Header.Get("Location"), g.origin+"/")
	require.True(g.s.T, atSite, "not sent to the site: %d %s", back.Status, back.Body)
	return "/" + path
}

func (g *siteGuest) ticket(uri string) string {
	g.s.T.Helper()
	return g.callback(g.follow(g.open(uri)))
}

// enter gets the site's cookie for a browser that is signed in.
func (g *siteGuest) enter() *siteGuest {
	g.s.T.Helper()
	g.open(g.ticket("/"))
	require.Equal(g.s.T, http.StatusOK, g.open("/").Status)
	return g
}

func (g *siteGuest) cookieName(kind string) string {
	g.s.T.Helper()
	for name := range g.cookies {
		if strings.Contains(name, kind) {
			return name
		}
	}
	require.Fail(g.s.T, "no such cookie", kind)
	return ""
}

func siteCookieOf(t *testing.T, line string) *http.Cookie {
	t.Helper()
	cookie, err := http.ParseSetCookie(line)
	require.NoError(t, err)
	return cookie
}

func assertKeptFromSite(t *testing.T, status int, answer *webtest.Answer) {
	t.Helper()
	assert.Equal(t, status, answer.Status, answer.Body)
	assert.NotContains(t, answer.Header, "Remote-User")
}

func siteIdentityOf(answer *webtest.Answer) (values []string) {
	for _, name := range []string{"Remote-User", "Remote-Name", "Remote-Email", "Remote-Groups"} {
		values = append(values, answer.Header.Values(name)...)
	}
	return values
}

func siteRefusals(s *webtest.Server) (reasons []string) {
	for _, event := range s.Events(activity.KindRefusal) {
		reasons = append(reasons, event.What)
	}
	return reasons
}

// siteBearer gets a token, by the client grant unless the fields say otherwise, as a value for Authorization.
func siteBearer(s *webtest.Server, clientID string, fields ...string) string {
	s.T.Helper()
	form := webtest.Values(append([]string{
		"grant_type", "client_credentials", "client_id", clientID, "client_secret", webtest.Secret,
	}, fields...)...)
	answer := s.Browser().Post("/oauth/token", form)
	token, given := answer.JSON()["access_token"].(string)
	require.True(s.T, given, answer.Body)
	return "Bearer " + token
}

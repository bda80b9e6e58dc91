package oauthapi_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

func askSiteWith(s *webtest.Server, origin, authorization string) *webtest.Answer {
	s.T.Helper()
	return newSiteGuest(s, origin, nil).ask("/", "Authorization", authorization)
}

func TestAScriptWithoutAActiveTokenGetsAChallengeFromTheSiteAndNoRedirect(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddClient("notes", protecting(notesSite))
	expired := siteBearer(s, "notes")
	s.Advance(s.Config.ClientTokenLife)
	for _, authorization := range []string{"", "Bearer", "Bearer nonsense", "Basic YTpi", expired} {
		answer := askSiteWith(s, notesSite, authorization)
		assertKeptFromSite(t, http.StatusUnauthorized, answer)
		assert.Contains(t, answer.Header.Get("WWW-Authenticate"), "Bearer")
		assert.Empty(t, answer.Header.Get("Location"))
	}
}

func TestASiteTakesItsOwnClientsTokens(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	anna := s.AddUser("anna", webtest.Roles("notes", "api.read", "api.write"))
	s.AddClient("notes", protecting(notesSite, "notes"))
	s.AddClient("wiki", protecting(wikiSite))

	own := askSiteWith(s, notesSite, siteBearer(s, "notes"))
	assert.Equal(t, []string{"client:notes", "Name of notes", "", ""}, siteIdentityOf(own))

	annas := siteBearer(s, "notes", "grant_type", "password", "username", "anna", "password", webtest.Password, "scope", "profile email api.read")
	assert.Equal(t, []string{"anna", "Name of anna", "anna@home.invalid", "api.read"}, siteIdentityOf(askSiteWith(s, notesSite, annas)))
	assertKeptFromSite(t, http.StatusForbidden, askSiteWith(s, wikiSite, annas))
	s.EditUser(anna.ID, webtest.Roles("api.read"))
	assertKeptFromSite(t, http.StatusUnauthorized, askSiteWith(s, notesSite, annas))
}

func TestASiteTakesADevicesTokenThatNamesItAndHasARequiredRole(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddClient("notes", protecting(notesSite, "api.write"))
		sensor := s.AddClient("sensor")
		token := siteBearer(s, "sensor", "scope", "api.write", "resource", notesSite+"/")
		assert.Equal(t, []string{"client:sensor", "Name of sensor", "", "api.write"}, siteIdentityOf(askSiteWith(s, notesSite, token)))

		s.EditClient(sensor.ID, func(c *account.Client) { c.AllowedScope = []string{account.ScopeAuthClient} })
		assertKeptFromSite(t, http.StatusForbidden, askSiteWith(s, notesSite, token))
		s.EditClient(sensor.ID, func(c *account.Client) { c.ClientDisabled = true })
		assertKeptFromSite(t, http.StatusUnauthorized, askSiteWith(s, notesSite, token))
	})
}

func TestASiteRefusesTokensThatAreNotMeantForIt(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddClient("notes", protecting(notesSite, "api.write"))
	s.AddClient("wiki", protecting(wikiSite))
	s.AddClient("sensor")
	for _, c := range []struct{ name, site, holder, scope, resource string }{
		{"no resource", notesSite, "sensor", "api.write", ""},
		{"another resource", notesSite, "sensor", "api.write", wikiSite},
		{"its own client's, for another resource", notesSite, "notes", "api.write", wikiSite},
		{"no required role", notesSite, "sensor", "api.read", notesSite},
		{"a site that requires no role", wikiSite, "sensor", "api.write", wikiSite},
	} {
		answer := askSiteWith(s, c.site, siteBearer(s, c.holder, "scope", c.scope, "resource", c.resource))
		assert.Equal(t, http.StatusForbidden, answer.Status, c.name)
		assert.Empty(t, siteIdentityOf(answer), c.name)
	}
	assert.Contains(t, siteRefusals(s), activity.NotMeantForSite)
}

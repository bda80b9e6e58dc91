package oauthapi_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

var nobody = []string{"", "", "", ""}

func opening(paths ...string) func(*account.Client) {
	return func(c *account.Client) { c.OpenPaths = paths }
}

func TestAnOpenPathPassesAnyoneWithTheAppsOwnCredentials(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		site := s.AddClient("notes", protecting(notesSite), opening("/api/", "/manifest.json"))
		stranger := newSiteGuest(s, notesSite, nil)
		for _, own := range []string{"", "Bearer the-apps-own", basicOf("anna:the app's own"), "MediaBrowser Token=1"} {
			for _, answer := range []*webtest.Answer{
				stranger.ask("/api/feeds?key=1", "Authorization", own), stranger.open("/manifest.json", "Authorization", own),
			} {
				assert.Equal(t, http.StatusOK, answer.Status)
				assert.Equal(t, nobody, siteIdentityOf(answer))
				assert.Equal(t, []string{own}, answer.Header.Values("Authorization"))
			}
		}
		assert.Empty(t, siteRefusals(s))

		assertKeptFromSite(t, http.StatusUnauthorized, stranger.ask("/api/../notes"))
		assertKeptFromSite(t, http.StatusUnauthorized, stranger.ask("/api/", "X-Original-URL", "/notes"))
		assertKeptFromSite(t, http.StatusFound, stranger.open("/notes"))
		s.EditClient(site.ID, func(c *account.Client) { c.ClientDisabled = true })
		assertKeptFromSite(t, http.StatusForbidden, stranger.ask("/api/"))
	})
}

func TestAnOpenPathNamesOnlySomeoneWhoMayUseTheSite(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	anna := s.AddUser("anna", webtest.Roles("notes"))
	s.AddClient("notes", protecting(notesSite, "notes"), opening("/api/"))
	s.AddClient("sensor")
	guest := newSiteGuest(s, notesSite, s.SignedIn("anna")).enter()
	stranger := newSiteGuest(s, notesSite, nil)

	assert.Equal(t, "anna", guest.ask("/api/").Header.Get("Remote-User"))
	assert.Equal(t, "client:notes", stranger.ask("/api/", "Authorization", siteBearer(s, "notes")).Header.Get("Remote-User"))
	assert.Equal(t, nobody, siteIdentityOf(stranger.ask("/api/", "Authorization", siteBearer(s, "sensor"))))
	s.EditUser(anna.ID, webtest.Roles())
	assert.Equal(t, nobody, siteIdentityOf(guest.open("/api/")))
}

func TestAWebSocketsSchemeCountsAsItsSites(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite))
	s.AddClient("wiki", protecting(wikiSite))
	notes, wiki := newSiteGuest(s, notesSite, s.SignedIn("anna")).enter(), newSiteGuest(s, wikiSite, s.SignedIn("anna")).enter()

	assert.Equal(t, http.StatusOK, notes.ask("/", "X-Forwarded-Proto", "wss").Status)
	assert.Equal(t, http.StatusOK, wiki.ask("/", "X-Forwarded-Proto", "WS").Status)
	assertKeptFromSite(t, http.StatusForbidden, notes.ask("/", "X-Forwarded-Proto", "ws"))
}

package oauthapi_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

func TestAppsAreToldOfASignOutLongAfterTheSessionRanOut(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		r := webtest.NewReceiver(t)
		photos, notes := h.app("photos", toldAt(r)), h.app("notes", toldAt(r))
		h.AddUser("ben")
		for way, leave := range map[string]func(b *webtest.Browser, hint string){
			"on the page": func(b *webtest.Browser, _ string) { b.Submit(b.Get("/logout"), "/logout") },
			"from an app": func(b *webtest.Browser, hint string) {
				if page := b.Get(logoutLink("id_token_hint", hint)); !strings.Contains(page.Body, "You are signed out") {
					b.Submit(page, "/logout")
				}
			},
			"as another signs in": func(b *webtest.Browser, _ string) { b.SignIn(b.Get("/login"), "ben", webtest.Password) },
		} {
			b := h.SignedIn("anna")
			first, second := photos.finish(b.Get(photos.link())), notes.finish(b.Get(notes.link()))
			h.Advance(2 * time.Hour)
			require.NoError(t, h.DB.Prune(t.Context(), h.Now()))
			leave(b, idTokenOf(first))
			assert.ElementsMatch(t, []string{"photos" + sidOfToken(t, first), "notes" + sidOfToken(t, second)}, h.told(r, h.anna), way)
		}
	})
}

func TestAnAppThatRefusesEveryLogoutTokenIsSentEachAgain(t *testing.T) {
	h, r := newHome(t), webtest.NewReceiver(t)
	photos := h.app("photos", toldAt(r))
	want := []string{"photos", "photos" + sidOfToken(t, photos.signIn("openid"))}
	r.AnswerWith(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadRequest) })
	photos.set(account.AppSettings{Allowed: new(false)})
	assert.NotEmpty(t, h.told(r, h.anna))
	r.AnswerWith(nil)
	h.Advance(time.Minute)
	assert.ElementsMatch(t, want, h.told(r, h.anna))
}

func TestATokenForASiteEndsWithItsUsersAccessThereWhoeverHoldsIt(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		notes, script := h.app("notes", protecting(notesSite, "api.read")), h.app("script")
		h.app("wiki", protecting(wikiSite, "api.read"))
		token := h.tokens(script.withPassword("scope", "api.read", "resource", notesSite+"/api/v1")).AccessToken
		assert.Equal(t, http.StatusOK, askSiteWith(h.Server, notesSite, "Bearer "+token).Status)
		assertKeptFromSite(t, http.StatusForbidden, askSiteWith(h.Server, wikiSite, "Bearer "+token))

		notes.set(account.AppSettings{Allowed: new(false)})
		notes.set(account.AppSettings{})
		assertKeptFromSite(t, http.StatusUnauthorized, askSiteWith(h.Server, notesSite, "Bearer "+token))
	})
}

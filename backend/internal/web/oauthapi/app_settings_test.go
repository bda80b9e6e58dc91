package oauthapi_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

// set replaces all of Anna's settings with those at one app.
func (a *app) set(settings account.AppSettings) {
	a.h.SetAppSettings(a.h.anna.ID, a.ID, settings)
}

// setClock moves on to the next time that the household's clocks, which it puts on UTC, show this.
func (h *home) setClock(hour, minute int) time.Time {
	require.NoError(h.T, h.DB.SetTimeZone(h.T.Context(), "UTC", h.Now()))
	then := h.Now().UTC().Truncate(24 * time.Hour).Add(time.Duration(60*hour+minute) * time.Minute)
	if then.Before(h.Now()) {
		then = then.AddDate(0, 0, 1)
	}
	h.Advance(then.Sub(h.Now()))
	return then
}

func withLevels(claim string) func(*account.Client) {
	return func(c *account.Client) { c.Levels, c.LevelClaim = []string{"viewer", "admin"}, claim }
}

func TestALevelIsSentWithoutBeingAskedForAndToItsAppAlone(t *testing.T) {
	h := newHome(t)
	grouped, named := h.app("grouped", withLevels(""), protecting(notesSite)), h.app("named", withLevels("role"))
	assert.Equal(t, []any{"viewer"}, grouped.identity(grouped.signIn("openid"))["groups"])

	grouped.set(account.AppSettings{Level: "admin"})
	token := grouped.signIn("openid", "groups")
	assert.Equal(t, []any{"api.read", "admin"}, grouped.identity(token)["groups"])
	assert.Equal(t, []any{"api.read", "admin"}, h.ok(h.userinfo(token.AccessToken))["groups"])
	assert.Equal(t, "api.read,admin", newSiteGuest(h.Server, notesSite, h.phone()).enter().ask("/").Header.Get("Remote-Groups"))
	assert.NotContains(t, h.introspect(token.AccessToken)["scope"], "admin", "a level is no scope")

	grouped.set(account.AppSettings{})
	h.EditUser(h.anna.ID, webtest.Roles("api.read", "admin"))
	h.EditClient(grouped.ID, allowed("auth.token", "api.read", "admin"))
	assert.Equal(t, []any{"api.read", "viewer"}, grouped.identity(grouped.signIn("openid", "groups"))["groups"], "a role is no level")

	other := named.identity(named.signIn("openid", "groups"))
	assert.Equal(t, []any{"viewer", []any{"api.read"}}, []any{other["role"], other["groups"]})
}

func TestClaimsGoToOneAppAndReplaceWhoSomeoneIsThere(t *testing.T) {
	h := newHome(t)
	photos, other := h.app("photos", protecting(notesSite)), h.app("other")
	photos.set(account.AppSettings{Claims: account.Claims{
		"quota": []byte(`{"gb":50}`), "email": []byte(`"a.berg@mail.example"`), "preferred_username": []byte(`"aberg"`),
	}})
	want := map[string]any{
		"sub": h.anna.ID, "quota": map[string]any{"gb": 50.0}, "email": "a.berg@mail.example", "preferred_username": "aberg",
	}
	token := photos.signIn("openid", "profile", "email")
	assert.Subset(t, photos.identity(token), want)
	assert.Subset(t, h.ok(h.userinfo(token.AccessToken)), want)
	assert.Equal(t, []string{"aberg", "Name of anna", "a.berg@mail.example", "api.read"},
		siteIdentityOf(newSiteGuest(h.Server, notesSite, h.phone()).enter().ask("/")))

	consent := photos.open("prompt", "consent").Body
	for _, words := range []string{"your name and username", "your email address (a.berg@mail.example)", "set for you there (quota)"} {
		assert.Contains(t, consent, words)
	}

	elsewhere := other.identity(other.signIn("openid", "profile", "email"))
	assert.Equal(t, []any{"anna", "anna@home.invalid", nil}, []any{elsewhere["preferred_username"], elsewhere["email"], elsewhere["quota"]})
}

func TestBlockingEndsOneAppsTokensForGoodAndTellsIt(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		r := webtest.NewReceiver(t)
		films, photos := h.app("films", toldAt(r)), h.app("photos", toldAt(r))
		blocked, kept, code := films.signIn("openid", "offline_access"), photos.signIn("openid"), films.code()

		films.set(account.AppSettings{Allowed: new(false)})
		assert.ElementsMatch(t, []string{"films", "films" + sidOfToken(t, blocked)}, h.told(r, h.anna))
		films.set(account.AppSettings{})
		assert.False(t, h.active(blocked.AccessToken))
		assert.Equal(t, http.StatusBadRequest, films.refresh(blocked).Status)
		assert.Equal(t, http.StatusBadRequest, films.redeem(code).Status)
		assert.True(t, h.active(kept.AccessToken))
	})
}

func TestAtTheEndOfTheHoursAnAppIsToldOnceAndItsRefreshTokenKept(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		r := webtest.NewReceiver(t)
		films := h.app("films", toldAt(r))
		closes := h.setClock(19, 45).Add(15 * time.Minute)
		films.set(account.AppSettings{Hours: "15:00-20:00"})
		token, late := films.signIn("openid", "offline_access"), h.AddUser("ben")
		assert.Equal(t, float64(closes.Unix()), jwtPart(t, token.AccessToken, 1)["exp"], "an API that checks it alone stops too")
		assert.Empty(t, h.told(r, late))

		h.setClock(20, 0)
		assert.ElementsMatch(t, []string{"films", "films" + sidOfToken(t, token)}, h.told(r, h.anna))
		h.refused(films.refresh(token), http.StatusBadRequest, "invalid_grant", "outside the user's hours")
		h.setClock(15, 0)
		assert.Empty(t, h.told(r, h.anna))
		assert.True(t, h.active(h.tokens(films.refresh(token)).AccessToken))

		h.setClock(20, 0)
		assert.Contains(t, h.told(r, h.anna), "films", "and again the next evening")
	})
}

func TestASignOutStillEndsTheTokensThatOutlastedTheEndOfTheHours(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		r := webtest.NewReceiver(t)
		films := h.app("films", toldAt(r))
		films.set(account.AppSettings{Hours: "15:00-20:00, 20:10-21:00"})
		for _, resumes := range []bool{true, false} {
			h.setClock(19, 50)
			b := h.SignedIn("anna")
			token := films.finish(b.Get(films.link()))
			h.setClock(20, 10)
			assert.Contains(t, h.told(r, h.anna), "films"+sidOfToken(t, token))

			var want []string
			if resumes {
				renewed := h.tokens(films.refresh(token))
				assert.NotEqual(t, sidOfToken(t, token), sidOfToken(t, renewed))
				want = []string{"films" + sidOfToken(t, renewed)}
			}
			signOut(b)
			assert.Equal(t, want, h.told(r, h.anna))
			assert.Equal(t, http.StatusBadRequest, films.refresh(token).Status)
		}
	})
}

func TestATokenForASiteKeepsToTheUsersHoursThereWhoeverHoldsIt(t *testing.T) {
	h := newHome(t)
	notes, script := h.app("notes", protecting(notesSite, "api.read")), h.app("script")
	closes := h.setClock(19, 45).Add(15 * time.Minute)
	notes.set(account.AppSettings{Hours: "15:00-20:00"})
	token := h.tokens(script.withPassword("scope", "api.read", "resource", notesSite))
	assert.Equal(t, float64(closes.Unix()), jwtPart(t, token.AccessToken, 1)["exp"])
	h.setClock(20, 0)
	h.refused(script.refresh(token), http.StatusBadRequest, "invalid_grant", "outside the user's hours")
}

func TestARoleThatIsLostDuringAnExtraHourEndsTheRefreshTokenAfterIt(t *testing.T) {
	h := newHome(t)
	films := h.app("films", func(c *account.Client) { c.RequiredRole = []string{"api.read"} })
	h.setClock(19, 45)
	films.set(account.AppSettings{Hours: "15:00-20:00"})
	token := films.signIn()
	closed := h.setClock(20, 0)
	h.SendLogouts()
	films.set(account.AppSettings{Hours: "15:00-20:00", AllowedUntil: closed.Add(time.Hour)})
	h.EditUser(h.anna.ID, webtest.Roles())
	h.setClock(15, 0)
	h.SendLogouts()
	h.EditUser(h.anna.ID, webtest.Roles("api.read"))
	assert.Equal(t, http.StatusBadRequest, films.refresh(token).Status)
}

package oauthapi_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
)

// takes reports whether the app is told that a token is active, on which both dialects must agree.
func (a *app) takes(token string) bool {
	a.h.T.Helper()
	active := a.h.ok(a.post(oauth.IntrospectPath, "token", token))["active"] == true
	older := a.postJSON(oauth.IntrospectPath, map[string]any{"access_token": token})
	require.Equal(a.h.T, active, older.Status == http.StatusOK, older.Body)
	return active
}

func TestATVsTokenIsInactiveAtAnAppThatItsUserMayNotUse(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		h.setClock(12, 0)
		tv := h.app("tv")
		token, own := tv.signIn("api.read").AccessToken, tv.ownToken("").AccessToken
		for denial, c := range map[account.Denial]struct {
			edit     func(*account.Client)
			settings account.AppSettings
		}{
			account.DeniedBlocked:      {func(*account.Client) {}, account.AppSettings{Allowed: new(false)}},
			account.DeniedOutsideHours: {func(*account.Client) {}, account.AppSettings{Hours: "15:00-20:00"}},
			account.DeniedNotChosen:    {edit: func(c *account.Client) { c.ChosenUsersOnly = true }},
			account.DeniedMissingRole:  {edit: func(c *account.Client) { c.RequiredRole = []string{"adults"} }},
		} {
			films, withoutBrowser := h.app(string(denial), c.edit), h.app(string(denial)+"-player", c.edit, redirectsTo())
			for _, app := range []*app{films, withoutBrowser} {
				app.set(c.settings)
				assert.False(t, app.takes(token), app.ClientID)
				assert.Contains(t, h.refusals(), string(denial))
				assert.True(t, app.takes(own), "a device is no person")
				assert.True(t, tv.takes(token))

				app.set(account.AppSettings{Allowed: new(true)})
				assert.True(t, app.takes(token), app.ClientID)
			}
		}
	})
}

func TestAnAPIThatSignsNobodyInStillTakesAGuestsToken(t *testing.T) {
	h := newHome(t)
	tv, films := h.app("tv"), h.app("films")
	sensor := h.app("sensor", allowed(account.ScopeAuthClient))
	tv.set(account.AppSettings{Allowed: new(true)})
	h.EditUser(h.anna.ID, func(u *account.User) { u.ChosenAppsOnly = true })
	token := tv.signIn().AccessToken
	assert.Equal(t, []bool{true, true, false}, []bool{h.api.takes(token), sensor.takes(token), films.takes(token)})
}

// Such an API has auth.token for no purpose, and import turns the password and device grants on by default.
func TestAnAPIWithAuthTokenButNoSignInAddressStillTakesAChildsToken(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		h.setClock(12, 0)
		tv := h.app("tv")
		api := h.app("readings", allowed(account.ScopeAuthToken, account.ScopeAuthInfo), redirectsTo())
		site := h.app("notes", redirectsTo(), func(c *account.Client) { c.ProtectedSite = "https://notes.example" })
		tv.set(account.AppSettings{Allowed: new(true), Hours: "09:00-20:00"})
		token := tv.signIn().AccessToken
		for name, edit := range map[string]func(*account.User){
			"only chosen apps": func(u *account.User) { u.ChosenAppsOnly, u.Hours = true, "" },
			"hours":            func(u *account.User) { u.ChosenAppsOnly, u.Hours = false, "15:00-20:00" },
		} {
			h.EditUser(h.anna.ID, edit)
			assert.True(t, api.takes(token), name)
			assert.False(t, site.takes(token), name)
		}
	})
}

func TestATokensExpiryIsNoLaterThanItsUsersTimeAtTheAppThatAsks(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		closes := h.setClock(19, 40).Add(20 * time.Minute)
		tv, films := h.app("tv"), h.app("films")
		token := tv.signIn().AccessToken
		for _, settings := range []account.AppSettings{{Hours: "15:00-20:00"}, {Allowed: new(false), AllowedUntil: closes}} {
			films.set(settings)
			assert.EqualValues(t, closes.Unix(), h.ok(films.post(oauth.IntrospectPath, "token", token))["exp"])
			older := h.ok(films.post(oauth.IntrospectPath, "access_token", token))
			assert.EqualValues(t, closes.Unix(), older["exp"])
			assert.LessOrEqual(t, older["expires_in"], 20*60.0)
			assert.Greater(t, h.introspect(token)["exp"], float64(closes.Unix()), "another caller's answer is as before")
		}
		h.Advance(21 * time.Minute)
		assert.False(t, films.takes(token))
	})
}

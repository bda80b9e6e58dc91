package admin_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/web/webtest"
)

func (h *household) overview() *admin.Overview {
	h.T.Helper()
	o, err := h.admin.Overview(h.T.Context(), h.by)
	require.NoError(h.T, err)
	return o
}

func (h *household) noticeTitles() []string {
	titles := []string{}
	for _, notice := range h.overview().Attention {
		titles = append(titles, notice.Title)
	}
	return titles
}

func TestTheOverviewCountsWhatHappenedDayByDay(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.AddClient("app")
		h.isLive(h.userToken("app", "maria"))
		h.ownToken("app", webtest.Secret)
		h.token("app", webtest.Secret, "grant_type", "password", "username", "maria", "password", "not her password")

		o := h.overview()
		assert.Equal(t, map[string]int64{
			"signIns": 1, "failedSignIns": 1, "userTokens": 1, "clientTokens": 1, "refreshTokens": 1, "introspections": 1, "requests": 4,
		}, o.Counters)
		assert.Equal(t, admin.Live{AccessTokens: 2, RefreshTokens: 1, Sessions: 1}, o.Live)

		charted := func() (signIns, refusals int64) {
			days := h.overview().Days
			require.Len(t, days, 30)
			for _, day := range days {
				signIns, refusals = signIns+day.SignIns, refusals+day.Refusals
			}
			return signIns, refusals
		}
		h.Advance(27 * 24 * time.Hour)
		signIns, refusals := charted()
		assert.Equal(t, []int64{1, 1}, []int64{signIns, refusals})
		assert.Equal(t, admin.Live{RefreshTokens: 1, Sessions: 1}, h.overview().Live)
		h.Advance(4 * 24 * time.Hour)
		signIns, refusals = charted()
		assert.Zero(t, signIns+refusals)
	})
}

func TestWhatNeedsAttentionIsListedUntilItIsMended(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		assert.Empty(t, h.noticeTitles())
		app := h.AddClient("app")
		lost := h.AddClient("lost", func(c *account.Client) { c.SealedSecret = nil })
		bo := h.AddUser("bo", func(u *account.User) { u.PasswordHash = "" })
		guest := h.AddUser("guest", func(u *account.User) { u.ExpiresAt = h.Now().Add(time.Hour) })
		h.Browser().Get(authorizePath(webtest.RedirectURI + "/"))
		h.ownToken("a stranger", "makes no notice")
		assert.Equal(t, []string{
			"Name of lost has no secret", "Name of app was refused", "Name of bo cannot sign in",
			"Name of guest’s access ends soon",
		}, h.noticeTitles())

		_, err := h.admin.ReplaceSecret(t.Context(), h.by, lost.ID, "", false)
		require.NoError(t, err)
		_, err = h.admin.MakeLink(t.Context(), h.by, bo.ID)
		require.NoError(t, err)
		h.EditUser(guest.ID, func(u *account.User) { u.ExpiresAt = time.Time{} })
		h.EditClient(app.ID, func(c *account.Client) { c.AllowedRedirectURI = []string{webtest.RedirectURI + "/"} })
		assert.Empty(t, h.noticeTitles())

		for i := range 10 {
			h.AddUser(fmt.Sprint("new", i), func(u *account.User) { u.PasswordHash = "" })
		}
		assert.Equal(t, []string{"7 more people cannot sign in"}, h.noticeTitles()[3:])
	})
}

func TestTheOverviewSaysWhatTheIssuerCosts(t *testing.T) {
	t.Parallel()
	for issuer, want := range map[string][]string{
		"https://auth.example.com": {},
		"http://192.168.1.2:3500":  {"Passkeys are not offered"},
		"http://auth.example.com":  {"Passwords travel unencrypted", "Passkeys are not offered"},
	} {
		h := newHousehold(webtest.Start(t, webtest.Settings{"SITE_AUTH_URL": issuer, "SERVER_HOST": "127.0.0.1"}))
		assert.Equal(t, want, h.noticeTitles(), issuer)
	}
}

func TestRotatingRetiresTheKeysAndIsLogged(t *testing.T) {
	t.Parallel()
	h := newHousehold(webtest.Start(t, nil))
	h.Advance(time.Minute)
	require.NoError(t, h.admin.RotateKeys(t.Context(), h.by))

	list, err := h.admin.SigningKeys(t.Context())
	require.NoError(t, err)
	var states []string
	for _, key := range list.Keys {
		states = append(states, key.State)
	}
	assert.Equal(t, []string{"signing", "signing", "retired", "retired"}, states)
	assert.Equal(t, "keys_rotated", h.lastChange().What)
}

func TestARefusalOfNobodyKnownStillHasATitle(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.refusedBy(func() { h.Log.Refused(activity.Event{What: activity.WrongSecret}) })
		assert.Equal(t, []string{"A request was refused"}, h.noticeTitles())
	})
}

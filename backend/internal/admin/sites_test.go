package admin_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

func (h *household) addSite(name string) *account.Client {
	return h.AddClient(name, func(c *account.Client) { c.ProtectedSite = "https://" + name + ".example" })
}

func TestARefusedPreflightOffersTheSwitchInActivityAlone(t *testing.T) {
	t.Parallel()
	h := newHousehold(webtest.Start(t, nil))
	notes := h.addSite("notes")
	h.addSite("wiki")
	h.Log.GotToken(notes)
	h.Advance(time.Second)
	page := h.refusedBy(func() {
		h.Browser().Get("/forward-auth?trust=X-Forwarded-Method", "X-Forwarded-Proto", "https",
			"X-Forwarded-Host", "notes.example", "X-Forwarded-Method", "OPTIONS",
			"Origin", "https://wiki.example", "Access-Control-Request-Method", "GET")
	})
	require.Equal(t, activity.PreflightOff, page.What)
	assert.Contains(t, page.Explanation.Why, "https://wiki.example")
	assert.Contains(t, page.Explanation.Why, "The risk")
	assert.Equal(t, "/clients/"+notes.ID+"?field=allowPreflight", page.Explanation.Cures[0].Path)

	assert.Empty(t, h.noticeTitles())
	status, err := h.admin.ClientStatus(t.Context(), notes.ID)
	require.NoError(t, err)
	assert.Nil(t, status.Refusal)

	h.EditClient(notes.ID, func(c *account.Client) { c.AllowPreflight = true })
	assert.True(t, h.explained(page.ID).Explanation.Mended)
}

func TestAnOutdatedProxyTextIsListedUntilItIsReplacedOrDismissedForGood(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		notes, wiki := h.addSite("notes"), h.addSite("wiki")
		assert.Empty(t, h.noticeTitles())
		for _, site := range []*account.Client{notes, wiki} {
			require.NoError(t, h.DB.SetProxyText(t.Context(), site.ID, account.FirstProxyText))
		}
		h.EditClient(notes.ID, func(c *account.Client) { c.Description = "An edit changes nothing" })
		notices := h.overview().Attention
		require.Len(t, notices, 2)
		assert.Equal(t, "/clients/"+notes.ID+"/connect", notices[0].Path)

		require.NoError(t, h.DB.SetProxyText(t.Context(), notes.ID, account.CurrentProxyText))
		require.NoError(t, h.admin.Dismiss(t.Context(), h.by, notices[1].Key))
		h.Advance(365 * 24 * time.Hour)
		assert.NotContains(t, h.noticeTitles(), notices[0].Title)
		assert.NotContains(t, h.noticeTitles(), notices[1].Title)
	})
}

func TestAnAppThatIsSentTheSessionCookieIsListed(t *testing.T) {
	t.Parallel()
	settings := webtest.Settings{"SITE_AUTH_URL": "https://server.tail1234.ts.net:8443", "SERVER_HOST": "127.0.0.1"}
	h := newHousehold(webtest.Start(t, settings))
	for name, uri := range map[string]string{
		"same":   "https://SERVER.tail1234.ts.net/callback",
		"other":  "https://photos.tail1234.ts.net/callback",
		"no-tls": "http://server.tail1234.ts.net:8096/callback",
	} {
		h.AddClient(name, func(c *account.Client) { c.AllowedRedirectURI = []string{uri} })
	}
	assert.Equal(t, []string{"Name of same shares Latchkey’s host name"}, h.noticeTitles())
}

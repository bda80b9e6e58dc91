package admin_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/web/webtest"
)

func newDevice(clientID string) admin.NewClient {
	return admin.NewClient{Client: account.Client{ClientID: clientID, Name: "Sensor", AllowedScope: []string{"auth.client"}}}
}

func (h *household) ownToken(clientID, secret string) *webtest.Answer {
	return h.token(clientID, secret, "grant_type", "client_credentials")
}

func TestASecretWorksUntilItIsReplacedAndIsNeverLogged(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.AddClient("app")
		first, err := h.admin.CreateClient(t.Context(), h.by, newDevice("sensor"))
		require.NoError(t, err)
		assert.Regexp(t, `^[A-Za-z0-9]{40}$`, first.Secret)
		token := h.ownToken("sensor", first.Secret).JSON()["access_token"].(string)
		assert.NotZero(t, h.client(first.ID).LastTokenAt)

		_, err = h.admin.ReplaceSecret(t.Context(), h.by, first.ID, "short", false)
		assert.Contains(t, problems(err), "clientSecret")
		_, err = h.admin.ReplaceSecret(t.Context(), h.by, first.ID, "typed by the admin", false)
		require.NoError(t, err)
		assert.Equal(t, 401, h.ownToken("sensor", first.Secret).Status)
		assert.Equal(t, 200, h.ownToken("sensor", "typed by the admin").Status)
		assert.True(t, h.isLive(token))

		last, err := h.admin.ReplaceSecret(t.Context(), h.by, first.ID, "", true)
		require.NoError(t, err)
		assert.False(t, h.isLive(token))
		changes := h.Events(activity.KindChange)
		require.Len(t, changes, 3)
		for _, change := range changes {
			assert.NotRegexp(t, first.Secret+"|typed by|"+last.Secret, change.Detail)
		}
	})
}

func TestASecretIsRevealedOnlyUnderTheSettingAndThatIsLogged(t *testing.T) {
	t.Parallel()
	h := newHousehold(webtest.Start(t, nil))
	_, err := h.admin.RevealSecret(t.Context(), h.by, h.AddClient("app").ID)
	assert.Equal(t, "secret_hidden", refusal(err))

	h = newHousehold(webtest.Start(t, webtest.Settings{"OAUTH2_EDITOR_SHOW_CLIENT_SECRET": "true"}))
	revealed, err := h.admin.RevealSecret(t.Context(), h.by, h.AddClient("app").ID)
	require.NoError(t, err)
	assert.Equal(t, webtest.Secret, revealed.Secret)
	assert.Equal(t, "secret_revealed", h.lastChange().What)
	_, err = h.admin.RevealSecret(t.Context(), h.by, h.AddClient("phone", webtest.Public).ID)
	assert.Equal(t, "no_secret", refusal(err))
}

func TestAClientLosesItsSecretByTurningPublicAndGetsANewOneByTurningBack(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		app := h.AddClient("app")
		saved, err := h.editClient(app.ID, func(f *account.Client) { f.Name = "Renamed" })
		require.NoError(t, err)
		assert.Empty(t, saved.Secret)
		assert.Equal(t, 200, h.ownToken("app", webtest.Secret).Status)

		_, err = h.editClient(app.ID, func(f *account.Client) { f.Public = true })
		require.NoError(t, err)
		_, err = h.admin.ReplaceSecret(t.Context(), h.by, app.ID, "", false)
		assert.Equal(t, "no_secret", refusal(err))

		saved, err = h.editClient(app.ID, func(f *account.Client) { f.Public = false })
		require.NoError(t, err)
		assert.Equal(t, 401, h.ownToken("app", webtest.Secret).Status)
		assert.Equal(t, 200, h.ownToken("app", saved.Secret).Status)
	})
}

func TestAClashOrFaultOfAClientStandsAtItsField(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.AddClient("notes", func(c *account.Client) { c.ProtectedSite = "https://notes.example" })
		for field, edit := range map[string]func(*admin.NewClient){
			"clientId":           func(n *admin.NewClient) { n.ClientID = "notes" },
			"protectedSite":      func(n *admin.NewClient) { n.ProtectedSite = "HTTPS://notes.example:443/" },
			"clientSecret":       func(n *admin.NewClient) { n.Public, n.Secret = true, "long enough" },
			"allowedRedirectURI": func(n *admin.NewClient) { n.AllowedRedirectURI = []string{"javascript:alert(1)"} },
		} {
			n := newDevice("new")
			edit(&n)
			_, err := h.admin.CreateClient(t.Context(), h.by, n)
			assert.Contains(t, problems(err), field)
		}
		_, err := h.editClient(h.AddClient("app").ID, func(f *account.Client) { f.ProtectedSite = "https://notes.example" })
		assert.Contains(t, problems(err), "protectedSite")
		assert.Empty(t, h.Events(activity.KindChange))
	})
}

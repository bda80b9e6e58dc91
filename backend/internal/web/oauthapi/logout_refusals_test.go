package oauthapi_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

func TestTheAdminLearnsWhyASignOutDidNotReturnToItsApp(t *testing.T) {
	h := newHome(t)
	token := h.app("photos", saysFarewell).signIn("openid")
	h.app("other", saysFarewell)
	h.app("off", saysFarewell, func(c *account.Client) { c.ClientDisabled = true })
	for _, c := range []struct{ hint, clientID, uri, reason, client, detail string }{
		{"", "", "https://mesh.example/login", activity.BadRequest, "", "https://mesh.example/login"},
		{"", "fotos", farewellURI, activity.UnknownClient, "", "fotos"},
		{"", webtest.Secret, farewellURI, activity.UnknownClient, "", "the secret of"},
		{"", "off", farewellURI, string(account.DeniedClientOff), "Name of off", ""},
		{token.AccessToken, "", farewellURI, activity.BadRequest, "", "id_token_hint"},
		{token.AccessToken, "photos", farewellURI, activity.BadRequest, "Name of photos", "id_token_hint"},
		{idTokenOf(token), "other", farewellURI, activity.BadRequest, "Name of other", "another client"},
	} {
		earlier := map[string]bool{}
		for _, event := range h.Events(activity.KindRefusal) {
			earlier[event.ID] = true
		}
		page := h.phone().Get(logoutLink("id_token_hint", c.hint, "client_id", c.clientID, "post_logout_redirect_uri", c.uri))
		assert.Contains(t, page.Body, "Sign out?")

		events := h.Events(activity.KindRefusal)
		require.Len(t, events, len(earlier)+1, c.reason)
		for _, event := range events {
			if !earlier[event.ID] {
				assert.Equal(t, []string{c.reason, c.client}, []string{event.What, event.ClientName})
				assert.Contains(t, event.Detail, c.detail)
			}
		}
	}
}

func TestASignOutThatAsksForNothingIsNoRefusal(t *testing.T) {
	h := newHome(t)
	h.phone().Submit(h.phone().Get(logoutLink()), "/logout")
	assert.False(t, hasSession(h.phone()))
	assert.Empty(t, h.refusals())
}

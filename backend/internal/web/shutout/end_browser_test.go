package shutout_test

import (
	"net/http"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/oauth"
)

var atBrowser = aim{user: true, browser: true}

var browserEndings = []round{
	{"a browser signs out", atBrowser, func(h *household, t *target) plan {
		b := h.browser(h.signedIn(t.user, 0).cookies...)
		page := b.Get("/logout")
		return t.signOut(func() { require.Contains(h.T, b.Submit(page, "/logout").Body, "You are signed out") })
	}},
	{"a browser is signed out from another", atBrowser, func(h *household, t *target) plan {
		const action = "/account/sessions/end"
		id, other := h.newSession(t.user, 0), h.browser(h.signedIn(t.user, 1).cookies...)
		home := other.Get("/")
		return t.signOut(func() { require.Contains(h.T, location(other.Submit(home, action, "id", id)), "done=") })
	}},
	{"an app signs a browser out", atBrowser, func(h *household, t *target) plan {
		s := t.scene(t.user, 0, t.app)
		link := oauth.LogoutPath + "?id_token_hint=" + s.redeemCode(s.code()).idToken
		return t.signOut(func() {
			require.Contains(h.T, h.browser(s.browser.cookies...).Get(link).Body, "You are signed out")
		})
	}},
	{"the admin signs a browser out", atBrowser, func(h *household, t *target) plan {
		id := h.newSession(t.user, 0)
		return t.signOut(h.editor().later(http.MethodDelete, "/users/"+t.user.ID+"/sessions/"+id, nil))
	}},
}

// signOut spares tokens, but for those that OpenID Connect Back-Channel Logout, section 2.7, ties to the session.
func (t *target) signOut(end func()) plan {
	browser := t.h.signedIn(t.user, 0)
	return plan{end: end, covers: func(c *credential) bool {
		spared := c.is(accessToken, refreshToken) && (c.offline || !c.client.traits.told)
		return c.browser == browser && !spared
	}}
}

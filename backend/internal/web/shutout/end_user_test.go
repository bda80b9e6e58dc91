package shutout_test

import (
	"net/http"
	"slices"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

var (
	atUser      = aim{user: true}
	atUserAtApp = aim{user: true, app: true}
)

var userEndings = []round{
	{"a user is signed out everywhere", atUser, func(h *household, t *target) plan {
		return t.signOutEverywhere(h.editor())
	}},
	{"an admin signs themselves out everywhere", atUser, func(h *household, t *target) plan {
		t.user = h.newPerson(account.ScopeUserAdmin)
		own := h.editorIn(h.signedIn(t.user, 0))
		p := t.signOutEverywhere(own)
		p.then = func() { t.keepsSignedIn(own.browser) }
		return p
	}},
	{"everyone is signed out", aim{}, func(h *household, _ *target) plan {
		return plan{covers: (*credential).issued, end: h.editor().later(http.MethodDelete, "/live", nil)}
	}},
	{"a user is disabled for a while", atUser, disableUser},
	{"a user is disabled for a moment", atUser, briefly(disableUser)},
	{"a user expires and is given more time", atUser, func(h *household, t *target) plan {
		const left = 2 * time.Minute
		return plan{
			covers: t.issuedToUser, bars: true,
			end: func() {
				h.userEdit(t.user, object{"expiresAt": h.Now().Add(left)})()
				h.Advance(left)
			},
			lift: func() { h.userEdit(t.user, object{"expiresAt": nil})() },
		}
	}},
	{"a user is deleted", atUser, func(h *household, t *target) plan {
		p := t.endPassword(h.editor().later(http.MethodDelete, "/users/"+t.user.ID, nil))
		p.bars = true
		return p
	}},
	{"a role is lost for a while", atUserAtApp, takeRole},
	{"a role is lost for a moment", atUserAtApp, briefly(takeRole)},
	{"an app is unticked for a while", atUserAtApp, untick},
	{"an app is unticked for a moment", atUserAtApp, briefly(untick)},
	{"a user disconnects an app that asks for consent", atUserAtApp, func(h *household, t *target) plan {
		const action = "/account/apps/end"
		t.chooseApp(func(a traits) bool { return a.asksConsent })
		b := h.browser(t.scene(t.user, 0, t.app).browser.cookies...)
		home := b.Get("/")
		return t.disconnect(func() { require.Contains(h.T, location(b.Submit(home, action, "id", t.app.ID)), "done=") })
	}},
	{"the admin disconnects an app", atUserAtApp, func(h *household, t *target) plan {
		return t.disconnect(h.editor().later(http.MethodDelete, "/users/"+t.user.ID+"/apps/"+t.app.ID, nil))
	}},
}

func (t *target) issuedToUser(c *credential) bool { return c.user == t.user && c.issued() }

func (t *target) signOutEverywhere(by *editor) plan {
	return plan{covers: t.issuedToUser, end: by.later(http.MethodDelete, "/users/"+t.user.ID+"/sessions", nil)}
}

// keepsSignedIn watches the new cookie of the browser that sent an ending.
func (t *target) keepsSignedIn(b *webtest.Browser) {
	c := t.h.given(session, owner{user: t.user}, "")
	c.browser, c.cookies = c, t.h.cookiesOf(b)
	t.h.watch(c)
}

func briefly(prepare func(*household, *target) plan) func(*household, *target) plan {
	return func(h *household, t *target) plan {
		p := prepare(h, t)
		p.liftsAtOnce = true
		return p
	}
}

func disableUser(h *household, t *target) plan {
	return plan{
		covers: t.issuedToUser, bars: true,
		end:  h.userEdit(t.user, object{"loginDisabled": true}),
		lift: func() { h.userEdit(t.user, object{"loginDisabled": false})() },
	}
}

func takeRole(h *household, t *target) plan {
	required := t.app.traits.name
	fewer := slices.DeleteFunc(slices.Clone(t.user.Role), func(role string) bool { return role == required })
	return plan{
		// An app that has been replaced may require the role too.
		covers: func(c *credential) bool {
			return t.issuedToUser(c) && c.client != nil && c.client.traits.name == required
		},
		bars: true,
		end:  h.userEdit(t.user, object{"role": fewer}),
		lift: func() { h.userEdit(t.user, object{"role": t.user.Role})() },
	}
}

func untick(h *household, t *target) plan {
	path := "/access/" + t.user.ID + "/" + t.app.ID
	return plan{
		covers: func(c *credential) bool { return t.issuedToUser(c) && c.client == t.app }, bars: true,
		end:  h.editor().later(http.MethodPut, path, object{"allowed": false}),
		lift: h.editor().later(http.MethodPut, path, object{"allowed": nil}),
	}
}

// disconnect covers the consent too.
func (t *target) disconnect(end func()) plan {
	return plan{end: end, covers: func(c *credential) bool { return c.user == t.user && c.client == t.app }}
}

package shutout_test

import (
	"net/http"
	"slices"
)

var atApp = aim{app: true}

var appEndings = []round{
	{"a client is disabled for a while", atApp, disableClient},
	{"a client is disabled for a moment", atApp, briefly(disableClient)},
	{"a client is made public", atApp, func(h *household, t *target) plan {
		t.chooseApp(hasSecret)
		old := t.app.secret
		return plan{
			covers: func(c *credential) bool { return c == old || t.issuedToApp(c) },
			end:    h.clientEdit(t.app, object{"public": true}),
			then: func() {
				t.app.secret = nil
				h.replaceApp(t.app)
			},
		}
	}},
	{"a secret is replaced and the tokens are ended", atApp, func(_ *household, t *target) plan {
		return t.replaceSecret(true)
	}},
	{"a secret is replaced and the tokens are kept", atApp, func(_ *household, t *target) plan {
		return t.replaceSecret(false)
	}},
	{"a protected site moves", atApp, func(h *household, t *target) plan {
		old, origin := t.app.site, h.newOrigin()
		return plan{
			covers: func(c *credential) bool { return c == old || t.issuedToApp(c) },
			end:    h.clientEdit(t.app, object{"protectedSite": origin}),
			then:   func() { t.app.site = h.siteAt(t.app, origin) },
		}
	}},
	{"a client requires another role for a while", atApp, func(h *household, t *target) plan {
		return plan{
			covers: func(c *credential) bool { return t.issuedToApp(c) && c.user != nil }, bars: true,
			end:  h.clientEdit(t.app, object{"requiredRole": []string{"nobody"}}),
			lift: func() { h.clientEdit(t.app, object{"requiredRole": t.app.RequiredRole})() },
		}
	}},
	{"a client is deleted", atApp, func(h *household, t *target) plan {
		return plan{
			covers: func(c *credential) bool { return c.client == t.app }, bars: true,
			end:  h.editor().later(http.MethodDelete, "/clients/"+t.app.ID, nil),
			then: func() { h.replaceApp(t.app) },
		}
	}},
}

func (t *target) issuedToApp(c *credential) bool { return c.client == t.app && c.issued() }

func (t *target) chooseApp(fits func(traits) bool) {
	t.app = pick(t.h.random, slices.DeleteFunc(slices.Clone(t.h.apps), func(a *app) bool { return !fits(a.traits) }))
}

func hasSecret(a traits) bool { return !a.public }

func disableClient(h *household, t *target) plan {
	return plan{
		covers: t.issuedToApp, bars: true,
		end:  h.clientEdit(t.app, object{"clientDisabled": true}),
		lift: func() { h.clientEdit(t.app, object{"clientDisabled": false})() },
	}
}

func (t *target) replaceSecret(endTokens bool) plan {
	t.chooseApp(hasSecret)
	h, old := t.h, t.app.secret
	body := object{"clientSecret": h.newName("a-secret-that-no-thief-knows"), "endTokens": endTokens}
	return plan{
		covers: func(c *credential) bool { return c == old || endTokens && t.issuedToApp(c) },
		end:    h.editor().later(http.MethodPut, "/clients/"+t.app.ID+"/secret", body),
		then: func() {
			t.app.secret = h.given(clientSecret, owner{client: t.app}, text(body, "clientSecret"))
			h.watch(old, t.app.secret)
		},
	}
}

package shutout_test

import (
	"net/http"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

const newPassword = "a password that no thief knows"

var passwordEndings = []round{
	{"a user changes their password", atUser, func(h *household, t *target) plan {
		const path = "/changepassword"
		b := h.browser(h.signedIn(t.user, 0).cookies...)
		page := b.Get(path)
		return t.changePassword(b, func() {
			answer := b.Submit(page, path,
				"oldpassword", t.user.password.value, "newpassword1", newPassword, "newpassword2", newPassword)
			require.Contains(h.T, location(answer), "done=")
		})
	}},
	{"the admin sets a password", atUser, func(h *household, t *target) plan {
		return t.changePassword(nil, t.setPassword(h.editor()))
	}},
	{"an admin sets their own password", atUser, func(h *household, t *target) plan {
		t.user = h.newPerson(account.ScopeUserAdmin)
		own := h.editorIn(h.signedIn(t.user, 0))
		return t.changePassword(own.browser, t.setPassword(own))
	}},
	{"a recovery link is used", atUser, func(h *household, t *target) plan {
		link := h.editor().call(http.MethodPost, "/users/"+t.user.ID+"/link", nil)
		b := h.browser(h.signedIn(t.user, 0).cookies...)
		page := b.Get(text(link, "url"))
		return t.changePassword(b, func() {
			answer := b.Submit(page, "/invite", "newpassword1", newPassword, "newpassword2", newPassword)
			require.Contains(h.T, location(answer), "done=")
		})
	}},
	{"a phone is lost", atUser, func(h *household, t *target) plan {
		return t.endPassword(h.editor().later(http.MethodPost, "/users/"+t.user.ID+"/lost-phone", nil))
	}},
}

func (t *target) setPassword(by *editor) func() {
	return by.later(http.MethodPut, "/users/"+t.user.ID+"/password", object{"password": newPassword})
}

// endPassword takes the person out of later rounds, where a hash of the real cost would use up their time.
func (t *target) endPassword(end func()) plan {
	old := t.user.password
	return plan{
		end:    end,
		covers: func(c *credential) bool { return c == old || t.issuedToUser(c) },
		then: func() {
			t.h.watch(old)
			t.h.replacePerson(t.user)
		},
	}
}

// changePassword is given the browser that does it, if that is the person's own.
func (t *target) changePassword(own *webtest.Browser, end func()) plan {
	p := t.endPassword(end)
	ended := p.then
	p.then = func() {
		ended()
		t.h.watch(t.h.given(password, owner{user: t.user}, newPassword))
		if own != nil {
			t.keepsSignedIn(own)
		}
	}
	return p
}

package shutout_test

import (
	"encoding/json"
	"maps"
	"net/http"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

// editor is an admin's browser with the editor open.
type editor struct {
	h       *household
	browser *webtest.Browser
	csrf    string
}

func (h *household) editor() *editor { return h.editorIn(h.signedIn(h.admin, 0)) }

func (h *household) editorIn(session *credential) *editor {
	e := &editor{h: h, browser: h.browser(session.cookies...)}
	e.csrf = text(e.call(http.MethodGet, "/session", nil), "csrf")
	return e
}

func (e *editor) call(method, path string, body object) object {
	t := e.h.T
	t.Helper()
	var encoded []byte
	if body != nil {
		var err error
		encoded, err = json.Marshal(body)
		require.NoError(t, err)
	}
	answer := e.browser.Send(method, "/panel/api"+path, string(encoded),
		"Content-Type", "application/json", "X-CSRF-Token", e.csrf)
	require.Equal(t, http.StatusOK, answer.Status, "%s %s: %s", method, path, answer.Body)
	return answer.JSON()
}

// later returns the call, for an ending to make.
func (e *editor) later(method, path string, body object) func() {
	return func() { e.call(method, path, body) }
}

// userEdit opens the user's form, and returns the saving of it.
func (h *household) userEdit(p *person, changes object) func() {
	e, path := h.editor(), "/users/"+p.ID
	user, form := e.call(http.MethodGet, path, nil), object{}
	for _, name := range []string{"version", "name", "role", "loginDisabled", "expiresAt"} {
		form[name] = user[name]
	}
	maps.Copy(form, changes)
	return e.later(http.MethodPut, path, form)
}

var clientFields = []string{
	"version", "name", "public", "trustedClient", "allowedScope", "allowedRedirectURI", "postLogoutRedirectURI",
	"homeURL", "protectedSite", "requiredRole", "allowOlderGrants", "clientDisabled", "backchannelLogoutURI",
	"allowDeviceGrant",
}

// clientEdit opens the client's form, and returns the saving of it.
func (h *household) clientEdit(a *app, changes object) func() {
	e, path := h.editor(), "/clients/"+a.ID
	client, form := e.call(http.MethodGet, path, nil), object{}
	for _, name := range clientFields {
		if value, shown := client[name]; shown {
			form[name] = value
			if changed, ok := changes[name]; ok {
				form[name] = changed
			}
		}
	}
	return e.later(http.MethodPut, path, form)
}

// newSession signs the person in, and returns the ID by which that session is listed.
func (h *household) newSession(p *person, browser int) (id string) {
	e, earlier := h.editor(), map[string]bool{}
	listed := func() []any { return e.call(http.MethodGet, "/users/"+p.ID, nil)["sessions"].([]any) }
	for _, row := range listed() {
		earlier[text(row.(object), "id")] = true
	}
	p.browsers[browser] = h.must(h.signIn(p.password))
	for _, row := range listed() {
		if id := text(row.(object), "id"); !earlier[id] {
			return id
		}
	}
	require.FailNow(h.T, "the editor does not list the new session")
	return ""
}

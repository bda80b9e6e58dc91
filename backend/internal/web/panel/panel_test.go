package panel_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }

// editor is a browser in which an admin has the editor open.
type editor struct {
	*webtest.Browser
	user *account.User
	csrf string
}

func openEditor(s *webtest.Server, username string) *editor {
	e := &editor{user: s.AddUser(username, webtest.Roles(account.ScopeUserAdmin)), Browser: s.SignedIn(username)}
	e.csrf = e.Get("/panel/api/session").JSON()["csrf"].(string)
	return e
}

func (e *editor) call(method, path, body string) *webtest.Answer {
	return e.Send(method, "/panel/api"+path, body, "Content-Type", "application/json", "X-CSRF-Token", e.csrf)
}

func TestOnlyAnAdminsOwnPageReachesTheAPI(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	maria, other := openEditor(s, "maria"), openEditor(s, "other")
	anna := s.AddUser("anna", webtest.Roles("auth.admin", account.ScopeUserPassword))
	s.AddClient("app", func(c *account.Client) { c.AllowedScope = append(c.AllowedScope, account.ScopeUserAdmin) })
	token := s.Browser().Post("/oauth/token", webtest.Values("grant_type", "password", "username", "maria", "password", webtest.Password,
		"client_id", "app", "client_secret", webtest.Secret, "scope", account.ScopeUserAdmin)).JSON()
	require.Equal(t, account.ScopeUserAdmin, token["scope"])

	path := "/panel/api/users/" + anna.ID
	for _, method := range []string{"GET", "DELETE"} {
		assert.Equal(t, 401, s.Browser().Send(method, path, "").Status)
		assert.Equal(t, 401, s.Browser().Send(method, path, "", "Authorization", "Bearer "+token["access_token"].(string)).Status)
		assert.Equal(t, 403, s.SignedIn("anna").Send(method, path, "").Status)
		foreign := maria.Send(method, path, "", "X-CSRF-Token", maria.csrf, "Origin", "https://app.example")
		assert.Equal(t, 403, foreign.Status)
		assert.Empty(t, foreign.Header.Get("Access-Control-Allow-Origin"))
	}
	assert.Equal(t, 403, maria.Send("DELETE", path, "").Status)
	assert.Equal(t, 403, maria.Send("DELETE", path, "", "X-CSRF-Token", other.csrf).Status)
	assert.Empty(t, s.Events(activity.KindChange))
	assert.Equal(t, 200, maria.call("DELETE", "/users/"+anna.ID, "").Status)

	s.EditUser(other.user.ID, webtest.Roles())
	assert.Equal(t, 403, other.call("GET", "/users", "").Status, "the role is read at each request")
}

func TestAViewLeadsThroughSignInAndBackWhenTheSignInIsOld(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("maria", webtest.Roles(account.ScopeUserAdmin))
	b := s.Browser()
	view := b.Submit(b.Get("/panel/users?search=a%26b"), "/login", "username", "maria", "password", webtest.Password, "remember", "on")
	assert.Equal(t, "/panel/users?search=a%26b", view.URL.RequestURI())

	s.Advance(s.Config.SessionLife + time.Second)
	assert.Equal(t, 200, b.Get("/secure").Status)
	assert.Equal(t, 401, b.Get("/panel/api/users").Status)
	assert.Equal(t, "/login", b.Get("/panel/users").URL.Path)
}

func TestTheSettingTurnsAllOfThePanelOff(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, webtest.Settings{"DATABASE_DISABLE_WEB_ADMIN_PANEL": "true"})
	s.AddUser("maria", webtest.Roles(account.ScopeUserAdmin))
	b := s.SignedIn("maria")
	for _, path := range []string{"/panel", "/panel/menu", "/panel/api/session"} {
		assert.Equal(t, 404, b.Get(path).Status, path)
	}
}

func TestNoViewsDataHoldsAHashOrASecret(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, webtest.Settings{"OAUTH2_EDITOR_SHOW_CLIENT_SECRET": "true"})
	e, app := openEditor(s, "maria"), s.AddClient("app")
	for _, path := range []string{
		"/session", "/overview", "/suggestions", "/access", "/keys", "/events", "/users", "/users/" + e.user.ID, "/clients", "/clients/" + app.ID,
	} {
		answer := e.call("GET", path, "")
		require.Equal(t, 200, answer.Status, path)
		assert.Equal(t, "no-store", answer.Header.Get("Cache-Control"), path)
		assert.NotRegexp(t, `\$2a\$|sealed|hash|`+webtest.Secret, strings.ToLower(answer.Body), path)
	}
}

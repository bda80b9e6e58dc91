package panel_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

func TestAnEditThatTakesAnAppAwayEndsTheExtraHourAndOtherEditsDoNot(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e := openEditor(s, "maria")
	var closed account.User
	hoursFromNow(s, 3*time.Hour, 6*time.Hour)(&closed)
	guest, outsider := chosenAppsOnly, webtest.Roles("api.read")
	lateKid := func(u *account.User) { u.Hours = closed.Hours }
	unticked := func(u *account.User) { u.Apps = account.Apps{u.Username: {Allowed: new(false)}} }
	for i, c := range []struct {
		name       string
		person     func(*account.User)
		path, body string
		ends       bool
	}{
		{"the app is kept to others", guest, "/clients/APP/users", `{"users": ["` + e.user.ID + `"]}`, true},
		{"the person is kept to other apps", guest, "/users/USER/apps", `{"clients": []}`, true},
		{"an unticked person is left out again", unticked, "/clients/APP/users", `{"users": []}`, true},
		{"the app's switch", guest, "/clients/APP", `{"version": 0, "chosenUsersOnly": true}`, true},
		{"the person's switch", lateKid, "/users/USER", `{"version": 0, "chosenAppsOnly": true}`, true},
		{"the switch of a person without the role", outsider, "/users/USER", `{"version": 0, "chosenAppsOnly": true}`, true},
		{"an untick", lateKid, "/access/USER/APP", `{"allowed": false}`, true},
		{"another required role", guest, "/clients/APP", `{"version": 0, "requiredRole": ["adult"]}`, true},
		{"fewer required roles", outsider, "/clients/APP", `{"version": 0, "requiredRole": ["family"]}`, true},
		{"a role is removed", lateKid, "/users/USER", `{"version": 0, "role": []}`, true},
		{"the person is disabled", guest, "/users/USER", `{"version": 0, "loginDisabled": true}`, true},
		{"the app is disabled", guest, "/clients/APP", `{"version": 0, "clientDisabled": true}`, true},
		{"hours that close now", guest, "/users/USER", `{"version": 0, "hours": "` + closed.Hours + `"}`, true},
		{"the app's hours close now", guest, "/access/USER/APP", `{"hours": "` + closed.Hours + `"}`, true},
		{"the person is renamed", guest, "/users/USER", `{"version": 0, "name": "Kim"}`, false},
		{"the app is renamed", outsider, "/clients/APP", `{"version": 0, "name": "Films"}`, false},
		{"the person keeps the app", lateKid, "/clients/APP/users", `{"users": ["USER"]}`, false},
		{"a claim is set", unticked, "/access/USER/APP", `{"claims": {"quota": 5}}`, false},
	} {
		name := fmt.Sprint("case", i)
		app := s.AddClient(name, func(c *account.Client) { c.RequiredRole = []string{"family", "friend"} })
		user := s.AddUser(name, webtest.Roles("family"), c.person)
		ids := strings.NewReplacer("USER", user.ID, "APP", app.ID)
		e.ok(t, "PUT", ids.Replace("/access/USER/APP"), toJSON(t, map[string]any{"allowedUntil": s.Now().Add(time.Hour)}))
		phone := s.SignedIn(name)
		assert.True(t, getsIn(phone, name), c.name)

		e.ok(t, "PUT", ids.Replace(c.path), ids.Replace(c.body))
		stored := toJSON(t, e.ok(t, "GET", "/users/"+user.ID, "")["apps"])
		assert.Equal(t, !c.ends, strings.Contains(stored, "allowedUntil"), c.name)
		assert.Equal(t, !c.ends, strings.Contains(phone.Get(authorizeAt(name)).Header.Get("Location"), "code="), c.name)
	}
}

func TestNoRouteGivesAnExtraHourThatLastsLonger(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, zoe, films := openEditor(s, "maria"), s.AddUser("zoe", chosenAppsOnly), s.AddClient("films")
	pair := zoe.ID + "/" + films.ID
	for _, end := range []time.Time{time.Date(2099, 1, 1, 0, 0, 0, 0, time.UTC), s.Now().Add(2 * time.Hour)} {
		until := `"allowedUntil": ` + toJSON(t, end)
		for _, c := range [][3]string{
			{"PUT", "/access/" + pair, `{` + until + `}`},
			{"PUT", "/access/" + pair, `{"allowed": false, ` + until + `}`},
			{"PUT", "/requests/" + pair, `{"askedAt": null, "expiresAt": null, ` + until + `}`},
			{"POST", "/users", `{"name": "Al", "username": "al", "apps": {"films": {` + until + `}}}`},
			{"POST", "/clients", `{"name": "TV", "clientId": "tv", "settings": {"` + zoe.ID + `": {` + until + `}}}`},
		} {
			answer := e.call(c[0], c[1], c[2])
			assert.Equal(t, http.StatusBadRequest, answer.Status, c)
			assert.Contains(t, answer.Body, "within the next hour", c)
		}
	}
	assert.Empty(t, e.ok(t, "GET", "/users/"+zoe.ID, "")["apps"])
}

func TestAnImportedLongerTimeDoesNotStopOtherEdits(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, films := openEditor(s, "maria"), s.AddClient("films")
	end := time.Date(2099, 1, 1, 0, 0, 0, 0, time.UTC)
	zoe := s.AddUser("zoe", chosenAppsOnly, func(u *account.User) { u.Apps = account.Apps{"films": {AllowedUntil: end}} })
	e.ok(t, "PUT", "/users/"+zoe.ID, `{"version": 0, "name": "Zoë"}`)
	e.ok(t, "PUT", "/access/"+zoe.ID+"/"+films.ID, `{"claims": {"quota": 5}, "allowedUntil": `+toJSON(t, end)+`}`)
	assert.True(t, getsIn(s.SignedIn("zoe"), "films"))
}

package panel_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

const (
	userEdit   = `{"version": 0, "name": "Anna", "role": ["family"], "loginDisabled": false, "expiresAt": null}`
	clientEdit = `{"version": 0, "name": "App", "public": false, "trustedClient": false, "allowedScope": [], "allowedRedirectURI": [],
		"postLogoutRedirectURI": [], "homeURL": "", "protectedSite": "", "requiredRole": [], "backchannelLogoutURI": "", "allowDeviceGrant": true, "allowOlderGrants": false, "clientDisabled": false}`
)

func TestAFaultyMemberIsRefusedAtItsFieldAndNothingIsSaved(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e := openEditor(s, "maria")
		user, client := "/users/"+s.AddUser("anna").ID, "/clients/"+s.AddClient("app").ID
		with := func(old, replacement string) string { return strings.Replace(userEdit, old, replacement, 1) }
		for _, c := range []struct{ path, body, field, words string }{
			{user, with(`"Anna"`, `7`), "name", "Use text"},
			{user, with(`"Anna"`, `null`), "name", "Use text"},
			{user, with(`"Anna"`, `"An\u0000na"`), "name", "can be typed"},
			{user, with(`["family"]`, `"family"`), "role", "list"},
			{user, with(`["family"]`, `[null]`), "role", "list"},
			{user, with(`["family"]`, `[["family"]]`), "role", "list"},
			{user, with(`["family"]`, `["a\u0000"]`), "role", "can be typed"},
			{user, with(`false`, `"false"`), "loginDisabled", "true or false"},
			{user, with(`false`, `null`), "loginDisabled", "true or false"},
			{user, `{"loginDisabled": false}`, "version", "missing"},
			{user, with(`null`, `""`), "expiresAt", "date"},
			{user, with(`null`, `1700000000`), "expiresAt", "date"},
			{user, with(`null`, `"0001-01-01T00:00:00Z"`), "expiresAt", "date"},
			{user, with(`null`, `"9999-12-31T23:59:59-12:00"`), "expiresAt", "9999"},
			{user, with(`0`, `0.5`), "version", "whole number"},
			{user, with(`0`, `99999999999999999999`), "version", "whole number"},
			{user, with(`{`, `{"name": "Bo",`), "name", "twice"},
			{user, with(`{`, `{"n\u0061me": "Bo",`), "name", "twice"},
			{user, with(`{`, `{"Name": "Bo",`), "Name", "no such field"},
			{user, with(`{`, `{"password": "slipped in here",`), "password", "no such field"},
			{user, with(`{`, `{"username": "bo",`), "username", "cannot be changed"},
			{user, with(`{`, `{"number": 9,`), "number", "cannot be changed"},
			{user, with(`{`, `{"id": "x",`), "id", "cannot be changed"},
			{client, `{"clientId": "other",` + clientEdit[1:], "clientId", "cannot be changed"},
			{user + "/password", `{"password": "half a pair \ud83d"}`, "password", "can be typed"},
			{client + "/secret", `{"clientSecret": "with a \u0000 in it"}`, "clientSecret", "can be typed"},
		} {
			answer := e.call("PUT", c.path, c.body)
			require.Equal(t, 400, answer.Status, c.body)
			assert.Contains(t, answer.JSON()["fields"].(map[string]any)[c.field], c.words, c.body)
		}
		for _, body := range []string{
			``, `null`, `[]`, `"text"`, `{`, `{1: 2}`, userEdit + userEdit, userEdit + `]`, with(`}`, `,}`), with(`}`, `]`),
			with("Anna", "An\xffna"), with("Anna", "An\x00na"), `{"role": ` + strings.Repeat("[", 20_000),
		} {
			answer := e.call("PUT", user, body)
			assert.Equal(t, 400, answer.Status, "%.80q", body)
			assert.Contains(t, answer.Body, "one JSON object", "%.80q", body)
		}
		assert.Equal(t, 400, e.Send("PUT", "/panel/api"+user, userEdit, "Content-Type", "text/plain", "X-CSRF-Token", e.csrf).Status)
		assert.Empty(t, s.Events(activity.KindChange))

		assert.Equal(t, 200, e.call("PUT", user, userEdit).Status)
		assert.Equal(t, 200, e.call("PUT", client, clientEdit).Status)
		assert.Equal(t, "stale", e.call("PUT", user, userEdit).JSON()["error"])
	})
}

func TestAFaultyPathOrQueryIsACleanRefusal(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e := openEditor(s, "maria")
		for _, id := range []string{"%00", "%ff", "a%20b", "unknown", strings.Repeat("a", 5000)} {
			for _, request := range []string{
				"GET /users/ID", "DELETE /users/ID", "POST /users/ID/link", "DELETE /users/ID/sessions", "DELETE /users/" + e.user.ID + "/apps/ID",
				"GET /clients/ID", "DELETE /clients/ID", "GET /events/ID", "POST /events/ID/near-miss",
			} {
				method, path, _ := strings.Cut(strings.Replace(request, "ID", id, 1), " ")
				assert.Equal(t, 404, e.call(method, path, "").Status, "%s %.80s", method, path)
			}
		}
		for _, query := range []string{"user=%00", "client=%ff", "user=a&user=b", "page=0", "page=x", "page=99999999999", "other=1", "user=%zz"} {
			for _, path := range []string{"/events?", "/access?"} {
				assert.Equal(t, 400, e.call("GET", path+query, "").Status, path+query)
			}
		}
		for _, path := range []string{"/events?page=2147483647&user=%27%25", "/access?users=%27%25"} {
			assert.Equal(t, 200, e.call("GET", path, "").Status, path)
		}
	})
}

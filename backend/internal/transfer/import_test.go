package transfer_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

const (
	firstID  = "6f1d2c7e-3b1a-4c55-9d0e-0a1b2c3d4e5f"
	secondID = "7a2e3d8f-4c2b-4d66-8e1f-1b2c3d4e5f60"

	fullUsers = `[{"id": "` + firstID + `", "number": 7, "username": "Zoe", "password": "Grüne-Tür-42", "name": "Zoë O'Neill",
		"role": ["api.write", "user.admin"], "loginDisabled": true, "expiresAt": "2031-06-01T12:00:00+02:00", "lastLogin": null,
		"chosenAppsOnly": true, "hours": "08:00-20:00", "language": "de", "apps": {"photos": {"allowed": true, "level": "admin"}},
		"createdAt": "2020-02-03T04:05:06.789Z", "updatedAt": "2021-02-03T04:05:06Z"}]`
	fullClients = `[{"id": "` + secondID + `", "clientId": "photos", "name": "Photos", "clientSecret": " a+b c%d ",
		"trustedClient": true, "allowedScope": ["auth.token"], "allowedRedirectURI": ["https://photos.example/a,b"],
		"postLogoutRedirectURI": ["https://photos.example/bye"], "backchannelLogoutURI": " https://photos.example/logout", "allowDeviceGrant": false,
		"homeURL": "https://photos.example/", "requiredRole": ["family"], "chosenUsersOnly": true, "levels": "user, admin", "levelClaim": "role",
		"impliedScope": "groups", "openPaths": "/a,b,/api/, /ö", "slidingRefresh": true, "olderDialect": "yes",
		"protectedSite": "https://Photos.example:443/", "allowOlderGrants": false, "clientDisabled": true, "public": false}]`
)

func TestEveryFieldOfARecordIsImported(t *testing.T) {
	onBoth(t, func(t *testing.T, h *home) {
		_, err := h.importJSON(fullUsers, fullClients, true)
		require.NoError(t, err)

		user, client := h.user("zoe"), h.client("photos")
		assert.True(t, secret.PasswordMatches(user.PasswordHash, "Grüne-Tür-42"))
		assert.Equal(t, &account.User{
			ID: firstID, Number: 7, Username: "Zoe", Name: "Zoë O'Neill", PasswordHash: user.PasswordHash,
			Role: []string{"api.write", "user.admin"}, LoginDisabled: true, ExpiresAt: time.Date(2031, 6, 1, 10, 0, 0, 0, time.UTC),
			CreatedAt: time.Date(2020, 2, 3, 4, 5, 6, 789e6, time.UTC), UpdatedAt: time.Date(2021, 2, 3, 4, 5, 6, 0, time.UTC),
			ChosenAppsOnly: true, Hours: "08:00-20:00", Language: "de", Apps: account.Apps{"photos": {Allowed: new(true), Level: "admin"}},
		}, user)
		assert.Equal(t, " a+b c%d ", h.secretOf("photos"))
		assert.Equal(t, &account.Client{
			ID: secondID, ClientID: "photos", Name: "Photos", SealedSecret: client.SealedSecret, TrustedClient: true,
			AllowedScope: []string{"auth.token"}, AllowedRedirectURI: []string{"https://photos.example/a,b"},
			PostLogoutRedirectURI: []string{"https://photos.example/bye"}, HomeURL: "https://photos.example/",
			RequiredRole: []string{"family"}, ProtectedSite: "https://photos.example", ClientDisabled: true, CreatedAt: now, UpdatedAt: now,
			BackchannelLogoutURI: "https://photos.example/logout", ChosenUsersOnly: true, Levels: []string{"user", "admin"}, LevelClaim: "role",
			ImpliedScope: []string{"groups"}, OpenPaths: []string{"/a,b", "/api/", "/%C3%B6"}, SlidingRefresh: true, OlderDialect: true,
		}, client)

		events, err := h.db.Events(t.Context(), store.EventFilter{Limit: 10})
		require.NoError(t, err)
		require.Len(t, events, 1)
		assert.Equal(t, []string{"imported", "command line"}, []string{events[0].What, events[0].Actor})
	})
}

func TestWhatARecordLeavesOutIsFilledIn(t *testing.T) {
	h := newHome(t)
	summary := h.add(`[{"username": "anna", "password": "long enough"}, {"username": "ben", "password": "long enough", "number": 5, "role": []}]`,
		`[{"clientId": "api"}, {"clientId": "tv", "public": true}]`)

	anna := h.user("anna")
	assert.Equal(t, []any{"anna", int64(6), account.DefaultRole()}, []any{anna.Name, anna.Number, anna.Role})
	assert.Empty(t, h.user("ben").Role)
	assert.Equal(t, map[string]string{"api": h.secretOf("api")}, summary.Secrets)
	assert.True(t, h.client("api").AllowOlderGrants)
	assert.False(t, h.client("tv").AllowOlderGrants)
	assert.Empty(t, h.client("tv").SealedSecret)
}

func TestFieldsAreReadAsPeopleTypeThem(t *testing.T) {
	h := newHome(t)
	summary := h.add("\ufeff"+`[{"username": " anna ", "password": "long enough", "name": "Anna\u00a0Berg", "number": "12", "loginDisabled": "TRUE",
		"role": "api.read, user.password", "id": "`+strings.ToUpper(firstID)+`", "expiresAt": "2031-06-01 12:00:00+02"}]`+"\r\n",
		`[{"clientId": 4711, "clientSecret": 12345678901234567890, "trustedClient": 1, "defaultScope": ["auth.none"],
		"allowedRedirectURI": "https://a.example/x,y, app.example:/cb"}]`)

	anna := h.user("anna")
	assert.Equal(t, []any{firstID, "Anna Berg", int64(12), true, []string{"api.read", "user.password"}, 10},
		[]any{anna.ID, anna.Name, anna.Number, anna.LoginDisabled, anna.Role, anna.ExpiresAt.Hour()})
	assert.Equal(t, "12345678901234567890", h.secretOf("4711"))
	assert.True(t, h.client("4711").TrustedClient)
	assert.Equal(t, []string{"https://a.example/x,y", "app.example:/cb"}, h.client("4711").AllowedRedirectURI)
	assert.Equal(t, []string{`clients.json, record 1 ("4711"): defaultScope has no job here and was left out.`}, summary.Notes)
}

func TestABadUserIsRefusedWithFileRecordAndFieldAndNothingIsWritten(t *testing.T) {
	h := newHome(t)
	h.add(`[{"username": "old", "password": "long enough", "number": 1, "id": "`+firstID+`"}]`, `[]`)
	before := h.rows()
	for fields, message := range map[string]string{
		`"logindisabled": true`:               `"logindisabled": There is no such field. Write "loginDisabled".`,
		`"roles": []`:                         `"roles": There is no such field. Write "role".`,
		`"email": "a@b.example"`:              `"email": There is no such field. The fields are id, username,`,
		`"name": "a", "name": "b"`:            `"name": It stands twice`,
		`"name": ["a"]`:                       `"name": Use text`,
		`"name": "a\u0000b"`:                  `"name": Leave out the hidden character U+0000`,
		`"loginDisabled": "maybe"`:            `"loginDisabled": Use true or false`,
		`"role": [1]`:                         `"role": Use a list`,
		`"role": ["a b"]`:                     `"role": "a b"`,
		`"number": 0`:                         `"number": Use a whole number above 0`,
		`"number": "1.000"`:                   `"number": Use a whole number above 0`,
		`"number": 99999999999999999999`:      `"number": Use a whole number above 0`,
		`"number": 2`:                         `"number": It is also that of users.json, record 1 ("anna")`,
		`"number": 1`:                         `"number": It is also that of Latchkey's user "old"`,
		`"id": "7"`:                           `"id": Use a UUID`,
		`"id": "` + firstID + `"`:             `"id": It is also that of Latchkey's user "old"`,
		`"expiresAt": "2031-06-01"`:           `"expiresAt": Use a time after 1970 with its zone`,
		`"expiresAt": "0001-01-01T00:00:00Z"`: `"expiresAt": Use a time after 1970`,
	} {
		_, err := h.importJSON(`[{"username": "anna", "password": "long enough", "number": 2},
			{"username": "ben", "password": "long enough", `+fields+`}]`, `[{"clientId": "api"}]`, false)
		assert.ErrorContains(t, err, `users.json, record 2 ("ben"), field `+message)
	}
	assert.Equal(t, before, h.rows())
}

func TestOtherBadInputIsRefusedWithoutShowingASecret(t *testing.T) {
	h := newHome(t)
	h.add(`[{"username": "old", "password": "long enough", "number": 1}]`, `[{"clientId": "site", "protectedSite": "https://a.example"}]`)
	before := h.rows()
	for _, c := range []struct{ users, clients, message string }{
		{`[{"password": "hunter2hunter2"}]`, `[]`, `record 1, field "username": It is required`},
		{`[{"username": "a"}]`, `[]`, `"password": It is required`},
		{`[{"username": "a", "password": "hunter2"}]`, `[]`, `at least 8`},
		{`[{"username": "a", "password": "` + strings.Repeat("hunter2", 37) + `"}]`, `[]`, `at most 256 characters`},
		{`[{"username": "a", "password": "` + knownHash + `"}]`, `[]`, `This is a hash`},
		{`[{"username": "a", "password": "hunter2!"}, {"username": "A", "password": "hunter2!"}]`, `[]`, `Upper and lower case`},
		{`[{"username": "OLD", "password": "hunter2!", "number": 9}]`, `[]`, `a user "old" with another id or number`},
		{`[{"username": "old@home.invalid", "password": "hunter2!"}]`, `[]`, `would both be old@home.invalid`},
		{"[\n{\"password\": hunter2}]", `[]`, `users.json: line 2, column 14 is not JSON`},
		{`[{"password": "hunter2`, `[]`, `users.json: line 1`},
		{`{"password": "hunter2"}`, `[]`, `a list of records`},
		{``, `[]`, `a list of records`},
		{`["hunter2"]`, `[]`, `record 1: a record stands between`},
		{`[]`, `[{"name": "Photos"}]`, `clients.json, record 1, field "clientId": It is required`},
		{`[]`, `[{"clientId": "c", "clientSecret": "hunter2"}]`, `8 to 256`},
		{`[]`, `[{"clientId": "c", "clientSecret": "hunter2!", "public": true}]`, `A public client has no secret`},
		{`[]`, `[{"clientId": "c", "clientSecret": "` + knownSecret + `"}]`, `This is encrypted`},
		{`[]`, `[{"clientId": "c", "allowedRedirectURI": "javascript:alert(1)"}]`, `not safe`},
		{`[]`, `[{"clientId": "c", "protectedSite": "https://A.example/"}]`, `also that of Latchkey's client "site"`},
		{`[]`, `[{"clientId": "site", "id": "` + firstID + `"}]`, `with another id`},
		{fullUsers, `[{"clientId": "c", "id": "` + firstID + `"}]`, `"id": It is also that of users.json`},
	} {
		_, err := h.importJSON(c.users, c.clients, false)
		require.ErrorContains(t, err, c.message)
		assert.NotContains(t, err.Error(), "hunter2")
	}
	assert.Equal(t, before, h.rows())
}

func TestASecondImportUndoesNeitherAnEditNorADeletion(t *testing.T) {
	onBoth(t, func(t *testing.T, h *home) {
		h.add(fullUsers, fullClients)
		require.NoError(t, h.db.SetPassword(t.Context(), firstID, "changed since", now))
		before := h.rows()
		summary := h.add(fullUsers, fullClients)
		assert.Equal(t, &transfer.Summary{KeptUsers: []string{"Zoe"}, KeptClients: []string{"photos"}, Secrets: map[string]string{}}, summary)
		assert.Equal(t, before, h.rows())

		require.NoError(t, h.db.DeleteUser(t.Context(), h.user("zoe"), now))
		require.NoError(t, activity.RecordChange(t.Context(), h.db, "admin", activity.Event{What: "client_deleted", Client: h.client("photos")}, now))
		require.NoError(t, h.db.DeleteClient(t.Context(), secondID, now))
		before = h.rows()
		assert.Len(t, h.add(fullUsers, fullClients).Notes, 2)
		assert.Equal(t, before, h.rows())
	})
}

// Whatever passes the checks must be stored, and come back within the field rules.
func FuzzImport(f *testing.F) {
	f.Add([]byte(fullUsers), []byte(fullClients))
	f.Add([]byte(`[{"username": "a", "password": 12345678, "role": "x, y", "number": "9007199254740991"}]`), []byte(`[{"clientId": 1}]`))
	f.Add([]byte("\xff\xfe[\x00]\x00"), []byte(`[{"clientId": "tv", "public": "YES", "allowedRedirectURI": "a:/b,c:/d"}]`))
	f.Add([]byte(`[{"a": 1, "a": [}`), []byte(`[null]`))
	cfg, err := config.Parse(nil)
	require.NoError(f, err)
	box, err := secret.NewBox("a key")
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, users, clients []byte) {
		records := &transfer.Records{}
		if errors.Join(records.ReadUsers("u", users), records.ReadClients("c", clients)) != nil || records.Check(cfg) != nil {
			return
		}
		db, err := store.OpenMemory(t.Context())
		require.NoError(t, err)
		defer db.Close()
		summary, err := transfer.Importer{Config: cfg, DB: db, Box: box, Now: now, DryRun: true}.Import(t.Context(), records)
		if err != nil {
			require.ErrorContains(t, err, "needs a number")
			return
		}
		h := &home{t: t, db: db, box: box}
		for _, username := range summary.Users {
			assert.Empty(t, h.user(username).Check())
			assert.Empty(t, account.CheckNumber(h.user(username).Number))
		}
		for _, clientID := range summary.Clients {
			assert.Empty(t, h.client(clientID).Check(cfg.Issuer))
		}
	})
}

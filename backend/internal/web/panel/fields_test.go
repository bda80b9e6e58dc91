package panel_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/transfer"
	"latchkey/backend/internal/web/webtest"
)

// The samples have two values for each field. A new field fails these tests until it has its own, and works everywhere.
var (
	clientSamples = map[string][2]any{
		"name":                  {"Photos", "Pictures"},
		"clientId":              {"photos", "photos"},
		"description":           {"Our photos", ""},
		"icon":                  {"immich", "photos"},
		"public":                {true, false},
		"trustedClient":         {true, false},
		"allowedScope":          {[]any{"auth.token"}, []any{"auth.token", "api.read"}},
		"allowedRedirectURI":    {[]any{"https://a.example/in"}, []any{}},
		"postLogoutRedirectURI": {[]any{"https://a.example/out"}, []any{}},
		"backchannelLogoutURI":  {"https://a.example/logout", ""},
		"homeURL":               {"https://a.example/", ""},
		"protectedSite":         {"https://a.example", ""},
		"requiredRole":          {[]any{"family"}, []any{}},
		"chosenUsersOnly":       {true, false},
		"levels":                {[]any{"user", "admin"}, []any{"member", "admin"}},
		"levelClaim":            {"role", ""},
		"allowOlderGrants":      {true, false},
		"allowDeviceGrant":      {false, true},
		"impliedScope":          {[]any{"groups"}, []any{"api.read"}},
		"openPaths":             {[]any{"/api/"}, []any{"/api/", "/manifest.json"}},
		"allowPreflight":        {true, false},
		"slidingRefresh":        {true, false},
		"olderDialect":          {true, false},
		"clientDisabled":        {true, false},
	}
	userSamples = map[string][2]any{
		"name":           {"Anna", "Anna Berg"},
		"username":       {"anna", "anna"},
		"number":         {7.0, 7.0},
		"role":           {[]any{"family"}, []any{}},
		"chosenAppsOnly": {true, false},
		"hours":          {"15:00-20:00", ""},
		"language":       {"de", "pt-BR"},
		"apps": {map[string]any{"photos": map[string]any{
			"allowed": false, "level": "admin", "hours": "Sun 09:00-12:00", "allowedUntil": "2090-01-01T00:00:00Z",
			"claims": map[string]any{"quota": 50.0},
		}}},
		"loginDisabled": {true, false},
		"expiresAt":     {"2090-01-01T00:00:00Z", "2091-01-01T00:00:00Z"},
	}
)

func toJSON(t *testing.T, value any) string {
	text, err := json.Marshal(value)
	require.NoError(t, err)
	return string(text)
}

func TestEveryFieldIsImportedShownEditedAndLogged(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e := openEditor(s, "maria")
		for _, kind := range []struct {
			path    string
			fields  []account.Field
			samples map[string][2]any
			more    map[string]any
			read    func(*transfer.Records, string, []byte) error
		}{
			{"/clients/", account.Fields(&account.Client{}), clientSamples, nil, (*transfer.Records).ReadClients},
			{"/users/", account.Fields(&account.User{}), userSamples, map[string]any{"password": webtest.Password}, (*transfer.Records).ReadUsers},
		} {
			id := uuid.NewString()
			first, second := map[string]any{"id": id}, map[string]any{}
			for _, field := range kind.fields {
				require.Contains(t, kind.samples, field.Name)
				first[field.Name] = kind.samples[field.Name][0]
				if !field.Fixed {
					second[field.Name] = kind.samples[field.Name][1]
				}
			}
			record, records := maps.Clone(first), &transfer.Records{}
			maps.Copy(record, kind.more)
			require.NoError(t, kind.read(records, "a file", []byte(toJSON(t, []any{record}))))
			_, err := transfer.Importer{Config: s.Config, DB: s.DB, Box: s.Box, Now: s.Now()}.Import(t.Context(), records)
			require.NoError(t, err)
			assert.Subset(t, e.ok(t, "GET", kind.path+id, ""), first)

			e.ok(t, "PUT", kind.path+id, `{"version": 0, `+toJSON(t, second)[1:])
			assert.Subset(t, e.ok(t, "GET", kind.path+id, ""), second)
			for name := range second {
				assert.Contains(t, s.Events(activity.KindChange)[0].Detail, fmt.Sprintf(`"field":%q`, name))
			}
		}
	})
}

func TestEveryFieldIsInTheEditorAndTheManual(t *testing.T) {
	users, clients := account.Fields(&account.User{}), account.Fields(&account.Client{})
	for _, place := range []struct {
		file, form string
		fields     []account.Field
	}{
		{"docs/moving-in.md", "`%s`", append(users, clients...)},
		{"frontend/src/lib/words.ts", "\n  %s: ", append(users, clients...)},
		{"frontend/src/features/users/user.ts", "\n  %s", users},
		{"frontend/src/features/clients/fields.ts", "\n  %s: ", clients[2:]}, // the names have a card of their own
	} {
		text, err := os.ReadFile("../../../../" + place.file)
		require.NoError(t, err)
		for _, field := range place.fields {
			assert.True(t, strings.Contains(string(text), fmt.Sprintf(place.form, field.Name)), "%s lacks %s", place.file, field.Name)
		}
	}
}

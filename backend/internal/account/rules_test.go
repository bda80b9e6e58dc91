package account_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/account"
)

func TestEachFieldTakesWhatItsRuleAllowsAndNothingElse(t *testing.T) {
	user := func(field string, set func(*account.User, string)) func(string) string {
		return func(value string) string {
			u := account.User{}
			set(&u, value)
			u.Tidy()
			return u.Check()[field]
		}
	}
	client := func(field string, set func(*account.Client, string)) func(string) string {
		return func(value string) string {
			c := account.Client{}
			set(&c, value)
			c.Tidy()
			return c.Check("https://auth.example")[field]
		}
	}
	long := func(n int) string { return strings.Repeat("a", n) }
	type values struct{ good, bad []string }
	names := values{
		[]string{
			"A", "Zoë O'Neill", "O’Brien", "李小龍", "नमस्ते", strings.Repeat("ö", 100), " padded ", "Mum & Dad", "<b>",
			"Berg, Anna (Oma)", "علی\u200cرضا", "ශ්\u200dරී", "👨\u200d👩\u200d👧", "❤\ufe0f", "山田\u3000太郎", "\U0001FAE9",
		},
		[]string{
			"", "  ", long(101), "a\nb", "a\x00", "\xff", "a\u202eb", "a\u2066b", "a\u2028b", "a\u0085b", "a\u200bb", "\u200c", "\u3164",
		},
	}
	usernames := values{
		[]string{"a", "Anna.B-c_d@e9", "anna+home@mail.example", long(255), " anna "},
		[]string{"", long(256), "an na", "zoë", "a:b", "a/b", "\u212a"},
	}
	clientIDs := values{
		[]string{"a", "Anna.B-c_d@e9~", "https://home-assistant.io/android", "urn:app", long(255)},
		[]string{"", long(256), "an na", "zoë", "a+b", "a%20b"},
	}
	scopes := values{
		[]string{
			"api.read", "app-admin", "role:admin", "/family/kids", "https://api.example/read", "Großeltern", "家族", "بچه\u200cها", "Mum’s",
			long(255),
		},
		[]string{"api read", "a,b", "a+b", `"a"`, `a\b`, "a\u200bb", "a\u3164", long(256)},
	}
	uris := values{
		[]string{
			"https://app.example/cb", "http://localhost:3000/cb?x=1", "app.immich:///oauth-callback", "com.example.app:/cb",
			"https://app.example/a,b", "http://[::1]/cb",
		},
		[]string{
			"/cb", "app.example/cb", "localhost:3000/cb", "https://", "https:/cb", "https://a.example/#", "https://a.example/#x",
			"javascript:alert(1)", "JavaScript://a.example/%0aalert(1)", "data:text/html,x", "vbscript:x", "file:///etc", "blob:https://a/b",
			"java\tscript:x", "https://a.example/a b", "https://a.example\\@b.example/", "https://a@b.example/", "https://*.example/cb", "https://a.example/*",
			"https://ö.example/", "https://a.example/" + long(2000),
		},
	}
	for field, c := range map[string]struct {
		check func(string) string
		values
	}{
		"user name":   {user("name", func(u *account.User, v string) { u.Name = v }), names},
		"client name": {client("name", func(c *account.Client, v string) { c.Name = v }), names},
		"username":    {user("username", func(u *account.User, v string) { u.Username = v }), usernames},
		"clientId":    {client("clientId", func(c *account.Client, v string) { c.ClientID = v }), clientIDs},

		"role":         {user("role", func(u *account.User, v string) { u.Role = []string{"ok", v} }), scopes},
		"allowedScope": {client("allowedScope", func(c *account.Client, v string) { c.AllowedScope = []string{v} }), scopes},
		"requiredRole": {client("requiredRole", func(c *account.Client, v string) { c.RequiredRole = []string{v} }), scopes},

		"allowedRedirectURI":    {client("allowedRedirectURI", func(c *account.Client, v string) { c.AllowedRedirectURI = []string{v} }), uris},
		"postLogoutRedirectURI": {client("postLogoutRedirectURI", func(c *account.Client, v string) { c.PostLogoutRedirectURI = []string{v} }), uris},
		"homeURL": {client("homeURL", func(c *account.Client, v string) { c.HomeURL = v }), values{
			[]string{"", "https://app.example/#/home"}, []string{"javascript:alert(1)", "app.example", "https://"},
		}},
		"protectedSite": {client("protectedSite", func(c *account.Client, v string) { c.ProtectedSite = v }), values{
			[]string{"", "HTTPS://Notes.example:443/", "http://10.0.0.2:8080"},
			[]string{"notes.example", "https://notes.example/app", "https://auth.example:8443", "https://a.example:70000", "ftp://a.example"},
		}},

		"impliedScope": {client("impliedScope", func(c *account.Client, v string) {
			c.AllowedScope, c.ImpliedScope = []string{"family"}, []string{v}
		}), values{[]string{"groups", "openid", "family"}, []string{"user.admin", "Groups"}}},
		"openPaths": {client("openPaths", func(c *account.Client, v string) { c.OpenPaths = []string{v} }), values{
			[]string{"/manifest.json", "/api/", "/.well-known/", "/öffentlich/", "/my files/", "/a,b"},
			[]string{
				"/", "api/", "https://a.example/api/", "/api/*", "/api?key=1", "/#/share", "/a/../b", "//a", "/a;b", "/a%2Fb", "/100%",
				"/.latchkey", "/.latchkey/callback", "/" + long(2000),
			},
		}},

		"password": {account.CheckPassword, values{
			[]string{long(8), long(256), strings.Repeat("я", 256), strings.Repeat("a\u0308", 256), " spaces are kept "},
			[]string{"", long(7), "ääää", long(257), "password\x00", "password\xff"},
		}},
		"clientSecret": {account.CheckClientSecret, values{
			[]string{long(8), long(256), "garden-sensor+7", "a:b%c d&e"}, []string{long(7), long(257), "two\nlines!"},
		}},
	} {
		for _, value := range c.good {
			assert.Empty(t, c.check(value), "%s %q", field, value)
		}
		for _, value := range c.bad {
			assert.NotEmpty(t, c.check(value), "%s %q", field, value)
		}
	}
}

func TestAProblemNamesItsCause(t *testing.T) {
	user := account.User{Name: "Anna\u202e", Username: "an na", Role: []string{"a+b"}}
	assert.EqualError(t, user.Check().Err(),
		`name: Leave out the hidden character U+202E. Typing the name afresh will do that. `+
			`role: "a+b": "+" is not allowed. Use one word, without , + " or \. `+
			`username: A space is not allowed. Use the letters a to z, digits and . - _ @ +`)
}

func TestARoleIsTheSameFromEveryKeyboard(t *testing.T) {
	user, client := account.User{Role: []string{"Gro\u0308ßere"}}, account.Client{RequiredRole: []string{"Gro\u0308ßere"}}
	user.Tidy()
	client.Tidy()
	for _, roles := range [][]string{user.Role, client.RequiredRole, account.SplitScopes("Gro\u0308ßere")} {
		assert.Equal(t, []string{"Größere"}, roles)
	}
}

func TestANumberIsAboveZeroAndExactInJSON(t *testing.T) {
	for number, good := range map[int64]bool{-1: false, 0: false, 1: true, 1<<53 - 1: true, 1 << 53: false} {
		assert.Equal(t, good, account.CheckNumber(number) == "", number)
	}
}

func TestAListHasAtMostAHundredEntries(t *testing.T) {
	user := account.User{Role: strings.Fields(strings.Repeat("a ", 101))}
	assert.Equal(t, "Use at most 100 entries.", user.Check()["role"])
	user.Tidy()
	assert.Equal(t, []string{"a"}, user.Role)
}

func TestAUserExpiresAtTheVeryMomentAndOutlivesNoToken(t *testing.T) {
	end := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	guest, resident := account.User{ExpiresAt: end}, account.User{}
	assert.True(t, guest.Active(end.Add(-time.Nanosecond)))
	assert.False(t, guest.Active(end))
	assert.Equal(t, end, guest.Cap(end.Add(time.Hour)))
	assert.Equal(t, end.Add(-time.Hour), guest.Cap(end.Add(-time.Hour)))
	assert.Equal(t, end, resident.Cap(end))
}

func TestTheStandInAddressIsTheUsernameIfThatIsOne(t *testing.T) {
	for username, want := range map[string]string{
		"Anna":              "anna@home.invalid",
		"Anna@Mail.example": "anna@mail.example",
		"anna@home":         "anna+home@home.invalid",
		"a@b@c.example":     "a+b+c.example@home.invalid",
	} {
		assert.Equal(t, want, (&account.User{Username: username}).Email("home.invalid"))
	}
}

func TestTwoUsersNeverShareAnAddress(t *testing.T) {
	users := []account.User{{Username: "anna"}, {Username: "Anna@home.invalid"}}
	assert.ErrorContains(t, account.CheckEmails(users, "home.invalid"), `"anna" and "Anna@home.invalid"`)
	assert.NoError(t, account.CheckEmails(users, "other.invalid"))
	assert.Error(t, account.CheckEmails([]account.User{{Username: "a@b"}, {Username: "a+b"}}, "home.invalid"))
}

package account_test

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"latchkey/backend/internal/account"
)

// TestMain seeds the property tests, so that each run tries the same cases. -rapid.seed tries others.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var (
	vocabulary = append(account.IdentityScopes(), "api.read", "api.write", "API.READ", "user.admin", "auth.token", "auth.client")
	scopeLists = rapid.SliceOfN(rapid.SampledFrom(vocabulary), 0, 8)
)

func TestAUserTokenHasExactlyWhatWasAskedAllowedAndHeld(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		asked, allowed, role := scopeLists.Draw(t, "asked"), scopeLists.Draw(t, "allowed"), scopeLists.Draw(t, "role")
		user, client := &account.User{Role: role}, &account.Client{AllowedScope: allowed}
		var want []string
		for _, scope := range vocabulary {
			isRole := !slices.Contains(account.IdentityScopes(), scope)
			if slices.Contains(asked, scope) && (!isRole || slices.Contains(allowed, scope) && slices.Contains(role, scope)) {
				want = append(want, scope)
			}
		}
		if want == nil {
			want = []string{"auth.none"}
		}
		granted := account.UserScope(user, client, asked)
		assert.ElementsMatch(t, want, granted)

		user.Role = scopeLists.Draw(t, "later role")
		assert.True(t, account.Covers(granted, account.UserScope(user, client, granted)), "a refresh never gains")
	})
}

func TestAClientTokenHasOnlyWhatWasAskedAndAllowedAndNoIdentity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		asked, allowed := scopeLists.Draw(t, "asked"), scopeLists.Draw(t, "allowed")
		granted := account.ClientScope(&account.Client{AllowedScope: allowed}, asked)
		for _, scope := range vocabulary {
			want := slices.Contains(asked, scope) && slices.Contains(allowed, scope) && !slices.Contains(account.IdentityScopes(), scope)
			assert.Equal(t, want, slices.Contains(granted, scope), scope)
		}
		assert.NotEmpty(t, granted)
	})
}

func TestEachAuthScopeAllowsWhatItShould(t *testing.T) {
	for scope, want := range map[string][3]bool{
		"auth.info":   {true, false, false},
		"auth.client": {true, true, false},
		"auth.token":  {true, false, true},
		"auth.admin":  {},
		"api.read":    {},
	} {
		c := account.Client{AllowedScope: []string{scope}}
		assert.Equal(t, want, [3]bool{c.MayIntrospect(), c.MayHoldOwnTokens(), c.MayHoldUserTokens()}, scope)
		c.Public = true
		assert.Equal(t, [3]bool{2: want[2]}, [3]bool{c.MayIntrospect(), c.MayHoldOwnTokens(), c.MayHoldUserTokens()}, "public with "+scope)
	}
}

func TestEachUserRoleAllowsWhatItShould(t *testing.T) {
	for role, want := range map[string][2]bool{
		"user.password": {true, false},
		"user.admin":    {true, true},
		"auth.password": {true, false},
		"auth.admin":    {true, false},
		"api.read":      {},
	} {
		u := account.User{Role: []string{role}}
		assert.Equal(t, want, [2]bool{u.MayChangeCredentials(), u.IsAdmin()}, role)
	}
}

func TestDenyNamesWhatStandsInTheWay(t *testing.T) {
	now := time.Now()
	for want, change := range map[account.Denial]func(*account.User, *account.Client){
		account.Allowed:           func(*account.User, *account.Client) {},
		account.DeniedClientOff:   func(_ *account.User, c *account.Client) { c.ClientDisabled = true },
		account.DeniedNotForUsers: func(_ *account.User, c *account.Client) { c.AllowedScope = []string{"auth.client"} },
		account.DeniedUserOff:     func(u *account.User, _ *account.Client) { u.LoginDisabled = true },
		account.DeniedUserExpired: func(u *account.User, _ *account.Client) { u.ExpiresAt = now },
		account.DeniedMissingRole: func(u *account.User, _ *account.Client) { u.Role = []string{"user.admin"} },
	} {
		user := &account.User{Role: []string{"kids"}}
		client := &account.Client{AllowedScope: []string{"auth.token"}, RequiredRole: []string{"adults", "kids"}}
		change(user, client)
		assert.Equal(t, want, account.Deny(user, client, now))
	}
}

func TestScopesSplitAtSpacesAndCommas(t *testing.T) {
	assert.Equal(t, []string{"openid", "profile", "api.read"}, account.SplitScopes(" openid,profile, api.read\topenid,"))
}

func FuzzSplitScopesGivesWordsThatSplitNoFurther(f *testing.F) {
	for _, seed := range []string{"", "openid,profile", "api.read, user.password", ",, \t", "a\u00a0b", "\xff \x00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		scopes := account.SplitScopes(text)
		for _, scope := range scopes {
			assert.Equal(t, []string{scope}, account.SplitScopes(scope))
			assert.Contains(t, text, scope)
		}
		assert.Equal(t, scopes, account.SplitScopes(strings.Join(scopes, " ")))
	})
}

package account

import (
	"slices"
	"strings"
	"unicode"
)

// The scopes that mean something to Latchkey itself.
const (
	ScopeAuthInfo     = "auth.info"
	ScopeAuthClient   = "auth.client"
	ScopeAuthToken    = "auth.token"
	ScopeNone         = "auth.none"
	ScopeUserPassword = "user.password"
	ScopeUserAdmin    = "user.admin"

	ScopeOpenID  = "openid"
	ScopeProfile = "profile"
	ScopeEmail   = "email"
	ScopeGroups  = "groups"
	ScopeOffline = "offline_access"
)

// IdentityScopes are no roles: any client that signs users in may ask for them.
func IdentityScopes() []string {
	return []string{ScopeOpenID, ScopeProfile, ScopeEmail, ScopeGroups, ScopeOffline}
}

// UserScope is the scope of a token that the client asks for on the user's behalf.
func UserScope(u *User, c *Client, asked []string) []string {
	return orNone(Intersect(asked, append(IdentityScopes(), Groups(u, c)...)))
}

// ClientScope is the scope of a token that the client asks for itself.
func ClientScope(c *Client, asked []string) []string {
	return orNone(slices.DeleteFunc(Intersect(asked, c.AllowedScope), func(scope string) bool {
		return slices.Contains(IdentityScopes(), scope)
	}))
}

// Groups are the user's roles that this client may learn of.
func Groups(u *User, c *Client) []string { return Intersect(u.Role, c.AllowedScope) }

// SplitScopes reads scopes that are separated by white space or commas.
func SplitScopes(text string) []string {
	return tidyScopes(strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }))
}

// Intersect returns the scopes of a that are also in b, in a's order; never nil.
func Intersect(a, b []string) []string {
	both := []string{}
	for _, scope := range a {
		if slices.Contains(b, scope) && !slices.Contains(both, scope) {
			both = append(both, scope)
		}
	}
	return both
}

// Union returns the scopes of a, and then those that only b has.
func Union(a, b []string) []string { return tidyList(slices.Concat(a, b)) }

// Covers reports whether held has every scope of wanted. Nothing is needed to
// hold auth.none.
func Covers(held, wanted []string) bool {
	return !slices.ContainsFunc(wanted, func(scope string) bool {
		return scope != ScopeNone && !slices.Contains(held, scope)
	})
}

func holdsAny(held []string, wanted ...string) bool {
	return slices.ContainsFunc(wanted, func(scope string) bool { return slices.Contains(held, scope) })
}

func orNone(scope []string) []string {
	if len(scope) == 0 {
		return []string{ScopeNone}
	}
	return scope
}

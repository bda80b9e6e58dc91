package account

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// The claims that say who someone is. An admin may give each another value for one client.
const (
	ClaimName     = "name"
	ClaimUsername = "preferred_username"
	ClaimEmail    = "email"
)

const (
	maxClaims      = 30
	maxClaimsBytes = 4 << 10
)

var (
	identityClaims = []string{ClaimName, ClaimUsername, ClaimEmail}
	// protocolClaims mean something to JWT, OAuth or OpenID Connect, or are Latchkey's to say.
	protocolClaims = strings.Fields(`iss sub aud exp nbf iat jti auth_time nonce acr amr azp at_hash c_hash s_hash sid
		events scope client_id cnf act may_act sub_jwk _claim_names _claim_sources groups email_verified`)
)

// checkClaimName ignores case, as the JSON readers of many apps do.
func checkClaimName(name string) string {
	lower := strings.ToLower(name)
	switch {
	case name == "" || len(name) > maxScopeLength:
		return fmt.Sprintf("Use a name of 1 to %d characters.", maxScopeLength)
	case strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' }):
		return "Use a name in ASCII, without spaces."
	case slices.Contains(protocolClaims, lower):
		return "It is a claim of the protocol, and cannot be set."
	case slices.Contains(identityClaims, lower) && name != lower:
		return fmt.Sprintf("Write %q.", lower)
	}
	return ""
}

func checkLevelClaim(name string) string {
	switch {
	case name == "" || name == ScopeGroups:
		return ""
	case slices.Contains(identityClaims, strings.ToLower(name)):
		return "That claim says who someone is, and cannot carry a level."
	}
	return checkClaimName(name)
}

func checkLevels(levels []string) string {
	return checkList(levels, func(level string) string {
		if len(level) > maxScopeLength {
			return fmt.Sprintf("Use at most %d characters.", maxScopeLength)
		}
		// A level also travels in a header's list.
		return checkRunes(level, "one word, without a comma.", func(r rune) bool {
			return unicode.IsPrint(r) && r != ' ' && r != ',' && r != unicode.ReplacementChar
		})
	})
}

func (c Claims) check() string {
	if encoded, err := json.Marshal(c); err != nil || len(c) > maxClaims || len(encoded) > maxClaimsBytes {
		return fmt.Sprintf("Use at most %d claims, of 4 KB together.", maxClaims)
	}
	for _, name := range slices.Sorted(maps.Keys(c)) {
		if problem := cmp.Or(checkClaimName(name), checkClaimValue(c[name])); problem != "" {
			return fmt.Sprintf("%.60q: %s", name, problem)
		}
		if !slices.Contains(identityClaims, name) {
			continue
		}
		if problem := checkIdentityClaim(name, c.Text(name)); problem != "" {
			return problem
		}
	}
	return ""
}

// checkClaimValue refuses what OpenID Connect Core, section 5.3.2, says to leave out, and what apps cannot read.
func checkClaimValue(text json.RawMessage) string {
	var value any
	switch err := json.Unmarshal(text, &value); {
	case err != nil, strings.ContainsRune(fmt.Sprint(value), unicode.ReplacementChar):
		return "Use numbers of an ordinary size, and only characters that can be typed."
	case value == nil, value == "":
		return "Give it a value, or remove it."
	}
	return ""
}

// Custom lists the names of the claims that do not say who someone is.
func (c Claims) Custom() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(c)), func(name string) bool {
		return slices.Contains(identityClaims, name)
	})
}

// checkIdentityClaim keeps out what could look like someone else's, or break a header. Its answer says
// which claim it is about.
func checkIdentityClaim(name, value string) string {
	noun := map[string]string{ClaimName: "name", ClaimUsername: "username", ClaimEmail: "email address"}[name]
	hidden := strings.ContainsFunc(value, func(r rune) bool {
		return !isPrintable(r) || name != ClaimName && !unicode.IsPrint(r)
	})
	local, domain, _ := strings.Cut(value, "@")
	isAddress := local != "" && domain != "" && !strings.ContainsAny(local+domain, " @<>,;")
	switch {
	case value == "" || len(value) > 254:
		return "Use a text of 1 to 254 characters as the " + noun + "."
	case hidden || value != strings.TrimSpace(value):
		return "Use only characters that can be seen in the " + noun + ", with no space at either end."
	case name == ClaimEmail && !isAddress:
		return "Use an address such as anna@example.org."
	case name == ClaimUsername && strings.HasPrefix(foldIdentity(value), "client:"):
		return "To a protected site, a username that starts with client: is a device."
	}
	return ""
}

// Text returns a claim that is a JSON string, and "" for any other.
func (c Claims) Text(name string) (text string) {
	if value, set := c[name]; set {
		_ = json.Unmarshal(value, &text) // leaves it empty
	}
	return text
}

// Impersonation is a claim with which a user would pass for another at a client.
type Impersonation struct {
	User, Other     *User
	ClientID, Claim string
}

// Problem says so to the admin.
func (i Impersonation) Problem() string {
	value := i.User.Apps[i.ClientID].Claims.Text(i.Claim)
	return fmt.Sprintf("At %s, both %s and %s would be %q, and so share one account.",
		i.ClientID, i.User.Username, i.Other.Username, value)
}

// Impersonations finds each email or preferred_username that is set for one user and is
// another's too, set or not. The two count as one kind, as many apps look up either in both.
func Impersonations(users []User, emailDomain string) (found []Impersonation) {
	clientIDs := map[string]bool{}
	for i := range users {
		for clientID, settings := range users[i].Apps {
			if settings.Claims[ClaimEmail] != nil || settings.Claims[ClaimUsername] != nil {
				clientIDs[clientID] = true
			}
		}
	}
	for _, clientID := range slices.Sorted(maps.Keys(clientIDs)) {
		found = append(found, impersonationsAt(clientID, users, emailDomain)...)
	}
	return found
}

func impersonationsAt(clientID string, users []User, emailDomain string) (found []Impersonation) {
	owners := map[string][]*User{}
	for i := range users {
		username, email := users[i].IdentityAt(clientID, emailDomain)
		for _, identity := range []string{foldIdentity(username), foldIdentity(email)} {
			owners[identity] = append(owners[identity], &users[i])
		}
	}
	for i := range users {
		u := &users[i]
		for _, claim := range []string{ClaimEmail, ClaimUsername} {
			for _, other := range owners[foldIdentity(u.Apps[clientID].Claims.Text(claim))] {
				if other != u {
					found = append(found, Impersonation{u, other, clientID, claim})
				}
			}
		}
	}
	return found
}

// IdentityAt is the username and address by which a client knows the user.
func (u *User) IdentityAt(clientID, emailDomain string) (username, email string) {
	claims := u.Apps[clientID].Claims
	return cmp.Or(claims.Text(ClaimUsername), u.Username), cmp.Or(claims.Text(ClaimEmail), u.Email(emailDomain))
}

// Aliases lists, folded, the usernames and addresses set for the user at clients that could be a newcomer's own.
func (u *User) Aliases() (aliases []string) {
	for _, settings := range u.Apps {
		for _, claim := range []string{ClaimUsername, ClaimEmail} {
			if alias := foldIdentity(settings.Claims.Text(claim)); alias != "" && !strings.Contains(alias, " ") {
				aliases = append(aliases, alias)
			}
		}
	}
	slices.Sort(aliases)
	return slices.Compact(aliases)
}

func foldIdentity(text string) string { return cases.Fold().String(norm.NFKC.String(text)) }

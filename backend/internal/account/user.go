// Package account holds the two kinds of record, users and clients, with the
// rules for their fields and the rule for who may use what.
package account

import (
	"slices"
	"strings"
	"time"
)

// MaxNumber is the largest user number that every JSON reader holds exactly.
const MaxNumber = 1<<53 - 1

// User is a person who signs in. A zero time means "never". Field explains the tags.
type User struct {
	ID       string `json:"id"`
	Name     string `json:"name" edit:"yes"`
	Username string `json:"username" edit:"once"`
	Number   int64  `json:"number" edit:"once"`
	// PasswordHash is empty while the user has no password.
	PasswordHash  string    `json:"-"`
	Role          []string  `json:"role" edit:"yes"`
	LoginDisabled bool      `json:"loginDisabled" edit:"yes"`
	ExpiresAt     time.Time `json:"expiresAt,omitzero" edit:"yes"`
	// ChosenAppsOnly keeps the user from every client at which they are not Allowed.
	ChosenAppsOnly bool `json:"chosenAppsOnly" edit:"yes"`
	// Hours hold at each client for which Apps has none.
	Hours string `json:"hours" edit:"yes"`
	// Language is a BCP 47 tag, or empty for the browser's.
	Language string `json:"language" edit:"yes"`
	// Apps change one client at a time, apart from the other fields, so that a tick makes no open form stale.
	Apps Apps `json:"apps" edit:"once"`

	// TimeZone is the household's. It is read with each user, so that a change of it holds at once.
	TimeZone  string    `json:"-" db:"time_zone,joined"`
	LastLogin time.Time `json:"lastLogin,omitzero"`
	CreatedAt time.Time `json:"createdAt,omitzero"`
	UpdatedAt time.Time `json:"updatedAt,omitzero"`
	// Version counts edits, so that a save from a stale form can be refused.
	Version int64 `json:"version"`
	// Epoch counts the times that the user's sign-ins were ended. A sign-in
	// that began in an earlier epoch cannot complete.
	Epoch int64 `json:"-"`
}

// DefaultRole is what a new user gets unless told otherwise.
func DefaultRole() []string { return []string{"api.read", ScopeUserPassword} }

// Expired reports whether the user's time has run out.
func (u *User) Expired(now time.Time) bool {
	return !u.ExpiresAt.IsZero() && !now.Before(u.ExpiresAt)
}

// Active reports whether the user may sign in and hold tokens.
func (u *User) Active(now time.Time) bool { return !u.LoginDisabled && !u.Expired(now) }

// Cap shortens a lifetime so that it does not outlast the user.
func (u *User) Cap(end time.Time) time.Time {
	if !u.ExpiresAt.IsZero() && u.ExpiresAt.Before(end) {
		return u.ExpiresAt
	}
	return end
}

// IsAdmin reports whether the user's roles open the editor.
func (u *User) IsAdmin() bool { return slices.Contains(u.Role, ScopeUserAdmin) }

// MayChangeCredentials reports whether the user may manage their own password,
// passkeys and authenticator.
func (u *User) MayChangeCredentials() bool {
	return holdsAny(u.Role, ScopeUserPassword, ScopeUserAdmin, "auth.password", "auth.admin")
}

// Tidy trims what people type around the values and drops repeated roles.
func (u *User) Tidy() {
	u.Name = TidyName(u.Name)
	u.Username = strings.TrimSpace(u.Username)
	u.Role = tidyScopes(u.Role)
	u.Hours, u.Apps = strings.TrimSpace(u.Hours), u.Apps.tidy()
	u.Language = strings.TrimSpace(u.Language)
}

// Check returns what is wrong with the fields that an admin sets. The number
// and the password have checks of their own, as an edit leaves both alone.
func (u *User) Check() Problems {
	p := Problems{}
	p.Add("name", CheckName(u.Name))
	p.Add("username", CheckUsername(u.Username))
	p.Add("role", checkScopes(u.Role))
	p.Add("expiresAt", checkTime(u.ExpiresAt))
	p.Add("hours", checkHours(u.Hours))
	p.Add("language", checkLanguage(u.Language))
	u.Apps.check(p)
	return p
}

// CheckNumber returns what is wrong with the number of a new user, or "".
func CheckNumber(n int64) string {
	if n < 1 || n > MaxNumber {
		return "Use a whole number above 0, of at most 15 digits."
	}
	return ""
}

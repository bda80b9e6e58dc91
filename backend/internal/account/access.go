package account

import (
	"cmp"
	"time"
)

// Denial names why a user may not use a client. It is stored as the reason of a refusal.
type Denial string

// The denials, in the order in which they are tried.
const (
	Allowed            Denial = ""
	DeniedClientOff    Denial = "client_disabled"
	DeniedNotForUsers  Denial = "client_lacks_auth_token"
	DeniedUserOff      Denial = "user_disabled"
	DeniedUserExpired  Denial = "user_expired"
	DeniedBlocked      Denial = "blocked"
	DeniedNotChosen    Denial = "not_chosen"
	DeniedMissingRole  Denial = "missing_role"
	DeniedOutsideHours Denial = "outside_hours"
)

// Deny is the one rule for who may use what.
func Deny(u *User, c *Client, now time.Time) Denial {
	switch {
	case c.ClientDisabled:
		return DeniedClientOff
	case !c.MayHoldUserTokens():
		return DeniedNotForUsers
	case u.LoginDisabled:
		return DeniedUserOff
	case u.Expired(now):
		return DeniedUserExpired
	case u.HasExtraHour(c, now):
		return Allowed
	}
	if denial := denyByChoice(u, c); denial != Allowed {
		return denial
	}
	if hours, local, limited := u.hoursAt(c, now); limited && !hours.Open(local) {
		return DeniedOutsideHours
	}
	return Allowed
}

// denyByChoice is the part of the rule that no time changes.
func denyByChoice(u *User, c *Client) Denial {
	allowed := u.Apps[c.ClientID].Allowed
	switch {
	case allowed != nil && *allowed:
		return Allowed
	case allowed != nil:
		return DeniedBlocked
	case u.ChosenAppsOnly || c.ChosenUsersOnly:
		return DeniedNotChosen
	case len(c.RequiredRole) > 0 && !holdsAny(u.Role, c.RequiredRole...):
		return DeniedMissingRole
	}
	return Allowed
}

// IsAppOf reports whether Deny is meant to decide about the user at this client: browsers sign in to it, or an admin
// has said who gets it. The scope auth.token does not show that, because an API may have it for no purpose.
// Nor do the password and device grants, which an import turns on by default.
func (c *Client) IsAppOf(u *User) bool {
	settings := u.Apps[c.ClientID]
	hasAddress := len(c.AllowedRedirectURI) > 0 || c.ProtectedSite != ""
	restricted := c.ChosenUsersOnly || len(c.RequiredRole) > 0 || settings.Allowed != nil || settings.Hours != ""
	return c.MayHoldUserTokens() && (hasAddress || restricted)
}

// Entitled reports whether the client is one of the user's apps, whatever the time and whether or not
// either is disabled.
func Entitled(u *User, c *Client) bool { return denyByChoice(u, c) == Allowed }

// Lasting reports whether the denial stays until an admin changes something.
func (d Denial) Lasting() bool { return d != Allowed && d != DeniedOutsideHours }

// CanBeLifted reports whether a tick for this user at this client would lift the denial, so that they may ask for one.
func (d Denial) CanBeLifted() bool {
	return d == DeniedBlocked || d == DeniedNotChosen || d == DeniedMissingRole || d == DeniedOutsideHours
}

// HoursAt is the text of the hours that hold for the user at a client, or "".
func (u *User) HoursAt(c *Client) string { return cmp.Or(u.Apps[c.ClientID].Hours, u.Hours) }

// hoursAt also returns t as the household's clocks show it. Hours or a zone that cannot be read are never open.
func (u *User) hoursAt(c *Client, t time.Time) (hours Hours, local time.Time, limited bool) {
	text := u.HoursAt(c)
	if text == "" {
		return nil, t, false
	}
	location, err := Location(u.TimeZone)
	if err != nil {
		return nil, t, true
	}
	hours, _ = ParseHours(text)
	return hours, t.In(location), true
}

// ClosesAt is when a user who is allowed now no longer is, because their hours or
// their AllowedUntil end. It is zero if they are not allowed now, or no such end is in sight.
func ClosesAt(u *User, c *Client, now time.Time) time.Time {
	settings := u.Apps[c.ClientID]
	from := now
	if now.Before(settings.AllowedUntil) {
		from = settings.AllowedUntil
	}
	hours, local, limited := u.hoursAt(c, from)
	switch {
	case Deny(u, c, now) != Allowed:
		return time.Time{}
	case !Entitled(u, c), limited && !hours.Open(local):
		return from
	}
	return hours.NextChange(local)
}

// OpensAt is when the user's hours next begin, in the household's time zone. It is zero unless they alone deny access.
func OpensAt(u *User, c *Client, now time.Time) time.Time {
	if Deny(u, c, now) != DeniedOutsideHours {
		return time.Time{}
	}
	hours, local, _ := u.hoursAt(c, now)
	return hours.NextChange(local)
}

// CapAccess shortens an access token's life so that it outlasts neither its user nor their hours.
func CapAccess(u *User, c *Client, now, end time.Time) time.Time {
	if closes := ClosesAt(u, c, now); !closes.IsZero() && closes.Before(end) {
		end = closes
	}
	return u.Cap(end)
}

// Local is t as the household's clocks show it.
func (u *User) Local(t time.Time) time.Time {
	if location, err := Location(u.TimeZone); err == nil {
		return t.In(location)
	}
	return t
}

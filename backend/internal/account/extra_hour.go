package account

import (
	"slices"
	"time"
)

// ExtraHour is how long "for an hour" lets a user in, by their AllowedUntil.
const ExtraHour = time.Hour

// HasExtraHour reports whether the user's AllowedUntil at the client is still to come.
func (u *User) HasExtraHour(c *Client, now time.Time) bool {
	return now.Before(u.Apps[c.ClientID].AllowedUntil)
}

// Pair is a user and a client, as they are before or after an edit.
type Pair struct {
	User   *User
	Client *Client
}

// EndsExtraHour reports whether an edit gives a new reason to keep the user from the client. The extra hour
// overrules only the reasons that were there when an admin gave it.
func EndsExtraHour(before, after Pair, now time.Time) bool {
	earlier := before.reasonsToDeny(now)
	isNew := func(reason string) bool { return !slices.Contains(earlier, reason) }
	if slices.ContainsFunc(after.reasonsToDeny(now), isNew) {
		return true
	}
	isDropped := func(role string) bool { return !slices.Contains(after.Client.RequiredRole, role) }
	return after.lacksRole() && slices.ContainsFunc(before.Client.RequiredRole, isDropped)
}

// reasonsToDeny lists all that Deny would find without an extra hour, where Deny stops at the first.
func (p Pair) reasonsToDeny(now time.Time) (reasons []string) {
	u, c := p.User, p.Client
	allowed := u.Apps[c.ClientID].Allowed
	hours, local, limited := u.hoursAt(c, now)
	for reason, holds := range map[string]bool{
		"client disabled":   c.ClientDisabled || !c.MayHoldUserTokens(),
		"user disabled":     !u.Active(now),
		"unticked":          allowed != nil && !*allowed,
		"chosen apps only":  !p.ticked() && u.ChosenAppsOnly,
		"chosen users only": !p.ticked() && c.ChosenUsersOnly,
		"missing role":      p.lacksRole(),
		"outside hours":     limited && !hours.Open(local),
	} {
		if holds {
			reasons = append(reasons, reason)
		}
	}
	return reasons
}

func (p Pair) ticked() bool {
	allowed := p.User.Apps[p.Client.ClientID].Allowed
	return allowed != nil && *allowed
}

func (p Pair) lacksRole() bool {
	return !p.ticked() && len(p.Client.RequiredRole) > 0 && !holdsAny(p.User.Role, p.Client.RequiredRole...)
}

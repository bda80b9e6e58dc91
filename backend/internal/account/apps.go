package account

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"
)

// Apps are a user's settings at each client, by its clientId.
type Apps map[string]AppSettings

// AppSettings are one user's at one client. The zero value leaves everything to the defaults.
type AppSettings struct {
	// Allowed, if it is set, decides in place of roles and of ChosenAppsOnly and ChosenUsersOnly.
	Allowed *bool  `json:"allowed,omitempty"`
	Level   string `json:"level,omitempty"`
	// Hours take the place of the user's own.
	Hours  string `json:"hours,omitempty"`
	Claims Claims `json:"claims,omitempty"`
	// AllowedUntil lets the user in for a while, whatever Allowed and the hours say.
	AllowedUntil time.Time `json:"allowedUntil,omitzero"`
}

// Claims are sent to one client, about one user.
type Claims map[string]json.RawMessage

// With returns a copy in which a client has other settings.
func (a Apps) With(clientID string, settings AppSettings) Apps {
	changed := make(Apps, len(a)+1)
	maps.Copy(changed, a)
	changed[clientID] = settings.tidy()
	if changed[clientID].isEmpty() {
		delete(changed, clientID)
	}
	return changed
}

func (s AppSettings) isEmpty() bool {
	if len(s.Claims) == 0 {
		s.Claims = nil
	}
	return reflect.ValueOf(s).IsZero()
}

func (a Apps) tidy() Apps {
	if len(a) == 0 {
		return nil
	}
	tidy := Apps{}
	for clientID, s := range a {
		tidy[clientID] = s.tidy()
	}
	return tidy
}

func (s AppSettings) tidy() AppSettings {
	s.Level, s.Hours = strings.TrimSpace(s.Level), strings.TrimSpace(s.Hours)
	return s
}

// AppField names a field of a user's settings at a client, as Problems have it.
func AppField(clientID, field string) string { return "apps." + clientID + "." + field }

func (a Apps) check(p Problems) {
	for clientID, s := range a {
		p.Add(AppField(clientID, "hours"), checkHours(s.Hours))
		p.Add(AppField(clientID, "claims"), s.Claims.check())
		p.Add(AppField(clientID, "allowedUntil"), checkTime(s.AllowedUntil))
	}
}

// CheckAgainst returns what is wrong with the settings, given all clients.
func (a Apps) CheckAgainst(clients []Client) Problems {
	p := Problems{}
	for clientID, s := range a {
		i := slices.IndexFunc(clients, func(c Client) bool { return c.ClientID == clientID })
		if i < 0 {
			p.Add("apps", fmt.Sprintf("No app has the client ID %.60q. Capital letters count.", clientID))
			continue
		}
		c := &clients[i]
		switch {
		case s.Level == "", slices.Contains(c.Levels, s.Level):
		case len(c.Levels) == 0:
			p.Add(AppField(clientID, "level"), c.Name+" has no levels.")
		default:
			p.Add(AppField(clientID, "level"),
				fmt.Sprintf("%s has no level %.60q. Use one of %s.", c.Name, s.Level, strings.Join(c.Levels, ", ")))
		}
		for name := range s.Claims {
			if len(c.Levels) > 0 && strings.EqualFold(name, c.LevelClaim) {
				p.Add(AppField(clientID, "claims"),
					fmt.Sprintf("%q carries the level at %s. Choose a level instead.", name, c.Name))
			}
		}
	}
	return p
}

// LevelAt is the user's level at a client: their own, or else its first. It is "" if the client has none.
func (u *User) LevelAt(c *Client) string {
	if level := u.Apps[c.ClientID].Level; slices.Contains(c.Levels, level) {
		return level
	}
	if len(c.Levels) == 0 {
		return ""
	}
	return c.Levels[0]
}

// WithLevel adds the user's level, if there is one, to a list of groups. A role that is named like another level goes.
func (u *User) WithLevel(groups []string, c *Client) []string {
	if len(c.Levels) == 0 {
		return groups
	}
	isLevel := func(group string) bool { return slices.Contains(c.Levels, group) }
	return append(slices.DeleteFunc(slices.Clone(groups), isLevel), u.LevelAt(c))
}

package admin

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// AccessEdit is a change of one user's settings at one client.
type AccessEdit struct {
	account.AppSettings
	// Shown is what the page showed from which the edit comes. It starts as what is stored.
	Shown ShownAccess
}

// ShownAccess is the level and the hours that are in effect at a client, and the hours of the user's own record.
type ShownAccess struct{ Level, Hours, UserHours string }

var errOutdatedTick = &Refusal{
	"outdated", "Their level or hours at this app were changed after you opened this page, so nothing was saved. " +
		"Check them, then try again.",
}

// SetAccess changes one user's settings at one client, and returns the verdict that follows.
// Its account.Problems are by the names of the settings.
func (s *Service) SetAccess(
	ctx context.Context, by signin.Visitor, userID, clientID string, read func(*AccessEdit) error,
) (*Verdict, error) {
	err := s.withUser(ctx, by, userID, func(tx *store.Store, u *account.User) error {
		c, err := tx.Client(ctx, clientID)
		if err != nil {
			return err
		}
		current := ShownAccess{u.LevelAt(c), u.HoursAt(c), u.Hours}
		edit := AccessEdit{u.Apps[c.ClientID], current}
		if err := read(&edit); err != nil {
			return err
		}
		if edit.Shown != current {
			return errOutdatedTick
		}
		return s.saveSettings(ctx, tx, by, u, c, edit.AppSettings)
	})
	if err != nil {
		return nil, err
	}
	table, err := s.Access(ctx, AccessQuery{UserIDs: []string{userID}, ClientID: clientID})
	if err != nil {
		return nil, err
	}
	if len(table.Users) == 0 || len(table.Apps) == 0 {
		return nil, store.ErrNotFound
	}
	return &table.Users[0].Verdicts[0], nil
}

// saveSettings checks, saves and logs. It also updates u, for the next call.
func (s *Service) saveSettings(
	ctx context.Context, tx *store.Store, by signin.Visitor, u *account.User, c *account.Client, to account.AppSettings,
) error {
	before, after := u.Apps[c.ClientID], *u
	after.Apps = u.Apps.With(c.ClientID, to)
	keepsHour := to.AllowedUntil.Equal(before.AllowedUntil)
	was, is := account.Pair{User: u, Client: c}, account.Pair{User: &after, Client: c}
	if keepsHour && account.EndsExtraHour(was, is, s.now()) {
		to.AllowedUntil = time.Time{}
		after.Apps = u.Apps.With(c.ClientID, to)
	}
	changes := compareSettings(before, after.Apps[c.ClientID])
	if len(changes) == 0 {
		return nil
	}
	problems := after.Check()
	if !keepsHour {
		problems.Add(account.AppField(c.ClientID, "allowedUntil"), s.checkExtraHour(to.AllowedUntil))
	}
	if onlyTick := len(changes) == 1 && changes[0].Field == "allowed"; !onlyTick {
		if err := s.checkApps(ctx, tx, &after, problems); err != nil {
			return err
		}
	}
	if len(problems) > 0 {
		return withShortFieldNames(problems, c.ClientID)
	}
	return s.storeSettings(ctx, tx, by, c, settingsEdit{u, to})
}

// settingsEdit is a user with the checked settings that they are to have at some client.
type settingsEdit struct {
	user *account.User
	to   account.AppSettings
}

// storeSettings saves and logs the edits that change something, all at once. It also updates their users.
func (s *Service) storeSettings(
	ctx context.Context, tx *store.Store, by signin.Visitor, c *account.Client, edits ...settingsEdit,
) error {
	var changed []store.AppSettingsEdit
	for _, edit := range edits {
		u, apps := edit.user, edit.user.Apps.With(c.ClientID, edit.to)
		changes := compareSettings(u.Apps[c.ClientID], apps[c.ClientID])
		if len(changes) == 0 {
			continue
		}
		changed = append(changed, store.AppSettingsEdit{User: *u, Settings: edit.to})
		u.Apps = apps
		err := s.record(ctx, tx, by, activity.Event{What: "access_changed", User: u, Client: c, Detail: detailOf(changes)})
		if err != nil {
			return err
		}
	}
	if len(changed) == 0 {
		return nil
	}
	return tx.SetAppSettings(ctx, c.ID, s.now(), changed...)
}

// checkApps adds the problems that only the other records can show. u need not be stored yet.
func (s *Service) checkApps(ctx context.Context, tx *store.Store, u *account.User, problems account.Problems) error {
	clients, err := tx.Clients(ctx)
	if err != nil {
		return err
	}
	for field, problem := range u.Apps.CheckAgainst(clients) {
		problems.Add(field, problem)
	}
	users, err := tx.Users(ctx)
	if err != nil {
		return err
	}
	users = append(slices.DeleteFunc(users, func(other account.User) bool { return other.ID == u.ID }), *u)
	for _, i := range account.Impersonations(users, s.cfg.EmailDomain) {
		if i.User.ID == u.ID || i.Other.ID == u.ID {
			problems.Add(account.AppField(i.ClientID, "claims"), sharedAccount(i, clients...))
		}
	}
	return nil
}

// sharedAccount puts an impersonation in the names that the editor shows.
func sharedAccount(i account.Impersonation, clients ...account.Client) string {
	app := i.ClientID
	if at := slices.IndexFunc(clients, func(c account.Client) bool { return c.ClientID == i.ClientID }); at >= 0 {
		app = clients[at].Name
	}
	return fmt.Sprintf("%s and %s would both be “%s” at %s, and so share one account.",
		i.User.Name, i.Other.Name, i.User.Apps[i.ClientID].Claims.Text(i.Claim), app)
}

func withShortFieldNames(problems account.Problems, clientID string) account.Problems {
	short := account.Problems{}
	for field, problem := range problems {
		short.Add(strings.TrimPrefix(field, account.AppField(clientID, "")), problem)
	}
	return short
}

func compareSettings(before, after account.AppSettings) (changes []change) {
	values := func(s account.AppSettings) []any {
		var allowed, claims any = "", ""
		if s.Allowed != nil {
			allowed = *s.Allowed
		}
		if len(s.Claims) > 0 {
			claims = asJSON(s.Claims)
		}
		return []any{allowed, s.Level, s.Hours, claims, loggedTime(s.AllowedUntil)}
	}
	was, is := values(before), values(after)
	for i, field := range []string{"allowed", "level", "hours", "claims", "allowedUntil"} {
		if was[i] != is[i] {
			changes = append(changes, change{field, was[i], is[i]})
		}
	}
	return changes
}

func asJSON(value any) string {
	text, _ := json.Marshal(value) // it was read from JSON
	return string(text)
}

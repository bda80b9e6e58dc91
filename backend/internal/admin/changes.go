package admin

import (
	"context"
	"fmt"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// asAdmin runs a change while no other admin's does, unless by was shut out since their request was let in.
func (s *Service) asAdmin(ctx context.Context, by signin.Visitor, change func(tx *store.Store) error) error {
	shutOut := &Refusal{"not_admin", "You were signed out, or are no longer an admin. Nothing was changed."}
	return s.db.Exclusive(ctx, func(tx *store.Store) error {
		current, err := tx.SignedIn(ctx, by.Session.Hash, s.now())
		if err != nil {
			return store.IfMissing(err, shutOut)
		}
		if !current.User.IsAdmin() || !current.User.Active(s.now()) {
			return shutOut
		}
		return change(tx)
	})
}

// record logs what the admin did, in the transaction that does it.
func (s *Service) record(ctx context.Context, tx *store.Store, by signin.Visitor, e activity.Event) error {
	e.Address = by.Address
	return activity.RecordChange(ctx, tx, by.Session.User.Username, e, s.now())
}

// field is a value that the log may hold. No secret is one.
type field struct {
	name  string
	value any
}

type change struct {
	Field  string `json:"field"`
	Before any    `json:"before,omitempty"`
	After  any    `json:"after,omitempty"`
}

func loggedUser(u *account.User) []field {
	expiresAt := ""
	if !u.ExpiresAt.IsZero() {
		expiresAt = u.ExpiresAt.UTC().Format(time.RFC3339Nano)
	}
	return []field{
		{"name", u.Name},
		{"username", u.Username},
		{"number", u.Number},
		{"role", u.Role},
		{"loginDisabled", u.LoginDisabled},
		{"expiresAt", expiresAt},
	}
}

func loggedClient(c *account.Client) []field {
	return []field{
		{"name", c.Name},
		{"clientId", c.ClientID},
		{"public", c.Public},
		{"trustedClient", c.TrustedClient},
		{"allowedScope", c.AllowedScope},
		{"allowedRedirectURI", c.AllowedRedirectURI},
		{"postLogoutRedirectURI", c.PostLogoutRedirectURI},
		{"backchannelLogoutURI", c.BackchannelLogoutURI},
		{"homeURL", c.HomeURL},
		{"protectedSite", c.ProtectedSite},
		{"requiredRole", c.RequiredRole},
		{"allowOlderGrants", c.AllowOlderGrants},
		{"allowDeviceGrant", c.AllowDeviceGrant},
		{"clientDisabled", c.ClientDisabled},
	}
}

// compare lists the fields that differ between two states of one record.
func compare(before, after []field) []change {
	var changes []change
	for i, old := range before {
		// Printed, a nil list equals an empty one; no entry holds a space.
		if fmt.Sprint(old.value) != fmt.Sprint(after[i].value) {
			changes = append(changes, change{old.name, old.value, after[i].value})
		}
	}
	return changes
}

// created and deleted list the fields that are set, as compared with a blank record.
func created(blank, record []field) []change {
	changes := compare(blank, record)
	for i := range changes {
		changes[i].Before = nil
	}
	return changes
}

func deleted(blank, record []field) []change {
	changes := compare(record, blank)
	for i := range changes {
		changes[i].After = nil
	}
	return changes
}

func detailOf(changes []change) map[string]any { return map[string]any{"changes": changes} }

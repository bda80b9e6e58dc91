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

type change struct {
	Field  string `json:"field"`
	Before any    `json:"before,omitempty"`
	After  any    `json:"after,omitempty"`
}

// compare lists the fields that differ between two states of one record. No secret is an account.Field.
func compare[R account.Record](before, after *R) []change {
	var changes []change
	afterFields := account.Fields(after)
	for i, field := range account.Fields(before) {
		// Printed, a nil list equals an empty one; no entry holds a space.
		if was, is := logged(field), logged(afterFields[i]); fmt.Sprint(was) != fmt.Sprint(is) {
			changes = append(changes, change{field.Name, was, is})
		}
	}
	return changes
}

func logged(field account.Field) any {
	switch value := field.Get().(type) {
	case time.Time:
		return loggedTime(value)
	case account.Apps:
		if len(value) == 0 {
			return ""
		}
		return asJSON(value)
	default:
		return value
	}
}

func loggedTime(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339Nano)
}

// created and deleted list the fields that are set.
func created[R account.Record](record *R) []change {
	changes := compare(new(R), record)
	for i := range changes {
		changes[i].Before = nil
	}
	return changes
}

func deleted[R account.Record](record *R) []change {
	changes := compare(record, new(R))
	for i := range changes {
		changes[i].After = nil
	}
	return changes
}

func detailOf(changes []change) map[string]any { return map[string]any{"changes": changes} }

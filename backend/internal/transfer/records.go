// Package transfer moves a household's records in and out: import, backup and restore.
package transfer

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// Actor is who the activity log names for a change made with a command.
const Actor = "command line"

// Records are users and clients that were read, but not yet checked or stored.
type Records struct {
	users   []user
	clients []client
	// former are the users that the source had deleted.
	former []store.FormerUser
	// notes say what the source holds that is not carried over.
	notes []string
}

// origin is where a record was read, and what was wrong with it there.
type origin struct {
	where    string
	problems account.Problems
}

type user struct {
	account.User
	origin
	// password is plain text, and empty where the source had a hash.
	password  string
	hasNumber bool
}

type client struct {
	account.Client
	origin
	secret string
}

// refusal has a line for each problem of the records, or is nil.
func (r *Records) refusal() error {
	var lines []string
	describe := func(o origin) {
		for _, field := range slices.Sorted(maps.Keys(o.problems)) {
			lines = append(lines, fmt.Sprintf("%s, field %.60q: %s", o.where, field, o.problems[field]))
		}
	}
	for _, u := range r.users {
		describe(u.origin)
	}
	for _, c := range r.clients {
		describe(c.origin)
	}
	if len(lines) == 0 {
		return nil
	}
	return errors.New("nothing was imported:\n  " + strings.Join(lines, "\n  "))
}

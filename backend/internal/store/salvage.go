package store

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// dispensable names, in the admin's words, the tables whose broken rows a restore or a repair leaves out. Before
// adding a table, be sure that nobody gains access by the loss of one of its rows. An authenticator app, the time zone
// and a deleted user's number are examples of rows that must never be left out.
var dispensable = map[string]string{
	"lk_sessions": "browser sessions", "lk_grants": "sign-ins to apps", "lk_codes": "authorization codes",
	"lk_device_codes": "device codes", "lk_refresh_tokens": "refresh tokens", "lk_access_tokens": "access tokens",
	"lk_site_passes": "cookies of protected sites", "lk_app_passwords": "app passwords", "lk_links": "one-time links",
	"lk_signin_requests": "sign-in requests", "lk_approvals": "approvals of sign-in requests", "lk_consents": "consents",
	"lk_client_sessions": "sessions in apps", "lk_used_clients": "records of who has used an app",
	"lk_logouts": "sign-out messages to apps", "lk_access_requests": "requests for an app",
	"lk_tallies": "counts of wrong guesses", "lk_events": "lines of Activity", "lk_days": "days of the chart",
	"lk_dismissals": "dismissed notices", "lk_alerts": "alerts", "lk_clock": "notes of the time",
	"lk_client_icons": "uploaded icons", "lk_signing_keys": "signing keys", "lk_key_check": "checks of the sealing key",
}

func (t table) essential() bool { return dispensable[t.Name] == "" }

// LeftOut has, by table, what was left out of a staged database because it was broken.
type LeftOut map[string]omission

type omission struct {
	rows int
	// unreadable means that a further, unknown number of rows could not be read.
	unreadable bool
}

// Words has a phrase for each table, such as "access tokens (2)".
func (l LeftOut) Words() (phrases []string) {
	for _, name := range slices.Sorted(maps.Keys(l)) {
		amount := fmt.Sprint(l[name].rows)
		if l[name].unreadable {
			amount = "all that could not be read"
		}
		phrases = append(phrases, dispensable[name]+" ("+amount+")")
	}
	return phrases
}

// revokeUntracked deletes the grants that a sign-out or the end of someone's hours would no longer find,
// because the row that led to them was left out.
func (s *Store) revokeUntracked(ctx context.Context, leftOut LeftOut) error {
	for tracking, query := range map[string]string{
		"lk_client_sessions": `DELETE FROM lk_grants WHERE sid <> '' AND sid NOT IN (SELECT sid FROM lk_client_sessions)`,
		"lk_used_clients": `DELETE FROM lk_grants
			WHERE sid <> '' AND (user_id, client_id) NOT IN (SELECT user_id, client_id FROM lk_used_clients)`,
	} {
		if _, lost := leftOut[tracking]; !lost {
			continue
		}
		revoked, err := s.exec(ctx, query)
		if err != nil {
			return err
		}
		if revoked > 0 {
			leftOut["lk_grants"] = omission{leftOut["lk_grants"].rows + int(revoked), leftOut["lk_grants"].unreadable}
		}
	}
	return nil
}

// lenientOptions let SQLite read a file that is shorter than its header says. It would otherwise refuse every page.
const lenientOptions = "&_pragma=writable_schema(1)"

// Salvage is Stage for the rows of a damaged SQLite file. It reads no index, so a damaged index costs nothing.
// It fails with ErrDamaged if an essential row may be lost.
func (s *Store) Salvage(ctx context.Context) (staged *Store, leftOut LeftOut, err error) {
	leftOut = LeftOut{}
	err = s.inspect(ctx, lenientOptions, func(snapshot *Store, schema int64, tables []table) error {
		staged, err = stage(ctx, schema, leftOut, func(yield func(Row, error) bool) {
			for _, t := range tables {
				if err := snapshot.salvageTable(ctx, t, leftOut, yield); err != nil {
					if !errors.Is(err, errEnough) {
						yield(Row{}, err)
					}
					return
				}
			}
		})
		return err
	})
	if err == nil && staged == nil {
		err = fmt.Errorf("%w: it has no tables", ErrDamaged)
	}
	return staged, leftOut, AsDamage(err)
}

func (s *Store) salvageTable(ctx context.Context, t table, leftOut LeftOut, yield func(Row, error) bool) error {
	if t.essential() {
		if err := s.requireAllRows(ctx, t); err != nil {
			return err
		}
	}
	err := t.dump(ctx, s.tx, yield)
	switch {
	case errors.Is(err, errEnough):
		return err
	case isCorrupt(err) && !t.essential():
		leftOut[t.Name] = omission{leftOut[t.Name].rows, true}
		return nil
	}
	return classify(err)
}

// requireAllRows notices a damaged page that still reads, but has lost a row. SQLite's check also fails for a
// damaged index, so the tables that have indexes are not asked. A lost user or client is noticed by the epoch
// that it leaves behind, and a lost passkey lets nobody in.
func (s *Store) requireAllRows(ctx context.Context, t table) error {
	if slices.Contains([]string{"lk_users", "lk_clients", "lk_passkeys"}, t.Name) {
		return nil
	}
	return s.checkPages(ctx, `PRAGMA integrity_check(`+t.Name+`)`)
}

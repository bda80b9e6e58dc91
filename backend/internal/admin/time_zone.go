package admin

import (
	"context"
	"regexp"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// ianaName leaves out a system's own entries, such as localtime and posix/…, which another machine may lack.
var ianaName = regexp.MustCompile(`^[A-Z]`)

// SetTimeZone sets the zone in which all hours count.
func (s *Service) SetTimeZone(ctx context.Context, by signin.Visitor, name string) error {
	if _, err := account.Location(name); err != nil || !ianaName.MatchString(name) || name == "Local" {
		return account.Problems{"timeZone": "Use the name of a time zone, such as Europe/Berlin."}
	}
	return s.asAdmin(ctx, by, func(tx *store.Store) error {
		before, err := tx.TimeZone(ctx)
		if err != nil || before == name {
			return err
		}
		if err := tx.SetTimeZone(ctx, name, s.now()); err != nil {
			return err
		}
		detail := detailOf([]change{{"timeZone", before, name}})
		return s.record(ctx, tx, by, activity.Event{What: "time_zone_set", Detail: detail})
	})
}

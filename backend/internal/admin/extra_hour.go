package admin

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// checkExtraHour returns what is wrong with a new AllowedUntil, or "". The leeway is for another replica's clock.
func (s *Service) checkExtraHour(until time.Time) string {
	if until.After(s.now().Add(account.ExtraHour + store.ClockLeeway)) {
		return "Use a time within the next hour. To let someone in for longer, tick the app or change their hours."
	}
	return ""
}

// endExtraHour returns an edit that ends the user's extra hour, if a saved edit has taken the client from them.
func (s *Service) endExtraHour(before, after account.Pair) []settingsEdit {
	u, c := after.User, after.Client
	if !u.HasExtraHour(c, s.now()) || !account.EndsExtraHour(before, after, s.now()) {
		return nil
	}
	settings := u.Apps[c.ClientID]
	settings.AllowedUntil = time.Time{}
	return []settingsEdit{{u, settings}}
}

func (s *Service) endExtraHoursOfUser(
	ctx context.Context, tx *store.Store, by signin.Visitor, before, after *account.User,
) error {
	clients, err := tx.Clients(ctx)
	if err != nil {
		return err
	}
	for i := range clients {
		was, is := account.Pair{User: before, Client: &clients[i]}, account.Pair{User: after, Client: &clients[i]}
		if err := s.storeSettings(ctx, tx, by, &clients[i], s.endExtraHour(was, is)...); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) endExtraHoursAtClient(
	ctx context.Context, tx *store.Store, by signin.Visitor, before, after *account.Client,
) error {
	users, err := tx.Users(ctx)
	if err != nil {
		return err
	}
	var edits []settingsEdit
	for i := range users {
		was, is := account.Pair{User: &users[i], Client: before}, account.Pair{User: &users[i], Client: after}
		edits = append(edits, s.endExtraHour(was, is)...)
	}
	return s.storeSettings(ctx, tx, by, after, edits...)
}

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

// endExtraHourAfter ends the user's extra hour at the client if an edit, which is already saved, took that client away.
func (s *Service) endExtraHourAfter(
	ctx context.Context, tx *store.Store, by signin.Visitor, before, after account.Pair,
) error {
	u, c := after.User, after.Client
	if !u.HasExtraHour(c, s.now()) || !account.EndsExtraHour(before, after, s.now()) {
		return nil
	}
	settings := u.Apps[c.ClientID]
	settings.AllowedUntil = time.Time{}
	return s.storeSettings(ctx, tx, by, u, c, u.Apps.With(c.ClientID, settings))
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
		if err := s.endExtraHourAfter(ctx, tx, by, was, is); err != nil {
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
	for i := range users {
		was, is := account.Pair{User: &users[i], Client: before}, account.Pair{User: &users[i], Client: after}
		if err := s.endExtraHourAfter(ctx, tx, by, was, is); err != nil {
			return err
		}
	}
	return nil
}

package admin

import (
	"context"
	"slices"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

var errUserDeleted = account.Problems{"users": "One of these people was deleted just now. Reload the page."}

// tick gives the client to the user, or leaves it to the defaults. A block stays unless it is ticked.
// Whoever is not ticked loses their extra hour.
func (s *Service) tick(u *account.User, c *account.Client, ticked bool) settingsEdit {
	settings := u.Apps[c.ClientID]
	switch {
	case ticked:
		settings.Allowed = new(true)
	case settings.Allowed != nil && *settings.Allowed:
		settings.Allowed, settings.AllowedUntil = nil, time.Time{}
	case u.HasExtraHour(c, s.now()):
		settings.AllowedUntil = time.Time{}
	}
	return settingsEdit{u, settings}
}

// ChooseApps keeps a user to these clients. Ticks come first, so that they lose none of them for a moment.
func (s *Service) ChooseApps(ctx context.Context, by signin.Visitor, userID string, clientIDs []string) error {
	return s.withUser(ctx, by, userID, func(tx *store.Store, u *account.User) error {
		clients, err := tx.Clients(ctx)
		if err != nil {
			return err
		}
		if !hasAll(clients, func(c account.Client) string { return c.ID }, clientIDs) {
			return account.Problems{"clients": "One of these apps was deleted just now. Reload the page."}
		}
		for i := range clients {
			c := &clients[i]
			if err := s.storeSettings(ctx, tx, by, c, s.tick(u, c, slices.Contains(clientIDs, c.ID))); err != nil {
				return err
			}
		}
		after := *u
		after.ChosenAppsOnly, after.UpdatedAt = true, s.now()
		return s.saveUser(ctx, tx, by, u, &after)
	})
}

// ChooseUsers is ChooseApps the other way round.
func (s *Service) ChooseUsers(ctx context.Context, by signin.Visitor, clientID string, userIDs []string) error {
	return s.withClient(ctx, by, clientID, func(tx *store.Store, c *account.Client) error {
		if err := s.tickUsers(ctx, tx, by, c, userIDs); err != nil {
			return err
		}
		after := *c
		after.ChosenUsersOnly, after.UpdatedAt = true, s.now()
		return s.saveClient(ctx, tx, by, c, &after)
	})
}

func (s *Service) tickUsers(
	ctx context.Context, tx *store.Store, by signin.Visitor, c *account.Client, userIDs []string,
) error {
	toTick := map[string]bool{}
	for _, id := range userIDs {
		toTick[id] = true
	}
	err := tx.UsersInPages(ctx, func(users []account.User) error {
		edits := make([]settingsEdit, len(users))
		for i := range users {
			edits[i] = s.tick(&users[i], c, toTick[users[i].ID])
			delete(toTick, users[i].ID)
		}
		return s.storeSettings(ctx, tx, by, c, edits...)
	})
	if err == nil && len(toTick) > 0 {
		return errUserDeleted
	}
	return err
}

func hasAll[R any](records []R, idOf func(R) string, ids []string) bool {
	known := map[string]bool{}
	for _, record := range records {
		known[idOf(record)] = true
	}
	return !slices.ContainsFunc(ids, func(id string) bool { return !known[id] })
}

package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// endAfterUserEdit ends what an edit, which is already saved, has taken from a user.
func (s *Store) endAfterUserEdit(ctx context.Context, before *account.User, now time.Time) error {
	after, err := s.User(ctx, before.ID)
	if err != nil {
		return err
	}
	if before.Active(now) && !after.Active(now) {
		return s.ShutOut(ctx, after.ID, now)
	}
	if before.IsAdmin() && !after.IsAdmin() {
		if err := s.run(ctx, `DELETE FROM lk_links WHERE made_by = $1`, after.ID); err != nil {
			return err
		}
	}
	clients, err := s.Clients(ctx)
	if err != nil {
		return err
	}
	var changes accessChanges
	for i := range clients {
		changes.note(accessOf(before, &clients[i], now), after, &clients[i], now)
	}
	return s.applyAccessChanges(ctx, changes, now)
}

// endAfterZoneChange ends what a new time zone takes from users, who were read before it was saved.
func (s *Store) endAfterZoneChange(ctx context.Context, users []account.User, zone string, now time.Time) error {
	clients, err := s.Clients(ctx)
	if err != nil {
		return err
	}
	var changes accessChanges
	for _, before := range users {
		after := before
		after.TimeZone = zone
		for i := range clients {
			changes.note(accessOf(&before, &clients[i], now), &after, &clients[i], now)
		}
	}
	return s.applyAccessChanges(ctx, changes, now)
}

// endAfterClientEdit ends what an edit has taken from a client or its users.
func (s *Store) endAfterClientEdit(ctx context.Context, before, after *account.Client) error {
	now := after.UpdatedAt
	disabled := !before.ClientDisabled && after.ClientDisabled
	// Tokens that a secret guarded must not fall to whoever knows the client's ID.
	lostSecret := !before.Public && after.Public
	// Whoever runs the old site has seen its cookies and tokens.
	leftSite := before.ProtectedSite != "" && before.ProtectedSite != after.ProtectedSite
	if disabled || lostSecret || leftSite {
		if err := s.endTokensForSite(ctx, before.ProtectedSite); err != nil {
			return err
		}
		return s.EndClientTokens(ctx, after.ID, now)
	}
	// What was still being issued when a grant was taken away does not count, and goes when that is given back.
	if before.MayHoldOwnTokens() != after.MayHoldOwnTokens() {
		if err := s.run(ctx, `DELETE FROM lk_access_tokens WHERE client_id = $1 AND grant_id IS NULL`, after.ID); err != nil {
			return err
		}
	}
	if before.AllowDeviceGrant != after.AllowDeviceGrant {
		if err := s.run(ctx, `DELETE FROM lk_device_codes WHERE client_id = $1`, after.ID); err != nil {
			return err
		}
	}
	users, err := s.Users(ctx)
	if err != nil {
		return err
	}
	var changes accessChanges
	for i := range users {
		changes.note(accessOf(&users[i], before, now), &users[i], after, now)
	}
	err = s.applyAccessChanges(ctx, changes, now)
	if firstTold := before.BackchannelLogoutURI == "" && after.BackchannelLogoutURI != ""; err != nil || !firstTold {
		return err
	}
	// A client that could not be told has heard of no ending: for all it knows, whoever signed in may stay for good.
	changes = accessChanges{}
	for i := range users {
		changes.note(access{denial: account.Allowed}, &users[i], after, now)
	}
	return s.applyAccessChanges(ctx, changes, now)
}

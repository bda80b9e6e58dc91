package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// endAfterUserEdit ends what an edit has taken from a user.
func (s *Store) endAfterUserEdit(ctx context.Context, before, after *account.User) error {
	now := after.UpdatedAt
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
	for i := range clients {
		if c := &clients[i]; allowed(before, c, now) && !allowed(after, c, now) {
			if err := s.endAccess(ctx, after.ID, c.ID, now); err != nil {
				return err
			}
		}
	}
	return nil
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
		return s.EndClientTokens(ctx, after.ID, now)
	}
	if before.MayHoldOwnTokens() && !after.MayHoldOwnTokens() {
		if err := s.run(ctx, `DELETE FROM lk_access_tokens WHERE client_id = $1 AND grant_id IS NULL`, after.ID); err != nil {
			return err
		}
	}
	if before.AllowDeviceGrant && !after.AllowDeviceGrant {
		if err := s.run(ctx, `DELETE FROM lk_device_codes WHERE client_id = $1`, after.ID); err != nil {
			return err
		}
	}
	users, err := s.Users(ctx)
	if err != nil {
		return err
	}
	for i := range users {
		if u := &users[i]; allowed(u, before, now) && !allowed(u, after, now) {
			if err := s.endAccess(ctx, u.ID, after.ID, now); err != nil {
				return err
			}
		}
	}
	return nil
}

func allowed(u *account.User, c *account.Client, now time.Time) bool {
	return account.Deny(u, c, now) == account.Allowed
}

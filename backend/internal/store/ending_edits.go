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
	for i := range clients {
		if err := s.applyAccessChange(ctx, accessOf(before, &clients[i], now), after, &clients[i], now); err != nil {
			return err
		}
	}
	return nil
}

// access is all that the rule says of one user at one client.
type access struct {
	denial   account.Denial
	closesAt time.Time
}

func accessOf(u *account.User, c *account.Client, now time.Time) access {
	return access{account.Deny(u, c, now), account.ClosesAt(u, c, now)}
}

// applyAccessChange acts on the difference that an edit has made to one user at one client.
func (s *Store) applyAccessChange(
	ctx context.Context, was access, u *account.User, c *account.Client, now time.Time,
) error {
	is := accessOf(u, c, now)
	given := was.denial.Lasting() && !is.denial.Lasting()
	// No closing is scheduled at a protected site, so what was made there under an AllowedUntil must not revive now.
	if given && c.ProtectedSite != "" {
		if err := s.revokeGrants(ctx, u.ID, c); err != nil {
			return err
		}
	}
	wasAllowed, isAllowed := was.denial == account.Allowed, is.denial == account.Allowed
	switch {
	case is.denial.Lasting() && !was.denial.Lasting():
		return s.endAccess(ctx, u.ID, c, now)
	case wasAllowed && !isAllowed:
		return s.pauseAccess(ctx, u.ID, c, now)
	case given, isAllowed && !wasAllowed:
		if err := s.DeleteAccessRequest(ctx, u.ID, c.ID); err != nil {
			return err
		}
	}
	if is.closesAt.Equal(was.closesAt) {
		return nil
	}
	return s.scheduleClosing(ctx, u, c, now)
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
		if err := s.endTokensForSite(ctx, before.ProtectedSite, ""); err != nil {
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
	// A client that could not be told has heard of no ending: for all it knows, whoever signed in may stay for good.
	firstTold := before.BackchannelLogoutURI == "" && after.BackchannelLogoutURI != ""
	for i := range users {
		err := s.applyAccessChange(ctx, accessOf(&users[i], before, now), &users[i], after, now)
		if err == nil && firstTold {
			err = s.applyAccessChange(ctx, access{denial: account.Allowed}, &users[i], after, now)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

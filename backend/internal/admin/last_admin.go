package admin

import (
	"context"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// isLastAdmin reports whether u is an active admin without whom no working one
// is left: one who is active, never expires and has a way in. tx must be exclusive.
func (s *Service) isLastAdmin(ctx context.Context, tx *store.Store, u *account.User) (bool, error) {
	if !u.IsAdmin() || !u.Active(s.now()) {
		return false, nil
	}
	admins, err := tx.Admins(ctx)
	if err != nil {
		return false, err
	}
	for _, other := range admins {
		if other.ID == u.ID || other.LoginDisabled || !other.ExpiresAt.IsZero() {
			continue
		}
		ways, err := tx.Credentials(ctx, other.ID)
		if err != nil || s.signIn.HasWayIn(ways) {
			return false, err
		}
	}
	return true, nil
}

// keepAnAdmin refuses, at its field, each part of an edit that would lock everyone out of the editor.
func (s *Service) keepAnAdmin(ctx context.Context, tx *store.Store, before, after *account.User) error {
	if last, err := s.isLastAdmin(ctx, tx, before); err != nil || !last {
		return err
	}
	problems := account.Problems{}
	if !after.IsAdmin() {
		problems.Add("role", lastAdminWords(before, "lose user.admin"))
	}
	if after.LoginDisabled {
		problems.Add("loginDisabled", lastAdminWords(before, "be disabled"))
	}
	if !after.ExpiresAt.IsZero() && !after.ExpiresAt.Equal(before.ExpiresAt) {
		problems.Add("expiresAt", lastAdminWords(before, "be given an expiry"))
	}
	return problems.Err()
}

// keepAWayIn refuses a change, already made in tx, after which the last admin could not sign in.
func (s *Service) keepAWayIn(ctx context.Context, tx *store.Store, u *account.User) error {
	ways, err := tx.Credentials(ctx, u.ID)
	if err != nil || s.signIn.HasWayIn(ways) {
		return err
	}
	return s.refuseIfLastAdmin(ctx, tx, u, lastAdminWords(u, "lose their only way to sign in"))
}

// keepAWayBack refuses a sign-out of everyone, already made in tx, that leaves the last admin not even a link.
// The store, which withdraws links, takes a passkey for a way in even if it is for an earlier address.
func (s *Service) keepAWayBack(ctx context.Context, tx *store.Store, u *account.User) error {
	ways, err := tx.Credentials(ctx, u.ID)
	if err != nil || s.signIn.HasWayIn(ways) || ways.LinkExpiresAt.After(s.now()) {
		return err
	}
	return s.refuseIfLastAdmin(ctx, tx, u, "After that, perhaps no admin could sign in. "+
		"First use your link, or set yourself a password under People.")
}

func (s *Service) refuseIfLastAdmin(ctx context.Context, tx *store.Store, u *account.User, message string) error {
	if last, err := s.isLastAdmin(ctx, tx, u); err != nil || !last {
		return err
	}
	return &Refusal{"last_admin", message}
}

func lastAdminWords(u *account.User, cannot string) string {
	return u.Name + " is the last working admin and cannot " + cannot +
		". First make another admin who can sign in and does not expire."
}

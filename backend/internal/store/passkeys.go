package store

import (
	"context"
	"time"
)

// Passkey is a WebAuthn credential.
type Passkey struct {
	ID     string // the credential's ID in base64url
	UserID string
	Name   string
	// RPID is the host name that it was made for, and at which alone it works.
	RPID string `db:"rp_id"`
	// Credential is the WebAuthn library's record, as JSON.
	Credential string
	CreatedAt  time.Time
	LastUsedAt time.Time
	// Warned is set once its user was told that it is their only way in, and does not sync.
	Warned bool
}

var selectPasskeys = `SELECT ` + selectAll[Passkey]("p", "") + ` FROM lk_passkeys p `

// Passkeys lists a user's passkeys, oldest first.
func (s *Store) Passkeys(ctx context.Context, userID string) ([]Passkey, error) {
	return all[Passkey](ctx, s, selectPasskeys+`WHERE user_id = $1 ORDER BY created_at, id`, userID)
}

// PasskeysWithoutRPID lists those that were stored under schema 1.
func (s *Store) PasskeysWithoutRPID(ctx context.Context) ([]Passkey, error) {
	return all[Passkey](ctx, s, selectPasskeys+`WHERE rp_id = ''`)
}

// SetPasskeyRPID completes one of PasskeysWithoutRPID.
func (s *Store) SetPasskeyRPID(ctx context.Context, id, rpID string) error {
	return s.run(ctx, `UPDATE lk_passkeys SET rp_id = $2 WHERE id = $1`, id, rpID)
}

// CreatePasskey fails with a TakenError if any user has this credential.
func (s *Store) CreatePasskey(ctx context.Context, p *Passkey) error {
	return s.insert(ctx, insertInto[Passkey]("lk_passkeys"), p)
}

// UsePasskey saves the credential as a sign-in left it.
func (s *Store) UsePasskey(ctx context.Context, id, credential string, now time.Time) error {
	return s.runOrFail(ctx, ErrNotFound,
		`UPDATE lk_passkeys SET credential = $2, last_used_at = $3 WHERE id = $1`, id, credential, now)
}

// SetPasskeyWarned succeeds for one caller. All others get ErrAlreadyUsed.
func (s *Store) SetPasskeyWarned(ctx context.Context, id string) error {
	return s.runOrFail(ctx, ErrAlreadyUsed, `UPDATE lk_passkeys SET warned = TRUE WHERE id = $1 AND NOT warned`, id)
}

// RenamePasskey names one of the user's passkeys.
func (s *Store) RenamePasskey(ctx context.Context, userID, id, name string) error {
	return s.runOrFail(ctx, ErrNotFound,
		`UPDATE lk_passkeys SET name = $3 WHERE user_id = $1 AND id = $2`, userID, id, name)
}

// DeletePasskey removes one of the user's passkeys.
func (s *Store) DeletePasskey(ctx context.Context, userID, id string) error {
	return s.runOrFail(ctx, ErrNotFound, `DELETE FROM lk_passkeys WHERE user_id = $1 AND id = $2`, userID, id)
}

// DeletePasskeys removes all the user's passkeys.
func (s *Store) DeletePasskeys(ctx context.Context, userID string) error {
	return s.run(ctx, `DELETE FROM lk_passkeys WHERE user_id = $1`, userID)
}

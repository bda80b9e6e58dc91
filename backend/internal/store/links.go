package store

import (
	"context"
	"time"
)

// Link is a one-time link with which a user sets their credentials or, if
// UserID is empty, with which the first admin is made.
type Link struct {
	Hash   []byte
	UserID string
	// MadeBy is the ID of the admin who made it, and empty for the command line.
	MadeBy    string
	ExpiresAt time.Time
}

// SaveLink stores a link in place of the user's earlier one.
func (s *Store) SaveLink(ctx context.Context, l Link) error {
	return s.run(ctx, `
		INSERT INTO lk_links (hash, user_id, made_by, expires_at) VALUES ($1, nullif($2, ''), $3, $4)
		ON CONFLICT (user_id) DO UPDATE SET hash = $1, made_by = $3, expires_at = $4`,
		l.Hash, l.UserID, l.MadeBy, l.ExpiresAt)
}

// Link finds a link, expired or not.
func (s *Store) Link(ctx context.Context, hash []byte) (*Link, error) {
	return one[Link](ctx, s, `SELECT hash, user_id, made_by, expires_at FROM lk_links WHERE hash = $1`, hash)
}

// UseLink succeeds for one caller; all others get ErrAlreadyUsed.
func (s *Store) UseLink(ctx context.Context, hash []byte) error {
	return s.runOrFail(ctx, ErrAlreadyUsed, `DELETE FROM lk_links WHERE hash = $1`, hash)
}

// WithdrawLink removes the user's link, if there is one.
func (s *Store) WithdrawLink(ctx context.Context, userID string) error {
	return s.run(ctx, `DELETE FROM lk_links WHERE user_id = $1`, userID)
}

const hasCredentials = `(u.password_hash <> '' OR EXISTS (SELECT 1 FROM lk_passkeys WHERE user_id = u.id))`

// withdrawTakeoverLinks removes the links with which a thief in an admin's session could come back: all that
// admins made, but for a newcomer's invitation. A newcomer is no admin, and has no credentials,
// no sign-in and no ending of their own, such as the lost phone that took their password.
// An admin's link to their own account stays if no admin could sign in without it.
// Its arguments are the admins' role and the present time.
var withdrawTakeoverLinks = `
	DELETE FROM lk_links AS l WHERE made_by <> ''
	AND EXISTS (
		SELECT 1 FROM lk_users u JOIN lk_user_epochs e ON e.user_id = u.id
		WHERE u.id = l.user_id
			AND (` + listHolds("u.role", "$1") + ` OR ` + hasCredentials + ` OR u.last_login > 0 OR e.began_at > 0))
	AND (user_id <> made_by OR EXISTS (
		SELECT 1 FROM lk_users u
		WHERE ` + listHolds("u.role", "$1") + ` AND ` + hasCredentials + `
			AND NOT u.login_disabled AND u.expires_at NOT BETWEEN 1 AND $2))`

// WithdrawSetupLinks removes every link that would make a first admin.
func (s *Store) WithdrawSetupLinks(ctx context.Context) error {
	return s.run(ctx, `DELETE FROM lk_links WHERE user_id IS NULL`)
}

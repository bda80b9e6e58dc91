package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// AccessRequest is a user's wish for a client that has refused them. They have at most one for each.
type AccessRequest struct {
	User      account.User
	Client    account.Client
	Declined  bool
	AskedAt   time.Time
	ExpiresAt time.Time
}

// Unanswered reports whether the request still waits for an admin.
func (r *AccessRequest) Unanswered(now time.Time) bool {
	return !r.Declined && account.Deny(&r.User, &r.Client, now).CanBeLifted()
}

// CreateAccessRequest fails with ErrAlreadyUsed if the user has one waiting for this client.
func (s *Store) CreateAccessRequest(ctx context.Context, r *AccessRequest) error {
	return s.runNamed(ctx, ErrAlreadyUsed, `
		INSERT INTO lk_access_requests AS r (user_id, client_id, declined, asked_at, expires_at)
		VALUES (:user.id, :client.id, FALSE, :asked_at, :expires_at)
		ON CONFLICT (user_id, client_id) DO UPDATE
		SET declined = FALSE, asked_at = excluded.asked_at, expires_at = excluded.expires_at
		WHERE r.declined OR r.expires_at <= excluded.asked_at`, r)
}

// AccessRequests lists the unexpired ones of a user or, given none, of all, the oldest first.
func (s *Store) AccessRequests(ctx context.Context, userID string, now time.Time) ([]AccessRequest, error) {
	whose, args := ``, []any{now}
	if userID != "" {
		whose, args = `AND r.user_id = $2`, append(args, userID)
	}
	return all[AccessRequest](ctx, s, `
		SELECT r.declined, r.asked_at, r.expires_at, `+userColumns("user.")+`, `+selectAll[account.Client]("c", "client.")+`
		FROM lk_access_requests r JOIN lk_users u ON u.id = r.user_id JOIN lk_clients c ON c.id = r.client_id
		WHERE r.expires_at > $1 `+whose+` ORDER BY r.asked_at, u.number, c.client_id`, args...)
}

// DeclineAccessRequest keeps a request, so that its user can be told the answer.
func (s *Store) DeclineAccessRequest(ctx context.Context, userID, clientID string) error {
	return s.run(ctx, `UPDATE lk_access_requests SET declined = TRUE WHERE user_id = $1 AND client_id = $2`, userID,
		clientID)
}

// DeleteAccessRequest removes one that has been granted.
func (s *Store) DeleteAccessRequest(ctx context.Context, userID, clientID string) error {
	return s.run(ctx, `DELETE FROM lk_access_requests WHERE user_id = $1 AND client_id = $2`, userID, clientID)
}

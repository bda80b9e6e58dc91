package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// Session is a browser in which a user is signed in.
type Session struct {
	// ID names the session in lists and forms. Hash, of its cookie, changes with each sign-in.
	ID         string
	Hash       []byte
	UserID     string
	Remembered bool
	Address    string
	UserAgent  string
	AuthTime   time.Time
	LastSeenAt time.Time
	ExpiresAt  time.Time
}

// SignedIn is a session with its user.
type SignedIn struct {
	Session
	User account.User
}

const sessionColumns = `s.id, s.hash, s.user_id, s.remembered, s.address, s.user_agent, s.auth_time,
	s.last_seen_at, s.expires_at`

func sessionFields(s *Session) []any {
	return []any{&s.ID, &s.Hash, &s.UserID, &s.Remembered, &s.Address, &s.UserAgent, &s.AuthTime, &s.LastSeenAt, &s.ExpiresAt}
}

func signedInFields(s *SignedIn) []any {
	return append(sessionFields(&s.Session), userFields(&s.User)...)
}

// SignedIn finds an unexpired session by its cookie's hash.
func (s *Store) SignedIn(ctx context.Context, hash []byte, now time.Time) (*SignedIn, error) {
	return one(ctx, s, signedInFields, `
		SELECT `+sessionColumns+`, `+userColumns+`
		FROM lk_sessions s JOIN lk_users u ON u.id = s.user_id
		WHERE s.hash = $1 AND s.expires_at > $2`, hash, now)
}

// Sessions lists a user's unexpired sessions, the latest seen first.
func (s *Store) Sessions(ctx context.Context, userID string, now time.Time) ([]Session, error) {
	return all(ctx, s, sessionFields, `
		SELECT `+sessionColumns+` FROM lk_sessions s
		WHERE s.user_id = $1 AND s.expires_at > $2 ORDER BY s.last_seen_at DESC`, userID, now)
}

// SaveSession stores a new session, or renews the one with its ID.
func (s *Store) SaveSession(ctx context.Context, session *Session) error {
	return s.run(ctx, `
		INSERT INTO lk_sessions (id, hash, user_id, remembered, address, user_agent, auth_time, last_seen_at, expires_at)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)
		ON CONFLICT (id) DO UPDATE
		SET hash = $2, remembered = $4, address = $5, user_agent = $6, auth_time = $7, last_seen_at = $8, expires_at = $9`,
		session.ID, session.Hash, session.UserID, session.Remembered, session.Address, session.UserAgent,
		session.AuthTime, session.LastSeenAt, session.ExpiresAt)
}

// TouchSession saves when the session was last seen and when it now expires.
func (s *Store) TouchSession(ctx context.Context, session *Session) error {
	return s.run(ctx, `UPDATE lk_sessions SET last_seen_at = $2, expires_at = $3 WHERE hash = $1`,
		session.Hash, session.LastSeenAt, session.ExpiresAt)
}

// DeleteSession ends one of the user's sessions, with its protected sites.
func (s *Store) DeleteSession(ctx context.Context, userID, id string) error {
	return s.run(ctx, `DELETE FROM lk_sessions WHERE user_id = $1 AND id = $2`, userID, id)
}

package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// Session is a browser in which a user is signed in.
type Session struct {
	// ID names the session in lists and forms. Hash, of its cookie, changes with each sign-in.
	ID     string
	Hash   []byte
	UserID string
	// UserEpoch is the user's when their credentials were checked.
	UserEpoch int64
	// Browser is a fingerprint of the browser's own cookie, which outlives the session.
	Browser    string
	Remembered bool
	// ApprovedBy is the Browser of another device, if that signed this one in. AuthTime is then that device's.
	ApprovedBy string
	Address    string
	UserAgent  string
	AuthTime   time.Time
	LastSeenAt time.Time
	ExpiresAt  time.Time
}

// Approved reports whether another device signed this browser in.
func (s *Session) Approved() bool { return s.ApprovedBy != "" }

// SignedIn is a session with its user.
type SignedIn struct {
	Session
	User account.User
}

var (
	// signedInColumns needs lk_sessions s joined to lk_users u.
	signedInColumns = selectAll[Session]("s", "") + ", " + userColumns("user.")
	insertSession   = insertInto[Session]("lk_sessions")
)

// SignedIn finds an unexpired session by its cookie's hash.
func (s *Store) SignedIn(ctx context.Context, hash []byte, now time.Time) (*SignedIn, error) {
	return one[SignedIn](ctx, s, `
		SELECT `+signedInColumns+`
		FROM lk_sessions s JOIN lk_users u ON u.id = s.user_id
		WHERE s.hash = $1 AND s.expires_at > $2`, hash, now)
}

// Sessions lists a user's unexpired sessions, the latest seen first.
func (s *Store) Sessions(ctx context.Context, userID string, now time.Time) ([]Session, error) {
	return all[Session](ctx, s, `
		SELECT `+selectAll[Session]("s", "")+` FROM lk_sessions s
		WHERE s.user_id = $1 AND s.expires_at > $2 ORDER BY s.last_seen_at DESC`, userID, now)
}

// CreateSession fails with ErrEnded if the user's epoch has ended.
func (s *Store) CreateSession(ctx context.Context, session *Session) error {
	return s.insert(ctx, insertSession, session)
}

// RenewSession puts a new sign-in in place of the session with the given ID, whose protected
// sites and clients carry on. It fails with ErrEnded if that session or the user's epoch has ended.
func (s *Store) RenewSession(ctx context.Context, id string, session *Session) error {
	return s.runOrFail(ctx, ErrEnded, `
		UPDATE lk_sessions
		SET hash = $4, remembered = $5, address = $6, user_agent = $7, auth_time = $8, last_seen_at = $9, expires_at = $10,
			approved_by = $11
		WHERE id = $1 AND user_id = $2 AND user_epoch = $3`,
		id, session.UserID, session.UserEpoch, session.Hash, session.Remembered, session.Address, session.UserAgent,
		session.AuthTime, session.LastSeenAt, session.ExpiresAt, session.ApprovedBy)
}

// TouchSession saves when the session was last seen and when it now expires.
func (s *Store) TouchSession(ctx context.Context, session *Session) error {
	return s.run(ctx, `UPDATE lk_sessions SET last_seen_at = $2, expires_at = $3 WHERE hash = $1`,
		session.Hash, session.LastSeenAt, session.ExpiresAt)
}

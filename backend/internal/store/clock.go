package store

import (
	"context"
	"time"
)

const (
	// ClockLeeway is how far two readings of a clock, or two replicas' clocks, may disagree without either being wrong.
	ClockLeeway = 10 * time.Minute
	// KeyNotice is how long a scheduled signing key is published before it signs, for apps that cache the key set.
	KeyNotice = 24 * time.Hour
)

// ClockMarks are what the database remembers of its servers' clocks.
type ClockMarks struct {
	// TrustedAt is the latest time that was believed, and SeenAt the latest that any clock showed.
	TrustedAt, SeenAt time.Time
}

// ClockMarks fails with ErrNotFound until some are written.
func (s *Store) ClockMarks(ctx context.Context) (*ClockMarks, error) {
	return one[ClockMarks](ctx, s, `SELECT trusted_at, seen_at FROM lk_clock`)
}

// GuessClockMarks is for a database that has none. It trusts the last event up to now, or else the first after it.
func (s *Store) GuessClockMarks(ctx context.Context, now time.Time) (*ClockMarks, error) {
	return one[ClockMarks](ctx, s, `
		SELECT coalesce(max(at) FILTER (WHERE at <= $1), min(at), $1) AS trusted_at, (
			SELECT coalesce(max(at), $1) FROM (
				SELECT at FROM lk_events UNION ALL SELECT active_at - $2 FROM lk_signing_keys) dated) AS seen_at
		FROM lk_events`, now, KeyNotice)
}

// RaiseClockMarks moves neither back.
func (s *Store) RaiseClockMarks(ctx context.Context, m ClockMarks) error {
	return s.run(ctx, `
		INSERT INTO lk_clock AS c (id, trusted_at, seen_at) VALUES (1, $1, $2) ON CONFLICT (id) DO UPDATE SET
			trusted_at = CASE WHEN c.trusted_at < $1 THEN $1 ELSE c.trusted_at END,
			seen_at = CASE WHEN c.seen_at < $2 THEN $2 ELSE c.seen_at END`, m.TrustedAt, m.SeenAt)
}

// SetClockMarks takes m.SeenAt for the present, and takes back what a clock that was ahead has dated
// later: it would last, lock someone out or hold up the rotation of keys until that time came.
func (s *Store) SetClockMarks(ctx context.Context, m ClockMarks) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := tx.redateSigningKeys(ctx, m.SeenAt); err != nil {
			return err
		}
		if err := tx.redateRows(ctx, m.SeenAt); err != nil {
			return err
		}
		return tx.run(ctx, `
			INSERT INTO lk_clock (id, trusted_at, seen_at) VALUES (1, $1, $2)
			ON CONFLICT (id) DO UPDATE SET trusted_at = $1, seen_at = $2`, m.TrustedAt, m.SeenAt)
	})
}

// redateSigningKeys keeps their order.
func (s *Store) redateSigningKeys(ctx context.Context, now time.Time) error {
	keys, err := s.SigningKeys(ctx)
	if err != nil {
		return err
	}
	for i, key := range keys {
		ahead := key.ActiveAt.Sub(now) - ClockLeeway
		if hasSigned := key.TokenLife > 0; ahead > KeyNotice || ahead > 0 && hasSigned {
			inOrder := now.Add(time.Duration(i-len(keys)) * time.Millisecond)
			if err := s.run(ctx, `UPDATE lk_signing_keys SET active_at = $2 WHERE id = $1`, key.ID, inOrder); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Store) redateRows(ctx context.Context, now time.Time) error {
	const day = 24 * time.Hour
	// lead is the furthest ahead that a right clock dates the column. A row past it gets set, or is deleted.
	for _, dated := range []struct {
		table, column string
		lead          time.Duration
		set           string
	}{
		{"lk_sessions", "auth_time", 0, ""},
		{"lk_grants", "auth_time", 0, ""},
		{"lk_access_tokens", "issued_at", 0, ""},
		{"lk_device_codes", "expires_at", time.Hour, ""},
		{"lk_signin_requests", "expires_at", time.Hour, ""},
		{"lk_links", "expires_at", 7 * day, ""},
		{"lk_alerts", "queued_at", 0, ""},
		{"lk_tallies", "expires_at", 3 * day, ""}, // past any spent note; a sign-in makes its network familiar again
		{"lk_refresh_tokens", "issued_at", 0, "expires_at = expires_at - issued_at + $2, issued_at"},
		{"lk_refresh_tokens", "rotated_at", 0, "rotated_at"},
		{"lk_sessions", "last_seen_at", 0, "last_seen_at"},
		{"lk_user_epochs", "began_at", 0, "began_at"},
		{"lk_used_clients", "closes_at", 8 * day, "closes_at"},
		{"lk_logouts", "due_at", day, "due_at"},
		{"lk_events", "at", 0, "at"},
		{"lk_users", "last_login", 0, "last_login"},
		{"lk_clients", "last_token_at", 0, "last_token_at"},
		{"lk_clients", "last_logout_at", 0, "last_logout_at"},
		{"lk_passkeys", "last_used_at", 0, "last_used_at"},
		{"lk_app_passwords", "last_used_at", 0, "last_used_at"},
	} {
		query, args := `DELETE FROM `+dated.table, []any{now.Add(dated.lead + ClockLeeway)}
		if dated.set != "" {
			query, args = `UPDATE `+dated.table+` SET `+dated.set+` = $2`, append(args, now)
		}
		if err := s.run(ctx, query+` WHERE `+dated.column+` > $1`, args...); err != nil {
			return err
		}
	}
	return nil
}

package store

import (
	"context"
	"fmt"
	"strings"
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

// GuessClockMarks is for a database that has none. It trusts the last event, but where there are others, none
// that is over a year away: the log is not kept for that long, so a wrong clock has dated it.
func (s *Store) GuessClockMarks(ctx context.Context, now time.Time) (*ClockMarks, error) {
	return one[ClockMarks](ctx, s, `
		SELECT coalesce(max(at) FILTER (WHERE at <= $2), min(at), $1) AS trusted_at, (
			SELECT coalesce(max(at), $1) FROM (
				SELECT at FROM lk_events UNION ALL SELECT active_at - $3 FROM lk_signing_keys) dated) AS seen_at
		FROM lk_events`, now, now.AddDate(1, 0, 0), KeyNotice)
}

// RaiseClockMarks moves neither back.
func (s *Store) RaiseClockMarks(ctx context.Context, m ClockMarks) error {
	return s.run(ctx, `
		INSERT INTO lk_clock AS c (id, trusted_at, seen_at) VALUES (1, $1, $2) ON CONFLICT (id) DO UPDATE SET
			trusted_at = CASE WHEN c.trusted_at < $1 THEN $1 ELSE c.trusted_at END,
			seen_at = CASE WHEN c.seen_at < $2 THEN $2 ELSE c.seen_at END`, m.TrustedAt, m.SeenAt)
}

// MoveClockMarks takes to.SeenAt for the present. What a clock that was ahead has dated is dated back,
// or it would last, lock someone out or hold up the rotation of keys until that time came.
func (s *Store) MoveClockMarks(ctx context.Context, from, to ClockMarks) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := tx.redateSigningKeys(ctx, from, to); err != nil {
			return err
		}
		if lead := from.SeenAt.Sub(to.SeenAt); lead > ClockLeeway {
			if err := tx.dateBack(ctx, to.SeenAt, lead+ClockLeeway); err != nil { // a mark lags by some minutes
				return err
			}
		}
		return tx.run(ctx, `
			INSERT INTO lk_clock (id, trusted_at, seen_at) VALUES (1, $1, $2)
			ON CONFLICT (id) DO UPDATE SET trusted_at = $1, seen_at = $2`, to.TrustedAt, to.SeenAt)
	})
}

// redateSigningKeys moves to the present, in their order, the keys that are dated too late. It does the same for
// those whose turn lies within a leap that is now believed, as their predecessors have been signing until now.
func (s *Store) redateSigningKeys(ctx context.Context, from, to ClockMarks) error {
	keys, err := s.SigningKeys(ctx)
	if err != nil {
		return err
	}
	for i, key := range keys {
		ahead, hasSigned := key.ActiveAt.Sub(to.SeenAt)-ClockLeeway, key.TokenLife > 0
		leaptOver := key.ActiveAt.After(from.TrustedAt) && key.ActiveAt.Before(to.TrustedAt)
		if leaptOver || ahead > KeyNotice || ahead > 0 && hasSigned {
			inOrder := to.SeenAt.Add(time.Duration(i-len(keys)) * time.Millisecond)
			if err := s.run(ctx, `UPDATE lk_signing_keys SET active_at = $2 WHERE id = $1`, key.ID, inOrder); err != nil {
				return err
			}
		}
	}
	return nil
}

const day = 24 * time.Hour

// datedColumns move back together where the first of them is further ahead than a right clock would date it.
var datedColumns = []struct {
	table, columns string
	furthest       time.Duration
}{
	{"lk_sessions", "auth_time expires_at", 0},
	{"lk_sessions", "last_seen_at", 0},
	{"lk_grants", "auth_time expires_at", 0},
	{"lk_refresh_tokens", "issued_at expires_at", 0},
	{"lk_refresh_tokens", "rotated_at", 0},
	{"lk_codes", "expires_at", time.Hour},
	{"lk_device_codes", "expires_at", time.Hour},
	{"lk_signin_requests", "expires_at", time.Hour},
	{"lk_links", "expires_at", 7 * day},
	{"lk_tallies", "expires_at", 3 * day}, // past any spent note; a sign-in makes its network familiar again
	{"lk_dismissals", "expires_at", 90 * day},
	{"lk_access_requests", "asked_at expires_at", 0},
	{"lk_user_epochs", "began_at", 0},
	{"lk_used_clients", "closes_at", 8 * day},
	{"lk_client_sessions", "signed_in_at", 0},
	{"lk_logouts", "queued_at", 0},
	{"lk_logouts", "due_at", time.Hour},
	{"lk_alerts", "queued_at", 0},
	{"lk_alerts", "due_at", time.Hour},
	{"lk_events", "at", 0},
	{"lk_users", "last_login", 0},
	{"lk_clients", "last_token_at", 0},
	{"lk_clients", "last_logout_at", 0},
	{"lk_passkeys", "last_used_at", 0},
	{"lk_app_passwords", "last_used_at", 0},
}

func (s *Store) dateBack(ctx context.Context, now time.Time, by time.Duration) error {
	for _, dated := range datedColumns {
		columns := strings.Fields(dated.columns)
		assignments := make([]string, len(columns))
		for i, column := range columns { // 0 is never, and 1 long ago
			assignments[i] = fmt.Sprintf(`%s = CASE WHEN %[1]s > $2 THEN %[1]s - $2 WHEN %[1]s > 0 THEN 1 ELSE 0 END`, column)
		}
		query := `UPDATE ` + dated.table + ` SET ` + strings.Join(assignments, ", ") + ` WHERE ` + columns[0] + ` > $1`
		if err := s.run(ctx, query, now.Add(dated.furthest+ClockLeeway), by); err != nil {
			return err
		}
	}
	// An access token has its dates inside it.
	return s.run(ctx, `DELETE FROM lk_access_tokens WHERE issued_at > $1`, now.Add(ClockLeeway))
}

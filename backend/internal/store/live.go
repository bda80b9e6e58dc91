package store

import (
	"context"
	"time"
)

// Live counts what has neither expired nor been revoked.
type Live struct {
	AccessTokens  int64
	RefreshTokens int64
	Sessions      int64
	Consents      int64
}

// Live counts for one user, for one client or, given neither, for all.
func (s *Store) Live(ctx context.Context, userID, clientID string, now time.Time) (*Live, error) {
	fields := func(l *Live) []any { return []any{&l.AccessTokens, &l.RefreshTokens, &l.Sessions, &l.Consents} }
	return one(ctx, s, fields, `
		SELECT
			(SELECT count(*) FROM lk_access_tokens t
				WHERE t.expires_at > $3 AND ($2 = '' OR t.client_id = $2)
				AND ($1 = '' OR t.grant_id IN (SELECT id FROM lk_grants WHERE user_id = $1))),
			(SELECT count(*) FROM lk_refresh_tokens r JOIN lk_grants g ON g.id = r.grant_id
				WHERE r.expires_at > $3 AND r.rotated_at = 0 AND $1 IN ('', g.user_id) AND $2 IN ('', g.client_id)),
			(SELECT count(*) FROM lk_sessions WHERE expires_at > $3 AND $1 IN ('', user_id) AND $2 = ''),
			(SELECT count(*) FROM lk_consents WHERE $1 IN ('', user_id) AND $2 IN ('', client_id))`,
		userID, clientID, now)
}

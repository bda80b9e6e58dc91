package store

import (
	"context"
	"time"
)

// ActiveCounts counts what has neither expired nor been revoked.
type ActiveCounts struct {
	AccessTokens  int64
	RefreshTokens int64
	Sessions      int64
	Consents      int64
}

// ActiveCounts counts for one user, for one client or, given neither, for all.
func (s *Store) ActiveCounts(ctx context.Context, userID, clientID string, now time.Time) (*ActiveCounts, error) {
	return one[ActiveCounts](ctx, s, `
		SELECT
			(SELECT count(*) FROM lk_access_tokens t
				WHERE t.expires_at > $3 AND ($2 = '' OR t.client_id = $2)
				AND ($1 = '' OR t.grant_id IN (SELECT id FROM lk_grants WHERE user_id = $1))) AS access_tokens,
			(SELECT count(*) FROM lk_refresh_tokens r JOIN lk_grants g ON g.id = r.grant_id
				WHERE r.expires_at > $3 AND r.rotated_at = 0
				AND $1 IN ('', g.user_id) AND $2 IN ('', g.client_id)) AS refresh_tokens,
			(SELECT count(*) FROM lk_sessions WHERE expires_at > $3 AND $1 IN ('', user_id) AND $2 = '') AS sessions,
			(SELECT count(*) FROM lk_consents WHERE $1 IN ('', user_id) AND $2 IN ('', client_id)) AS consents`,
		userID, clientID, now)
}

// IsEmpty reports whether there is neither a user nor a client.
func (s *Store) IsEmpty(ctx context.Context) (bool, error) {
	return value[bool](ctx, s, `SELECT NOT EXISTS (SELECT 1 FROM lk_users UNION ALL SELECT 1 FROM lk_clients)`)
}

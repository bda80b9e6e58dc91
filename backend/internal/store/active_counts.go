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
	count := func(tokens, whose, whoseSessions string, args ...any) (*ActiveCounts, error) {
		return one[ActiveCounts](ctx, s, `
			SELECT
				(`+tokens+`) AS access_tokens,
				(SELECT count(*) FROM lk_refresh_tokens r JOIN lk_grants g ON g.id = r.grant_id
					WHERE r.expires_at > $1 AND r.rotated_at = 0 AND `+whose+`) AS refresh_tokens,
				(SELECT count(*) FROM lk_sessions WHERE expires_at > $1 AND `+whoseSessions+`) AS sessions,
				(SELECT count(*) FROM lk_consents WHERE `+whose+`) AS consents`, args...)
	}
	const tokens = `SELECT sum((` + liveTokensOfEpoch + `)) FROM lk_client_epochs e`
	switch {
	case userID != "":
		return count(`
			SELECT count(*) FROM lk_grants g JOIN lk_access_tokens t ON t.grant_id = g.id
			WHERE g.user_id = $2 AND t.expires_at > $1`, `user_id = $2`, `user_id = $2`, now, userID)
	case clientID != "":
		return count(tokens+` WHERE e.client_id = $2`, `client_id = $2`, `FALSE`, now, clientID)
	}
	return count(tokens, `TRUE`, `TRUE`, now)
}

// IsEmpty reports whether there is neither a user nor a client.
func (s *Store) IsEmpty(ctx context.Context) (bool, error) {
	return value[bool](ctx, s, `SELECT NOT EXISTS (SELECT 1 FROM lk_users UNION ALL SELECT 1 FROM lk_clients)`)
}

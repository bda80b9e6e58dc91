package store

import (
	"context"
	"slices"
	"time"

	"latchkey/backend/internal/account"
)

// Consent returns the scope that the user has agreed to give the client.
func (s *Store) Consent(ctx context.Context, userID, clientID string) ([]string, error) {
	return value[[]string](ctx, s,
		`SELECT scope FROM lk_consents WHERE user_id = $1 AND client_id = $2`, userID, clientID)
}

// AddConsent adds to what the user has agreed to.
func (s *Store) AddConsent(ctx context.Context, userID, clientID string, scope []string, now time.Time) error {
	agreed, err := s.Consent(ctx, userID, clientID)
	if IfMissing(err, nil) != nil {
		return err
	}
	scope = slices.Sorted(slices.Values(account.Union(agreed, scope)))
	return s.run(ctx, `
		INSERT INTO lk_consents (user_id, client_id, scope, granted_at) VALUES ($1, $2, $3, $4)
		ON CONFLICT (user_id, client_id) DO UPDATE SET scope = $3, granted_at = $4`, userID, clientID, scope, now)
}

// UserApp is a client that a user has consented to or is signed in to.
type UserApp struct {
	Client account.Client
	// ConsentedScope and ConsentedAt are zero where the user was never asked.
	ConsentedScope []string
	ConsentedAt    time.Time
	// SignIns counts the live grants and protected-site cookies.
	SignIns int64
}

// UserApps lists the user's apps by name.
func (s *Store) UserApps(ctx context.Context, userID string, now time.Time) ([]UserApp, error) {
	return all[UserApp](ctx, s, `
		SELECT `+selectAll[account.Client]("c", "client.")+`,
			k.scope AS consented_scope, k.granted_at AS consented_at, live.count AS sign_ins
		FROM lk_clients c
		LEFT JOIN lk_consents k ON k.client_id = c.id AND k.user_id = $1
		LEFT JOIN (
			SELECT g.client_id, count(*) AS count FROM lk_grants g LEFT JOIN lk_sessions s ON s.id = g.session_id
			WHERE g.user_id = $1 AND (g.expires_at > $2 AND g.sid <> '' OR g.expires_at = 0 AND s.expires_at > $2)
				AND NOT EXISTS (SELECT 1 FROM lk_site_passes p WHERE p.grant_id = g.id AND p.revoked)
			GROUP BY g.client_id
		) live ON live.client_id = c.id
		WHERE k.user_id IS NOT NULL OR live.count > 0
		ORDER BY lower(c.name), c.client_id`, userID, now)
}

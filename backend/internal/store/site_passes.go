package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// CreateSiteTicket lets a browser fetch a protected site's cookie, until the grant expires.
func (s *Store) CreateSiteTicket(ctx context.Context, hash []byte, grantID string) error {
	return s.run(ctx, `INSERT INTO lk_site_passes (hash, grant_id) VALUES ($1, $2)`, hash, grantID)
}

// RedeemSiteTicket turns a ticket into a cookie, or fails with ErrAlreadyUsed.
// Its grant then lasts as long as its session.
func (s *Store) RedeemSiteTicket(ctx context.Context, ticket, cookie []byte, clientID string, now time.Time) error {
	return s.Shared(ctx, func(tx *Store) error {
		err := tx.runOrFail(ctx, ErrAlreadyUsed, `
			UPDATE lk_grants SET expires_at = 0
			WHERE id = (SELECT grant_id FROM lk_site_passes WHERE hash = $1) AND client_id = $2 AND expires_at > $3
				AND user_id IN (SELECT id FROM lk_users WHERE expires_at NOT BETWEEN 1 AND $3)`,
			ticket, clientID, now)
		if err != nil {
			return err
		}
		return tx.runOrFail(ctx, ErrAlreadyUsed, `UPDATE lk_site_passes SET hash = $2 WHERE hash = $1`, ticket, cookie)
	})
}

// SiteVisitor finds the unexpired session behind a protected site's cookie.
func (s *Store) SiteVisitor(ctx context.Context, cookie []byte, clientID string, now time.Time) (*SignedIn, error) {
	return one[SignedIn](ctx, s, `
		SELECT `+signedInColumns+`
		FROM lk_site_passes p
		JOIN lk_grants g ON g.id = p.grant_id
		JOIN lk_sessions s ON s.id = g.session_id
		JOIN lk_users u ON u.id = s.user_id
		WHERE p.hash = $1 AND NOT p.revoked AND g.client_id = $2 AND g.expires_at = 0 AND s.expires_at > $3`,
		cookie, clientID, now)
}

// RevokedSiteVisitor finds whose cookie this was until they lost access to the site. It
// opens nothing again, and is kept with its session only so that a refusal can say why.
func (s *Store) RevokedSiteVisitor(ctx context.Context, cookie []byte, clientID string) (*account.User, error) {
	return one[account.User](ctx, s, `
		SELECT `+userColumns("")+`
		FROM lk_site_passes p JOIN lk_grants g ON g.id = p.grant_id JOIN lk_users u ON u.id = g.user_id
		WHERE p.hash = $1 AND p.revoked AND g.client_id = $2`, cookie, clientID)
}

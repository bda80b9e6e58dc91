package store

import (
	"context"
	"time"
)

// CreateSiteTicket lets the session's browser fetch a cookie for one protected site.
func (s *Store) CreateSiteTicket(ctx context.Context, hash []byte, sessionID, clientID string, expiresAt time.Time) error {
	return s.run(ctx, `INSERT INTO lk_site_passes (hash, session_id, client_id, ticket_expires_at) VALUES ($1, $2, $3, $4)`,
		hash, sessionID, clientID, expiresAt)
}

// RedeemSiteTicket turns a ticket into a cookie, once.
func (s *Store) RedeemSiteTicket(ctx context.Context, ticket, cookie []byte, clientID string, now time.Time) error {
	return s.change(ctx, `
		UPDATE lk_site_passes SET hash = $2, ticket_expires_at = 0
		WHERE hash = $1 AND client_id = $3 AND ticket_expires_at > $4`, ticket, cookie, clientID, now)
}

// SiteVisitor finds the unexpired session behind a protected site's cookie.
func (s *Store) SiteVisitor(ctx context.Context, cookie []byte, clientID string, now time.Time) (*SignedIn, error) {
	return one(ctx, s, signedInFields, `
		SELECT `+sessionColumns+`, `+userColumns+`
		FROM lk_site_passes p
		JOIN lk_sessions s ON s.id = p.session_id
		JOIN lk_users u ON u.id = s.user_id
		WHERE p.hash = $1 AND p.client_id = $2 AND p.ticket_expires_at = 0 AND s.expires_at > $3`, cookie, clientID, now)
}

package store

import (
	"context"
	"slices"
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
				AND (SELECT u.expires_at FROM lk_users u WHERE u.id = user_id) NOT BETWEEN 1 AND $3`,
			ticket, clientID, now)
		if err != nil {
			return err
		}
		return tx.runOrFail(ctx, ErrAlreadyUsed, `UPDATE lk_site_passes SET hash = $2 WHERE hash = $1`, ticket, cookie)
	})
}

// SiteVisit is what forward auth needs: a protected site, and the session behind the cookie that came with a request.
// Of each it has only what decides access, names the visitor and prolongs the session.
type SiteVisit struct {
	lookupRow
	Site account.Client
	// Visitor may have expired. It has no user if the cookie is not one that opens this site.
	Visitor SignedIn
}

var selectSiteVisit = `
	SELECT q.place, ` + selectSome("c", "site.", slices.Concat(clientAccessColumns,
	[]string{"id", "name", "protected_site", "open_paths", "allow_preflight", "levels", "proxy_text"})...) + `, ` +
	selectSome("s", "visitor.", "hash", "remembered", "last_seen_at", "expires_at") + `, ` +
	selectSome("u", "visitor.user.", slices.Concat(userAccessColumns, []string{"id", "name", "username"})...) +
	timeZoneColumn("visitor.user.") + `
	FROM q JOIN lk_clients c ON c.protected_site = q.name AND c.protected_site <> ''
	LEFT JOIN lk_site_passes p ON p.hash = q.hash AND NOT p.revoked
	LEFT JOIN lk_grants g ON g.id = p.grant_id AND g.client_id = c.id AND g.expires_at = 0
	LEFT JOIN lk_sessions s ON s.id = g.session_id
	LEFT JOIN lk_users u ON u.id = s.user_id`

// LookUpSiteVisit finds both in one query. It fails with ErrNotFound if no client claims the origin.
// The result is shared, and must not be changed.
func (s *Store) LookUpSiteVisit(ctx context.Context, origin string, cookie []byte) (*SiteVisit, error) {
	return s.siteVisits.find(ctx, origin, cookie)
}

// RevokedSiteVisitor finds whose cookie this was until they lost access to the site. It
// opens nothing again, and is kept with its session only so that a refusal can say why.
func (s *Store) RevokedSiteVisitor(ctx context.Context, cookie []byte, clientID string) (*account.User, error) {
	return one[account.User](ctx, s, `
		SELECT `+userColumns("")+`
		FROM lk_site_passes p JOIN lk_grants g ON g.id = p.grant_id JOIN lk_users u ON u.id = g.user_id
		WHERE p.hash = $1 AND p.revoked AND g.client_id = $2`, cookie, clientID)
}

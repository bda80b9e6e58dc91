package store

import (
	"context"
	"time"
)

const pruneBatch = 500

// browsersWithDependents are those whose sign-out would still end something: a client's session, or a live
// session, at the end of however many approvals. Browsers that have only approved each other are not among them.
const browsersWithDependents = `
	WITH RECURSIVE needed (browser) AS (
		SELECT browser FROM lk_client_sessions
		UNION SELECT approved_by FROM lk_sessions WHERE expires_at > $1
		UNION SELECT s.approved_by FROM lk_sessions s JOIN needed n ON n.browser = s.browser)
	SELECT browser FROM needed`

// Prune deletes expired rows. It works in small commits and rests as long as
// each took, so that requests get their turn however many rows there are.
func (s *Store) Prune(ctx context.Context, now time.Time) error {
	for _, expired := range []struct{ table, key, when string }{
		{"lk_access_tokens", "hash", "expires_at <= $1"},
		{"lk_grants", "id", "expires_at BETWEEN 1 AND $1"},
		{"lk_refresh_tokens", "hash", "expires_at <= $1"}, // of a sliding chain, whose grant lives on
		{"lk_device_codes", "hash", "expires_at <= $1"},
		{"lk_signin_requests", "id", "expires_at <= $1"},
		// An approved one is all that ties its browser's clients and approvals to the approver's sign-out.
		{"lk_sessions", "id", "expires_at <= $1 AND (approved_by = '' OR browser NOT IN (" + browsersWithDependents + "))"},
		{"lk_dismissals", "notice", "expires_at <= $1"},
		{"lk_access_requests", "user_id", "expires_at <= $1"},
		{"lk_links", "hash", "expires_at <= $1"},
		{"lk_tallies", "name", "expires_at <= $1"},
	} {
		// The condition stands twice, as another replica may renew a row after it was picked.
		query := `DELETE FROM ` + expired.table + ` WHERE ` + expired.when + ` AND ` + expired.key + ` IN (
			SELECT ` + expired.key + ` FROM ` + expired.table + ` WHERE ` + expired.when + ` LIMIT $2)`
		for {
			began := time.Now()
			deleted, err := s.exec(ctx, query, now, pruneBatch)
			if err != nil {
				return err
			}
			if deleted < pruneBatch {
				break
			}
			time.Sleep(time.Since(began))
		}
	}
	if err := s.trimClientSessions(ctx); err != nil {
		return err
	}
	if err := s.trimAlerts(ctx, now); err != nil {
		return err
	}
	return s.trimLogouts(ctx, now)
}

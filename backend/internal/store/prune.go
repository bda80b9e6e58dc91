package store

import (
	"context"
	"time"
)

const pruneBatch = 500

// Prune deletes expired rows, in small commits.
func (s *Store) Prune(ctx context.Context, now time.Time) error {
	if err := s.pruneAccessTokens(ctx, now); err != nil {
		return err
	}
	for _, expired := range []struct{ table, key, when string }{
		{"lk_grants", "id", "expires_at BETWEEN 1 AND $2"},
		{"lk_refresh_tokens", "hash", "expires_at <= $2"}, // of a sliding chain, whose grant lives on
		{"lk_device_codes", "hash", "expires_at <= $2"},
		{"lk_signin_requests", "id", "expires_at <= $2"},
		{"lk_sessions", "id", "expires_at <= $2 AND approved_by = ''"},
		{"lk_dismissals", "notice", "expires_at <= $2"},
		{"lk_access_requests", "user_id", "expires_at <= $2"},
		{"lk_links", "hash", "expires_at <= $2"},
		{"lk_tallies", "name", "expires_at <= $2"},
	} {
		// The condition stands twice, as another replica may renew a row after it was picked. IS TRUE keeps the
		// outer one from using the index of expiries, with which each batch would read every expired row.
		query := `DELETE FROM ` + expired.table + ` WHERE (` + expired.when + `) IS TRUE AND ` + expired.key + ` IN (
			SELECT ` + expired.key + ` FROM ` + expired.table + ` WHERE ` + expired.when + ` LIMIT $1)`
		if err := s.deleteInBatches(ctx, query, now); err != nil {
			return err
		}
	}
	if err := s.pruneApprovedSessions(ctx, now); err != nil {
		return err
	}
	if err := s.trimClientSessions(ctx); err != nil {
		return err
	}
	if err := s.trimAlerts(ctx, now); err != nil {
		return err
	}
	return s.trimLogouts(ctx, now)
}

// deleteInBatches repeats a DELETE whose first argument is a limit, until it finds fewer rows than that.
func (s *Store) deleteInBatches(ctx context.Context, query string, args ...any) error {
	return s.inBatches(func() (bool, error) {
		deleted, err := s.exec(ctx, query, append([]any{pruneBatch}, args...)...)
		return deleted >= pruneBatch, err
	})
}

// pruneApprovedSessions keeps an expired session while it is all that ties something to the approver's sign-out:
// a client's session, or a live session at the end of however many approvals. Browsers that have only approved
// each other do not keep each other's sessions.
func (s *Store) pruneApprovedSessions(ctx context.Context, now time.Time) error {
	return s.run(ctx, `
		DELETE FROM lk_sessions WHERE expires_at <= $1 AND approved_by <> '' AND browser NOT IN (
			WITH RECURSIVE needed (browser) AS (
				SELECT browser FROM lk_client_sessions
				UNION SELECT approved_by FROM lk_sessions WHERE expires_at > $1
				UNION SELECT s.approved_by FROM lk_sessions s JOIN needed n ON n.browser = s.browser)
			SELECT browser FROM needed)`, now)
}

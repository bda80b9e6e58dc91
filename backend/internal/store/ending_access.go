package store

// One edit, or one moment on the clock, can take access from thousands of pairs of a user and a client.
// The pairs are first sorted by what must happen to them, and each kind then takes a fixed number of statements.

import (
	"context"
	"strconv"
	"time"

	"latchkey/backend/internal/account"
)

// pairs lists users at clients.
type pairs struct {
	// byClient has the ID of a user and the ID of a client.
	byClient rowSet
	// bySite has the ID of a user and the origin of a protected site, for those clients that are one.
	bySite rowSet
}

func (p *pairs) add(userID string, c *account.Client) {
	p.byClient.add(userID, c.ID)
	if c.ProtectedSite != "" {
		p.bySite.add(userID, c.ProtectedSite)
	}
}

// access is all that the rule says of one user at one client.
type access struct {
	denial   account.Denial
	closesAt time.Time
}

func accessOf(u *account.User, c *account.Client, now time.Time) access {
	return access{account.Deny(u, c, now), account.ClosesAt(u, c, now)}
}

// accessChanges gathers what must be done about changes of access.
type accessChanges struct {
	// stale pairs lose their grants, and the client is not notified.
	stale pairs
	// ended pairs lose their grants, and paused ones their access tokens. The client is notified of both.
	ended, paused pairs
	// granted has the ID of a user and the ID of a client for which they need no longer ask.
	granted rowSet
	// closings has the same two columns, and the time at which the user's hours there end next.
	closings rowSet
}

// note sorts the difference that an edit has made to one user at one client.
func (a *accessChanges) note(was access, u *account.User, c *account.Client, now time.Time) {
	is := accessOf(u, c, now)
	given := was.denial.Lasting() && !is.denial.Lasting()
	// No closing is scheduled at a protected site, so what was made there under an AllowedUntil must not revive now.
	if given && c.ProtectedSite != "" {
		a.stale.add(u.ID, c)
	}
	wasAllowed, isAllowed := was.denial == account.Allowed, is.denial == account.Allowed
	switch {
	case is.denial.Lasting() && !was.denial.Lasting():
		a.ended.add(u.ID, c)
		return
	case wasAllowed && !isAllowed:
		a.paused.add(u.ID, c)
		return
	case given, isAllowed && !wasAllowed:
		a.granted.add(u.ID, c.ID)
	}
	if !is.closesAt.Equal(was.closesAt) {
		a.closings.add(u.ID, c.ID, strconv.FormatInt(unixMillis(is.closesAt).number(), 10))
	}
}

// applyAccessChanges runs in Exclusive.
func (s *Store) applyAccessChanges(ctx context.Context, a accessChanges, now time.Time) error {
	if err := s.revokeGrants(ctx, a.stale); err != nil {
		return err
	}
	if err := s.endAccess(ctx, a.ended, now); err != nil {
		return err
	}
	if err := s.pauseAccess(ctx, a.paused, now); err != nil {
		return err
	}
	err := s.runForRows(ctx, a.granted, `DELETE FROM lk_access_requests WHERE (user_id, client_id) IN `+givenPairs)
	if err != nil {
		return err
	}
	return s.runForRows(ctx, a.closings, `
		UPDATE lk_used_clients SET closes_at = CAST(value ->> 2 AS BIGINT) FROM json_each($1)
		WHERE user_id = value ->> 0 AND client_id = value ->> 1`)
}

// endAccess ends the grants of users who may no longer use the clients. Their consent stays.
func (s *Store) endAccess(ctx context.Context, p pairs, now time.Time) error {
	if len(p.byClient) == 0 {
		return nil
	}
	return s.end(ctx, ofPairs(p), now, func(tx *Store) error { return tx.revokeGrants(ctx, p) })
}

// forGivenSites is the condition that a row's user and audience are a pair of pairs.bySite. Few rows have an
// audience, so that finds them. The rest is written so that no database makes a join of it.
func forGivenSites(userID string) string {
	return `audience IN (SELECT value ->> 1 FROM json_each($1)) AND audience <> ''
		AND (` + userID + ` || audience IN (SELECT (value ->> 0) || (value ->> 1) FROM json_each($1))) IS TRUE`
}

// deleteTokensForSites deletes the access tokens that any client holds on a user's behalf for a protected site.
// The comparison of grant_id passes over the clients' own tokens in the index.
var deleteTokensForSites = `
	DELETE FROM lk_access_tokens WHERE grant_id > '' AND ` +
	forGivenSites(`(SELECT user_id FROM lk_grants g WHERE g.id = grant_id)`)

func (s *Store) revokeGrants(ctx context.Context, p pairs) error {
	err := s.runForRows(ctx, p.bySite, deleteTokensForSites, `DELETE FROM lk_grants WHERE `+forGivenSites(`user_id`))
	if err != nil {
		return err
	}
	return s.runForRows(ctx, p.byClient,
		`DELETE FROM lk_grants WHERE (user_id, client_id) IN `+givenPairs+` AND expires_at <> 0`,
		`UPDATE lk_site_passes SET revoked = TRUE WHERE grant_id IN `+grantsOfPairs)
}

const grantsOfPairs = `(SELECT id FROM lk_grants WHERE (user_id, client_id) IN ` + givenPairs + `)`

// pauseAccess ends users' access tokens at the end of their hours at clients: each client's own, and those that
// others hold for its site. Their refresh tokens are kept.
func (s *Store) pauseAccess(ctx context.Context, p pairs, now time.Time) error {
	if len(p.byClient) == 0 {
		return nil
	}
	if err := s.runForRows(ctx, p.bySite, deleteTokensForSites); err != nil {
		return err
	}
	// Most have expired at the closing, and pruning deletes those without hurry.
	err := s.run(ctx, `DELETE FROM lk_access_tokens WHERE grant_id IN `+grantsOfPairs+` AND expires_at > $2`,
		p.byClient, now)
	if err != nil {
		return err
	}
	if err := s.notifyClients(ctx, ofPairs(p), now); err != nil {
		return err
	}
	return s.suspendClientSessions(ctx, p.byClient)
}

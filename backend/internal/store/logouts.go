package store

import (
	"context"
	"fmt"
	"slices"
	"time"
)

// givenUpFor is how long a logout that was never delivered stays for the admin to see.
const givenUpFor = 30 * 24 * time.Hour

// Logout is a logout token that waits to be sent. It holds all that this takes, as its user or client may be deleted.
type Logout struct {
	ClientID string // the record's ID
	Subject  string
	SID      string // empty for all of the subject's sessions
	// FollowUp marks one that repeats, for a single sid, a logout of the whole subject.
	// Some clients, such as mod_auth_openidc 2.4.12, find a session that has a sid by that alone.
	FollowUp  bool
	Audience  string
	URI       string
	QueuedAt  time.Time
	DueAt     time.Time // zero once it is given up
	Attempts  int64
	LastError string
}

const (
	logoutColumns = `client_id, subject, sid, follow_up, audience, uri, queued_at, due_at, attempts, last_error`
	// thisLogout matches only while nobody else has claimed or rescheduled it.
	thisLogout = `client_id = $1 AND subject = $2 AND sid = $3 AND queued_at = $4 AND due_at = $5`
)

func (l *Logout) keyAnd(more ...any) []any {
	return append([]any{l.ClientID, l.Subject, l.SID, l.QueuedAt, l.DueAt}, more...)
}

// endingScope is whose sign-ins an ending takes.
type endingScope struct {
	// where is a condition on a row of lk_used_clients or lk_client_sessions, named a, with the arguments args.
	where string
	args  []any
	// oneBrowser means that the users stay signed in elsewhere, so no logout token may name only its subject.
	oneBrowser bool
}

var ofEveryone = endingScope{where: `TRUE`}

func ofUser(id string) endingScope { return endingScope{where: `a.user_id = $1`, args: []any{id}} }

func ofClient(id string) endingScope { return endingScope{where: `a.client_id = $1`, args: []any{id}} }

func ofPairs(p pairs) endingScope {
	return endingScope{where: `(a.user_id, a.client_id) IN ` + givenPairs, args: []any{p.byClient}}
}

func ofBrowser(userID, browser string) endingScope {
	return endingScope{where: `a.user_id = $1 AND a.browser = $2`, args: []any{userID, browser}, oneBrowser: true}
}

// queueLogouts is part of the transaction of each ending. It forgets the clients' sessions.
func (s *Store) queueLogouts(ctx context.Context, scope endingScope, now time.Time) error {
	if err := s.notifyClients(ctx, scope, now); err != nil {
		return err
	}
	return s.run(ctx, `DELETE FROM lk_client_sessions AS a WHERE `+scope.where, scope.args...)
}

// notifyClients queues the logout tokens, and cancels the closings that those make needless.
func (s *Store) notifyClients(ctx context.Context, scope endingScope, now time.Time) error {
	argsAndNow := append(slices.Clone(scope.args), now)
	queue := func(table, sidAndFollowUp, condition string) error {
		return s.run(ctx, fmt.Sprintf(`
			INSERT INTO lk_logouts (%s)
			SELECT c.id, a.user_id, %s, c.client_id, c.backchannel_logout_uri, $%d, $%[3]d, 0, ''
			FROM %s a JOIN lk_clients c ON c.id = a.client_id AND c.backchannel_logout_uri <> ''
			WHERE %s ON CONFLICT DO NOTHING`, logoutColumns, sidAndFollowUp, len(argsAndNow), table, condition), argsAndNow...)
	}
	bySID := `a.sid, FALSE`
	if !scope.oneBrowser {
		bySID = `a.sid, TRUE`
		if err := queue(`lk_used_clients`, `'', FALSE`, scope.where); err != nil {
			return err
		}
		err := s.run(ctx, `UPDATE lk_used_clients AS a SET closes_at = 0 WHERE closes_at <> 0 AND `+scope.where,
			scope.args...)
		if err != nil {
			return err
		}
	}
	return queue(`lk_client_sessions`, bySID, scope.where+` AND a.signed_in_at > 0`)
}

// ClientsWithDueLogouts lists their records' IDs.
func (s *Store) ClientsWithDueLogouts(ctx context.Context, now time.Time) ([]string, error) {
	return all[string](ctx, s, `SELECT DISTINCT client_id FROM lk_logouts WHERE due_at BETWEEN 1 AND $1`, now)
}

// DueLogouts lists a client's, the longest due first.
func (s *Store) DueLogouts(ctx context.Context, clientID string, now time.Time) ([]Logout, error) {
	return all[Logout](ctx, s, `
		SELECT `+logoutColumns+` FROM lk_logouts WHERE client_id = $1 AND due_at BETWEEN 1 AND $2
		ORDER BY due_at, subject, sid LIMIT 100`, clientID, now)
}

// SubjectLogoutWaits reports whether the client has yet to accept the logout that l follows up.
func (s *Store) SubjectLogoutWaits(ctx context.Context, l *Logout) (bool, error) {
	n, err := value[int64](ctx, s,
		`SELECT count(*) FROM lk_logouts WHERE client_id = $1 AND subject = $2 AND sid = ''`, l.ClientID, l.Subject)
	return n > 0, err
}

// ClaimLogout counts an attempt and keeps all others from one until a time. It succeeds for one caller;
// the others get ErrAlreadyUsed.
func (s *Store) ClaimLogout(ctx context.Context, l *Logout, until time.Time) error {
	err := s.runOrFail(ctx, ErrAlreadyUsed,
		`UPDATE lk_logouts SET due_at = $6, attempts = attempts + 1 WHERE `+thisLogout, l.keyAnd(until)...)
	if err == nil {
		l.DueAt = until
		l.Attempts++
	}
	return err
}

// FinishLogout removes a claimed logout. acceptedAt is zero if its client had no need of it.
func (s *Store) FinishLogout(ctx context.Context, l *Logout, acceptedAt time.Time) error {
	return s.Shared(ctx, func(tx *Store) error {
		if err := tx.run(ctx, `DELETE FROM lk_logouts WHERE `+thisLogout, l.keyAnd()...); err != nil {
			return err
		}
		return tx.run(ctx, `UPDATE lk_clients SET last_logout_at = $2 WHERE id = $1 AND last_logout_at < $2`,
			l.ClientID, acceptedAt)
	})
}

// PostponeLogout notes why a claimed logout failed. A zero time gives it up.
func (s *Store) PostponeLogout(ctx context.Context, l *Logout, cause string, until time.Time) error {
	return s.run(ctx, `UPDATE lk_logouts SET due_at = $6, last_error = $7 WHERE `+thisLogout, l.keyAnd(until, cause)...)
}

// RetryLogouts makes a client's failed logouts due now, the given-up ones too.
func (s *Store) RetryLogouts(ctx context.Context, clientID string, now time.Time) error {
	return s.run(ctx, `UPDATE lk_logouts SET due_at = $2 WHERE client_id = $1 AND last_error <> ''`, clientID, now)
}

// readdressLogouts follows an edit of a client's back-channel logout URI.
func (s *Store) readdressLogouts(ctx context.Context, clientID, uri string, now time.Time) error {
	if uri == "" {
		return s.run(ctx, `DELETE FROM lk_logouts WHERE client_id = $1`, clientID)
	}
	return s.run(ctx, `UPDATE lk_logouts SET uri = $2, due_at = $3 WHERE client_id = $1`, clientID, uri, now)
}

// Backlog sums up the logouts that one client has yet to accept.
type Backlog struct {
	ClientID string
	Waiting  int64
	// Worst is the one that has been tried most often.
	Worst Logout
}

// Failing reports whether a delivery has failed more often than for an app that restarts.
func (b Backlog) Failing() bool {
	return b.Worst.LastError != "" && (b.Worst.Attempts >= 2 || b.Worst.DueAt.IsZero())
}

// Backlogs has one for each client that has such logouts.
func (s *Store) Backlogs(ctx context.Context) ([]Backlog, error) {
	return all[Backlog](ctx, s, `
		SELECT `+selectAll[Logout]("ranked", "worst.")+`, client_id, waiting FROM (
			SELECT l.*, count(*) FILTER (WHERE NOT follow_up) OVER (PARTITION BY client_id) AS waiting,
				row_number() OVER (PARTITION BY client_id ORDER BY last_error = '', attempts DESC, queued_at) AS place
			FROM lk_logouts l
		) ranked WHERE place = 1`)
}

func (s *Store) trimLogouts(ctx context.Context, now time.Time) error {
	return s.run(ctx, `DELETE FROM lk_logouts WHERE due_at = 0 AND queued_at < $1`, now.Add(-givenUpFor))
}

package store

import (
	"cmp"
	"context"
	"time"

	"github.com/google/uuid"
)

// maxClientSessions bounds the sids that are remembered for one user at one client.
const maxClientSessions = 50

// ClientSession is a sign-in as a client knows it, under a sid of its own. A new one follows each
// logout token, as some clients never again accept a sid that has been ended.
type ClientSession struct {
	SID      string
	UserID   string
	ClientID string // the record's ID
	Browser  string
}

// ClientSession finds one that has not been ended.
func (s *Store) ClientSession(ctx context.Context, sid string) (*ClientSession, error) {
	return one[ClientSession](ctx, s,
		`SELECT sid, user_id, client_id, browser FROM lk_client_sessions WHERE sid = $1`, sid)
}

// openClientSession remembers that the user has used the client. It sets g.SID to the one
// that this browser already has there, if any.
func (s *Store) openClientSession(ctx context.Context, g *NewGrant) error {
	err := s.run(ctx, `INSERT INTO lk_used_clients (user_id, client_id) VALUES ($1, $2) ON CONFLICT DO NOTHING`,
		g.User.ID, g.ClientID)
	if err != nil {
		return err
	}
	sid, err := value[string](ctx, s, `
		INSERT INTO lk_client_sessions (user_id, client_id, browser, sid, signed_in_at) VALUES ($1, $2, $3, $4, $5)
		ON CONFLICT (user_id, client_id, browser) DO UPDATE SET signed_in_at = $5
		RETURNING sid`, g.User.ID, g.ClientID, cmp.Or(g.Browser, g.SID), g.SID, g.Now)
	if err == nil {
		g.SID = sid
	}
	return err
}

// suspendClientSessions keeps the grants of ended sessions tied to their browsers, so that a sign-out still ends them.
// Each gets a new sid, whose signed_in_at is 0 until the client learns of it: till then there is nothing to tell.
// Sessions without a grant are deleted.
func (s *Store) suspendClientSessions(ctx context.Context, usersAndClients rowSet) error {
	const (
		given   = ` WHERE (user_id, client_id) IN ` + givenPairs
		sameSID = ` WHERE g.user_id = a.user_id AND g.client_id = a.client_id AND g.sid = a.sid`
		// A sid is a UUID. It gets a new first part, and the rest keeps it unique.
		renewed = `$2 || substr(sid, 15)`
	)
	err := s.run(ctx, `DELETE FROM lk_client_sessions AS a`+given+`
		AND (SELECT 1 FROM lk_grants g`+sameSID+` LIMIT 1) IS NULL`, usersAndClients)
	if err != nil {
		return err
	}
	return s.runEach(ctx, []string{
		`UPDATE lk_grants AS g SET sid = ` + renewed + given + ` AND (SELECT 1 FROM lk_client_sessions a` + sameSID + `) = 1`,
		// A session without a browser has its sid in that column.
		`UPDATE lk_client_sessions SET signed_in_at = 0, sid = ` + renewed + `,
			browser = CASE browser WHEN sid THEN ` + renewed + ` ELSE browser END` + given,
	}, usersAndClients, uuid.NewString()[:14])
}

func (s *Store) resumeClientSession(ctx context.Context, g *Grant, now time.Time) error {
	return s.run(ctx, `
		UPDATE lk_client_sessions SET signed_in_at = $4
		WHERE user_id = $1 AND client_id = $2 AND sid = $3 AND signed_in_at = 0`, g.User.ID, g.ClientID, g.SID, now)
}

// UsedClients lists the IDs of the clients that a user, or given none anyone, has ever signed in to.
func (s *Store) UsedClients(ctx context.Context, userID string) ([]string, error) {
	if userID == "" {
		return all[string](ctx, s,
			`SELECT id FROM lk_clients c WHERE EXISTS (SELECT 1 FROM lk_used_clients WHERE client_id = c.id)`)
	}
	return all[string](ctx, s, `SELECT client_id FROM lk_used_clients WHERE user_id = $1`, userID)
}

// BrowserClients lists the IDs of the clients that the user has signed in to in one browser.
func (s *Store) BrowserClients(ctx context.Context, userID, browser string) ([]string, error) {
	return all[string](ctx, s,
		`SELECT client_id FROM lk_client_sessions WHERE user_id = $1 AND browser = $2`, userID, browser)
}

// BrowserHasClientsToTell reports whether signing a browser out would queue any logout token.
func (s *Store) BrowserHasClientsToTell(ctx context.Context, browser string) (bool, error) {
	n, err := value[int64](ctx, s, `
		SELECT count(*) FROM lk_client_sessions a JOIN lk_clients c ON c.id = a.client_id
		WHERE a.browser = $1 AND c.backchannel_logout_uri <> ''`, browser)
	return n > 0, err
}

// trimClientSessions counts those without a browser apart, as a script may sign in every minute.
func (s *Store) trimClientSessions(ctx context.Context) error {
	return s.run(ctx, `
		DELETE FROM lk_client_sessions WHERE sid IN (
			SELECT sid FROM (
				SELECT sid, row_number() OVER (
					PARTITION BY user_id, client_id, browser = sid ORDER BY signed_in_at DESC) AS place
				FROM lk_client_sessions
			) ranked WHERE place > $1)`, maxClientSessions)
}

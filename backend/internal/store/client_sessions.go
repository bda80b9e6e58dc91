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

func (s *Store) clientSessionsWithGrants(ctx context.Context, usersAndClients rowSet) ([]ClientSession, error) {
	return all[ClientSession](ctx, s, `
		SELECT sid, user_id, client_id, browser FROM lk_client_sessions
		WHERE sid IN (SELECT sid FROM lk_grants WHERE (user_id, client_id) IN `+givenPairs+`)`, usersAndClients)
}

// suspendClientSessions keeps the grants of ended sessions tied to their browsers, so that a sign-out still ends them.
// Each gets a new sid, whose signed_in_at is 0 until the client learns of it: till then there is nothing to tell.
func (s *Store) suspendClientSessions(ctx context.Context, ended []ClientSession) error {
	var renewed rowSet
	for _, old := range ended {
		sid, browser := uuid.NewString(), old.Browser
		if browser == old.SID { // it has none
			browser = sid
		}
		renewed.add(old.UserID, old.ClientID, browser, sid, old.SID)
	}
	return s.runForRows(ctx, renewed, `
		INSERT INTO lk_client_sessions (user_id, client_id, browser, sid, signed_in_at)
		SELECT value ->> 0, value ->> 1, value ->> 2, value ->> 3, 0 FROM json_each($1)`, `
		UPDATE lk_grants SET sid = value ->> 3 FROM json_each($1)
		WHERE user_id = value ->> 0 AND client_id = value ->> 1 AND sid = value ->> 4`)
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

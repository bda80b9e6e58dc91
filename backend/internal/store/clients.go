package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

var (
	selectClients = `SELECT ` + selectAll[account.Client]("c", "") + ` FROM lk_clients c `
	insertClient  = insertInto[account.Client]("lk_clients")
	updateClient  = `
		UPDATE lk_clients SET ` + setEditable[account.Client]() + `,
			sealed_secret = :sealed_secret, updated_at = :updated_at, version = version + 1
		WHERE id = :id AND version = :version`
)

// Client finds a client by its record's ID.
func (s *Store) Client(ctx context.Context, id string) (*account.Client, error) {
	return one[account.Client](ctx, s, selectClients+`WHERE c.id = $1`, id)
}

// ClientByClientID finds a client by the exact name that it signs in with.
func (s *Store) ClientByClientID(ctx context.Context, clientID string) (*account.Client, error) {
	return one[account.Client](ctx, s, selectClients+`WHERE c.client_id = $1`, clientID)
}

type caller struct {
	lookupRow
	account.Client
}

var selectCaller = `
	SELECT q.place, ` + selectAll[account.Client]("c", "") + ` FROM q JOIN lk_clients c ON c.client_id = q.name`

// LookUpCaller is ClientByClientID for the token endpoint. The result is shared, and must not be changed.
func (s *Store) LookUpCaller(ctx context.Context, clientID string) (*account.Client, error) {
	found, err := s.callers.find(ctx, clientID, nil)
	if err != nil {
		return nil, err
	}
	return &found.Client, nil
}

// ClientBySite finds the client that claims an origin for forward auth.
func (s *Store) ClientBySite(ctx context.Context, origin string) (*account.Client, error) {
	return one[account.Client](ctx, s, selectClients+`WHERE c.protected_site = $1 AND c.protected_site <> ''`, origin)
}

// Clients lists all clients by name.
func (s *Store) Clients(ctx context.Context) ([]account.Client, error) {
	return all[account.Client](ctx, s, selectClients+`ORDER BY lower(c.name), c.client_id`)
}

// CreateClient stores a checked client, or fails with a TakenError.
func (s *Store) CreateClient(ctx context.Context, c *account.Client) error {
	return s.Tx(ctx, func(tx *Store) error {
		if err := tx.insert(ctx, insertClient, c); err != nil {
			return err
		}
		return tx.run(ctx, `INSERT INTO lk_client_epochs (client_id, epoch) VALUES ($1, $2)`, c.ID, c.Epoch)
	})
}

// UpdateClient saves the fields that an admin may edit and raises the stored version. It fails with
// ErrStale unless that version was still c.Version.
// What the edit takes away is ended, so that no later one revives it.
func (s *Store) UpdateClient(ctx context.Context, c *account.Client) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		before, err := tx.Client(ctx, c.ID)
		if err != nil {
			return err
		}
		err = tx.runNamed(ctx, ErrStale, updateClient, c)
		if err == nil && before.BackchannelLogoutURI != c.BackchannelLogoutURI {
			err = tx.readdressLogouts(ctx, c.ID, c.BackchannelLogoutURI, c.UpdatedAt)
		}
		if err != nil {
			return err
		}
		return tx.endAfterClientEdit(ctx, before, c)
	})
}

// SetLastToken notes when the client last got a token.
func (s *Store) SetLastToken(ctx context.Context, id string, at time.Time) error {
	return s.run(ctx, `UPDATE lk_clients SET last_token_at = $2 WHERE id = $1 AND last_token_at < $2`, id, at)
}

// SetProxyText notes the version of the text that a protected site's proxy runs.
func (s *Store) SetProxyText(ctx context.Context, id string, version int64) error {
	return s.run(ctx, `UPDATE lk_clients SET proxy_text = $2 WHERE id = $1`, id, version)
}

// DeleteClient removes the client with its tokens and consents.
func (s *Store) DeleteClient(ctx context.Context, id string, now time.Time) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := tx.EndClientTokens(ctx, id, now); err != nil {
			return err
		}
		clientID, err := value[string](ctx, tx, `DELETE FROM lk_clients WHERE id = $1 RETURNING client_id`, id)
		if err != nil {
			return err
		}
		return tx.forgetApp(ctx, clientID)
	})
}

package store

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

const clientColumns = `c.id, c.client_id, c.name, c.sealed_secret, c.public, c.trusted, c.allowed_scope,
	c.redirect_uris, c.post_logout_uris, c.home_url, c.protected_site, c.required_role, c.allow_older_grants,
	c.disabled, c.last_token_at, c.created_at, c.updated_at, c.version, c.epoch,
	c.backchannel_logout_uri, c.allow_device_grant, c.last_logout_at`

func clientFields(c *account.Client) []any {
	return []any{
		&c.ID, &c.ClientID, &c.Name, &c.SealedSecret, &c.Public, &c.TrustedClient, &c.AllowedScope,
		&c.AllowedRedirectURI, &c.PostLogoutRedirectURI, &c.HomeURL, &c.ProtectedSite, &c.RequiredRole, &c.AllowOlderGrants,
		&c.ClientDisabled, &c.LastTokenAt, &c.CreatedAt, &c.UpdatedAt, &c.Version, &c.Epoch,
		&c.BackchannelLogoutURI, &c.AllowDeviceGrant, &c.LastLogoutAt,
	}
}

// Client finds a client by its record's ID.
func (s *Store) Client(ctx context.Context, id string) (*account.Client, error) {
	return one(ctx, s, clientFields, `SELECT `+clientColumns+` FROM lk_clients c WHERE c.id = $1`, id)
}

// ClientByClientID finds a client by the exact name that it signs in with.
func (s *Store) ClientByClientID(ctx context.Context, clientID string) (*account.Client, error) {
	return one(ctx, s, clientFields, `SELECT `+clientColumns+` FROM lk_clients c WHERE c.client_id = $1`, clientID)
}

// ClientBySite finds the client that claims an origin for forward auth.
func (s *Store) ClientBySite(ctx context.Context, origin string) (*account.Client, error) {
	return one(ctx, s, clientFields,
		`SELECT `+clientColumns+` FROM lk_clients c WHERE c.protected_site = $1 AND c.protected_site <> ''`, origin)
}

// Clients lists all clients by name.
func (s *Store) Clients(ctx context.Context) ([]account.Client, error) {
	return all(ctx, s, clientFields, `SELECT `+clientColumns+` FROM lk_clients c ORDER BY lower(c.name), c.client_id`)
}

// CreateClient stores a checked client, or fails with a TakenError.
func (s *Store) CreateClient(ctx context.Context, c *account.Client) error {
	return s.Tx(ctx, func(tx *Store) error {
		err := tx.run(ctx, `
			INSERT INTO lk_clients (id, client_id, name, sealed_secret, public, trusted, allowed_scope,
				redirect_uris, post_logout_uris, home_url, protected_site, required_role, allow_older_grants,
				disabled, last_token_at, created_at, updated_at, version, epoch, backchannel_logout_uri, allow_device_grant)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20, $21)`,
			c.ID, c.ClientID, c.Name, c.SealedSecret, c.Public, c.TrustedClient, c.AllowedScope,
			c.AllowedRedirectURI, c.PostLogoutRedirectURI, c.HomeURL, c.ProtectedSite, c.RequiredRole, c.AllowOlderGrants,
			c.ClientDisabled, c.LastTokenAt, c.CreatedAt, c.UpdatedAt, c.Version, c.Epoch, c.BackchannelLogoutURI, c.AllowDeviceGrant)
		if err != nil {
			return err
		}
		return tx.run(ctx, `INSERT INTO lk_client_epochs (client_id, epoch) VALUES ($1, $2)`, c.ID, c.Epoch)
	})
}

// UpdateClient saves the fields that an admin may edit and raises the stored version. It fails with
// ErrNotFound unless that version was still c.Version. What the edit takes away is ended, so that no later one revives it.
func (s *Store) UpdateClient(ctx context.Context, c *account.Client) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		before, err := tx.Client(ctx, c.ID)
		if err != nil {
			return err
		}
		err = tx.change(ctx, `
			UPDATE lk_clients
			SET name = $3, sealed_secret = $4, public = $5, trusted = $6, allowed_scope = $7, redirect_uris = $8,
				post_logout_uris = $9, home_url = $10, protected_site = $11, required_role = $12,
				allow_older_grants = $13, disabled = $14, updated_at = $15, version = version + 1,
				backchannel_logout_uri = $16, allow_device_grant = $17
			WHERE id = $1 AND version = $2`,
			c.ID, c.Version, c.Name, c.SealedSecret, c.Public, c.TrustedClient, c.AllowedScope, c.AllowedRedirectURI,
			c.PostLogoutRedirectURI, c.HomeURL, c.ProtectedSite, c.RequiredRole,
			c.AllowOlderGrants, c.ClientDisabled, c.UpdatedAt, c.BackchannelLogoutURI, c.AllowDeviceGrant)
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

// DeleteClient removes the client with its tokens and consents.
func (s *Store) DeleteClient(ctx context.Context, id string, now time.Time) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := tx.EndClientTokens(ctx, id, now); err != nil {
			return err
		}
		return tx.change(ctx, `DELETE FROM lk_clients WHERE id = $1`, id)
	})
}

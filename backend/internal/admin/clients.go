package admin

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// ClientFields are those of a client that can be edited, the secret aside.
type ClientFields struct {
	Name                  string   `json:"name"`
	Public                bool     `json:"public"`
	TrustedClient         bool     `json:"trustedClient"`
	AllowedScope          []string `json:"allowedScope"`
	AllowedRedirectURI    []string `json:"allowedRedirectURI"`
	PostLogoutRedirectURI []string `json:"postLogoutRedirectURI"`
	BackchannelLogoutURI  string   `json:"backchannelLogoutURI"`
	HomeURL               string   `json:"homeURL"`
	ProtectedSite         string   `json:"protectedSite"`
	RequiredRole          []string `json:"requiredRole"`
	AllowOlderGrants      bool     `json:"allowOlderGrants"`
	AllowDeviceGrant      bool     `json:"allowDeviceGrant"`
	ClientDisabled        bool     `json:"clientDisabled"`
}

// ClientRow is a client as the list shows it.
type ClientRow struct {
	ClientFields
	ID       string `json:"id"`
	ClientID string `json:"clientId"`
	// NeedsSecret is set when the secret was lost with its sealing key.
	NeedsSecret bool         `json:"needsSecret"`
	LastTokenAt time.Time    `json:"lastTokenAt,omitzero"`
	CreatedAt   time.Time    `json:"createdAt,omitzero"`
	UpdatedAt   time.Time    `json:"updatedAt,omitzero"`
	Version     int64        `json:"version"`
	Logout      LogoutStatus `json:"logout"`
}

// ClientPage is all that the editor shows of one client.
type ClientPage struct {
	ClientRow
	Live Live `json:"live"`
}

func fieldsOf(c *account.Client) ClientFields {
	return ClientFields{
		Name: c.Name, Public: c.Public, TrustedClient: c.TrustedClient, AllowedScope: orEmpty(c.AllowedScope),
		AllowedRedirectURI: orEmpty(c.AllowedRedirectURI), PostLogoutRedirectURI: orEmpty(c.PostLogoutRedirectURI),
		HomeURL: c.HomeURL, ProtectedSite: c.ProtectedSite, RequiredRole: orEmpty(c.RequiredRole),
		AllowOlderGrants: c.AllowOlderGrants, ClientDisabled: c.ClientDisabled,
		BackchannelLogoutURI: c.BackchannelLogoutURI, AllowDeviceGrant: c.AllowDeviceGrant,
	}
}

func clientRow(c *account.Client, backlogs backlogs) ClientRow {
	return ClientRow{
		ClientFields: fieldsOf(c), ID: c.ID, ClientID: c.ClientID, NeedsSecret: needsSecret(c),
		LastTokenAt: c.LastTokenAt, CreatedAt: c.CreatedAt, UpdatedAt: c.UpdatedAt, Version: c.Version,
		Logout: backlogs.statusOf(c),
	}
}

func needsSecret(c *account.Client) bool { return !c.Public && len(c.SealedSecret) == 0 }

// Clients lists all clients by name.
func (s *Service) Clients(ctx context.Context) ([]ClientRow, error) {
	if err := s.log.Flush(ctx); err != nil { // it holds the times of the latest tokens
		return nil, err
	}
	backlogs, err := s.backlogs(ctx)
	if err != nil {
		return nil, err
	}
	clients, err := s.db.Clients(ctx)
	rows := make([]ClientRow, len(clients))
	for i := range clients {
		rows[i] = clientRow(&clients[i], backlogs)
	}
	return rows, err
}

// Client gathers one client's page.
func (s *Service) Client(ctx context.Context, id string) (*ClientPage, error) {
	if err := s.log.Flush(ctx); err != nil {
		return nil, err
	}
	c, err := s.db.Client(ctx, id)
	if err != nil {
		return nil, err
	}
	backlogs, err := s.backlogs(ctx)
	if err != nil {
		return nil, err
	}
	live, err := s.live(ctx, "", id)
	return &ClientPage{ClientRow: clientRow(c, backlogs), Live: live}, err
}

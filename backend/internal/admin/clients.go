package admin

import (
	"context"

	"latchkey/backend/internal/account"
)

// ClientRow is a client as the list shows it.
type ClientRow struct {
	account.Client
	IconPath string `json:"iconPath"`
	// NeedsSecret is set when the secret was lost with its sealing key.
	NeedsSecret bool         `json:"needsSecret"`
	Logout      LogoutStatus `json:"logout"`
}

// ClientPage is all that the editor shows of one client.
type ClientPage struct {
	ClientRow
	Live Live `json:"live"`
}

func clientRow(c *account.Client, backlogs backlogs) ClientRow {
	return ClientRow{
		Client: *c, IconPath: c.IconPath(), NeedsSecret: !c.Public && len(c.SealedSecret) == 0,
		Logout: backlogs.statusOf(c),
	}
}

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
	if err != nil {
		return nil, err
	}
	rows := make([]ClientRow, len(clients))
	for i := range clients {
		rows[i] = clientRow(&clients[i], backlogs)
	}
	return rows, nil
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
	if err != nil {
		return nil, err
	}
	return &ClientPage{ClientRow: clientRow(c, backlogs), Live: live}, nil
}

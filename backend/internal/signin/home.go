package signin

import (
	"context"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// Home is all that users see and manage of their own account.
type Home struct {
	// Tiles are the clients that have an address and let this user in.
	Tiles       []account.Client
	Apps        []store.UserApp
	Sessions    []store.Session
	Passkeys    []store.Passkey
	Credentials *store.Credentials
}

// Home gathers the user's own page.
func (s *Service) Home(ctx context.Context, user *account.User) (*Home, error) {
	now := s.now()
	clients, err := s.db.Clients(ctx)
	if err != nil {
		return nil, err
	}
	home := &Home{}
	for _, client := range clients {
		if client.HomeURL == "" {
			client.HomeURL = client.ProtectedSite
		}
		if client.HomeURL != "" && account.Deny(user, &client, now) == account.Allowed {
			home.Tiles = append(home.Tiles, client)
		}
	}
	if home.Apps, err = s.db.UserApps(ctx, user.ID, now); err != nil {
		return nil, err
	}
	if home.Sessions, err = s.db.Sessions(ctx, user.ID, now); err != nil {
		return nil, err
	}
	if home.Passkeys, err = s.db.Passkeys(ctx, user.ID); err != nil {
		return nil, err
	}
	home.Credentials, err = s.db.Credentials(ctx, user.ID)
	return home, err
}

// EndApp withdraws the user's consent to a client and revokes its tokens for them.
func (s *Service) EndApp(ctx context.Context, userID, clientID string) error {
	return s.db.EndApp(ctx, userID, clientID)
}

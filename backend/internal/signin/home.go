package signin

import (
	"cmp"
	"context"
	"slices"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// Home is all that users see and manage of their own account.
type Home struct {
	// Tiles are the clients that have an address and let this user in.
	Tiles []Tile
	// Closed are those that would, but for the hour.
	Closed   []Denied
	Apps     []store.UserApp
	Sessions []store.Session
	WaysIn
}

// Tile leads to a client. ClosesAt is zero if no end is in sight.
type Tile struct {
	account.Client
	ClosesAt time.Time
}

// WaysIn are a user's credentials.
type WaysIn struct {
	Passkeys    []Passkey
	Credentials *store.Credentials
}

// Passkey is a stored one, judged against today's issuer.
type Passkey struct {
	store.Passkey
	Works bool
}

// HasWorkingPasskey reports whether the user could do without a password.
func (w WaysIn) HasWorkingPasskey() bool {
	return slices.ContainsFunc(w.Passkeys, func(p Passkey) bool { return p.Works })
}

// WaysIn lists the user's credentials.
func (s *Service) WaysIn(ctx context.Context, userID string) (ways WaysIn, err error) {
	passkeys, err := s.db.Passkeys(ctx, userID)
	if err != nil {
		return WaysIn{}, err
	}
	for _, passkey := range passkeys {
		ways.Passkeys = append(ways.Passkeys, Passkey{passkey, s.PasskeyWorks(passkey.RPID)})
	}
	ways.Credentials, err = s.db.Credentials(ctx, userID)
	if err != nil {
		return WaysIn{}, err
	}
	return ways, nil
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
		if client.HomeURL = cmp.Or(client.HomeURL, client.ProtectedSite); client.HomeURL == "" {
			continue
		}
		if denial := account.Deny(user, &client, now); denial == account.Allowed {
			home.Tiles = append(home.Tiles, Tile{client, account.ClosesAt(user, &client, now)})
		} else if !denial.Lasting() {
			closed, err := s.Denied(ctx, user, &client)
			if err != nil {
				return nil, err
			}
			home.Closed = append(home.Closed, closed)
		}
	}
	if home.Apps, err = s.db.UserApps(ctx, user.ID, now); err != nil {
		return nil, err
	}
	if home.Sessions, err = s.db.Sessions(ctx, user.ID, now); err != nil {
		return nil, err
	}
	home.WaysIn, err = s.WaysIn(ctx, user.ID)
	if err != nil {
		return nil, err
	}
	return home, nil
}

// EndApp withdraws the user's consent to a client and revokes its tokens for them.
func (s *Service) EndApp(ctx context.Context, userID, clientID string) error {
	return s.db.EndApp(ctx, userID, clientID, s.now())
}

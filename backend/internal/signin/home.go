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
	Closed []Denied
	// Asked are those that keep the user out for good, and that they have asked for.
	Asked    []Denied
	Apps     []store.UserApp
	Sessions []store.Session
	// Sites are the protected ones that let the user in now, and so can be given an app password.
	Sites        []account.Client
	AppPasswords []store.ListedAppPassword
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
	requests, err := s.db.AccessRequests(ctx, user.ID, now)
	if err != nil {
		return nil, err
	}
	home := &Home{}
	for _, client := range clients {
		client.HomeURL = cmp.Or(client.HomeURL, client.ProtectedSite)
		denied := deniedAt(user, &client, requests, now)
		if denied.Denial == account.Allowed && client.ProtectedSite != "" {
			home.Sites = append(home.Sites, client)
		}
		switch asked := denied.Waiting || denied.Declined; {
		case denied.Denial == account.Allowed && client.HomeURL != "":
			home.Tiles = append(home.Tiles, Tile{client, account.ClosesAt(user, &client, now)})
		case denied.Denial == account.DeniedOutsideHours && (client.HomeURL != "" || asked):
			home.Closed = append(home.Closed, denied)
		case denied.Denial.CanBeLifted() && asked:
			home.Asked = append(home.Asked, denied)
		}
	}
	if home.Apps, err = s.db.UserApps(ctx, user.ID, now); err != nil {
		return nil, err
	}
	if home.Sessions, err = s.db.Sessions(ctx, user.ID, now); err != nil {
		return nil, err
	}
	if home.AppPasswords, err = s.db.AppPasswords(ctx, user.ID); err != nil {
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

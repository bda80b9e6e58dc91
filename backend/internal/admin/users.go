package admin

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// The states of a user, of which the first that fits applies.
const (
	stateDisabled   = "disabled"
	stateExpired    = "expired"
	stateInvited    = "invited"
	stateRecovering = "recovering"
	stateNoWayIn    = "no_way_in"
	stateGuest      = "guest"
	stateActive     = "active"
)

// UserRow is a user as the list shows them.
type UserRow struct {
	account.User
	State string `json:"state"`
}

// UserPage is all that the editor shows of one user.
type UserPage struct {
	UserRow
	Email string `json:"email"`

	HasPassword      bool             `json:"hasPassword"`
	Passkeys         []PasskeyRow     `json:"passkeys"`
	HasAuthenticator bool             `json:"hasAuthenticator"`
	LinkExpiresAt    time.Time        `json:"linkExpiresAt,omitzero"`
	Sessions         []SessionRow     `json:"sessions"`
	ConnectedApps    []AppRow         `json:"connectedApps"`
	AppPasswords     []AppPasswordRow `json:"appPasswords"`
	Live             Live             `json:"live"`
	// NotTold are among all the apps that the user has ever used.
	NotTold []UntoldApp `json:"notTold"`
}

// PasskeyRow is one of a user's passkeys.
type PasskeyRow struct {
	ID         string    `json:"id"`
	Name       string    `json:"name"`
	CreatedAt  time.Time `json:"createdAt"`
	LastUsedAt time.Time `json:"lastUsedAt,omitzero"`
	Usable     bool      `json:"usable"`
}

// SessionRow is a browser in which a user is signed in.
type SessionRow struct {
	ID         string    `json:"id"`
	Device     string    `json:"device"`
	Address    string    `json:"address"`
	LastSeenAt time.Time `json:"lastSeenAt"`
	// Current marks the browser of the admin who is looking.
	Current bool `json:"current"`
	// NotTold are among the apps that this browser has signed in to.
	NotTold []UntoldApp `json:"notTold"`
}

// AppRow is a client that a user has consented to or is signed in to.
type AppRow struct {
	ID          string    `json:"id"`
	Name        string    `json:"name"`
	SignIns     int64     `json:"signIns"`
	ConsentedAt time.Time `json:"consentedAt,omitzero"`
}

// AppPasswordRow is one of a user's app passwords.
type AppPasswordRow struct {
	ID         string    `json:"id"`
	Name       string    `json:"name"`
	Site       string    `json:"site"`
	CreatedAt  time.Time `json:"createdAt"`
	LastUsedAt time.Time `json:"lastUsedAt,omitzero"`
}

// Live is store.ActiveCounts as the editor reads it.
type Live struct {
	AccessTokens  int64 `json:"accessTokens"`
	RefreshTokens int64 `json:"refreshTokens"`
	Sessions      int64 `json:"sessions"`
	Consents      int64 `json:"consents"`
}

func (s *Service) live(ctx context.Context, userID, clientID string) (Live, error) {
	live, err := s.db.ActiveCounts(ctx, userID, clientID, s.now())
	if err != nil {
		return Live{}, err
	}
	return Live(*live), nil
}

// Users lists all users by number.
func (s *Service) Users(ctx context.Context) ([]UserRow, error) {
	users, err := s.db.Users(ctx)
	if err != nil {
		return nil, err
	}
	credentials, err := s.db.AllCredentials(ctx)
	if err != nil {
		return nil, err
	}
	byUser := make(map[string]store.Credentials, len(credentials))
	for _, c := range credentials {
		byUser[c.UserID] = c
	}
	rows := make([]UserRow, len(users))
	for i := range users {
		ways := byUser[users[i].ID]
		rows[i] = s.userRow(&users[i], &ways)
	}
	return rows, nil
}

func (s *Service) userRow(u *account.User, ways *store.Credentials) UserRow {
	row := UserRow{User: *u, State: s.userState(u, ways)}
	if row.Apps == nil {
		row.Apps = account.Apps{}
	}
	return row
}

func (s *Service) userState(u *account.User, ways *store.Credentials) string {
	now := s.now()
	hasOnlyALink := !s.signIn.HasWayIn(ways) && ways.LinkExpiresAt.After(now)
	switch {
	case u.LoginDisabled:
		return stateDisabled
	case u.Expired(now):
		return stateExpired
	case hasOnlyALink && u.LastLogin.IsZero():
		return stateInvited
	case hasOnlyALink:
		return stateRecovering
	case !s.signIn.HasWayIn(ways):
		return stateNoWayIn
	case !u.ExpiresAt.IsZero():
		return stateGuest
	}
	return stateActive
}

// User gathers one user's page.
func (s *Service) User(ctx context.Context, by signin.Visitor, id string) (*UserPage, error) {
	u, err := s.db.User(ctx, id)
	if err != nil {
		return nil, err
	}
	home, err := s.signIn.Home(ctx, u)
	if err != nil {
		return nil, err
	}
	ways := home.Credentials
	page := &UserPage{
		UserRow: s.userRow(u, ways), Email: u.Email(s.cfg.EmailDomain),
		HasPassword: ways.Password, Passkeys: []PasskeyRow{}, HasAuthenticator: ways.Authenticator,
		Sessions: []SessionRow{}, ConnectedApps: []AppRow{}, AppPasswords: []AppPasswordRow{},
	}
	if ways.LinkExpiresAt.After(s.now()) {
		page.LinkExpiresAt = ways.LinkExpiresAt
	}
	for _, p := range home.Passkeys {
		page.Passkeys = append(page.Passkeys, PasskeyRow{p.ID, p.Name, p.CreatedAt, p.LastUsedAt, p.Works})
	}
	for _, p := range home.AppPasswords {
		row := AppPasswordRow{p.GrantID, p.Name, p.Site.Name, p.CreatedAt, p.LastUsedAt}
		page.AppPasswords = append(page.AppPasswords, row)
	}
	clients, err := s.Clients(ctx)
	if err != nil {
		return nil, err
	}
	used, err := s.db.UsedClients(ctx, id)
	if err != nil {
		return nil, err
	}
	page.NotTold = untold(clients, used)
	for _, session := range home.Sessions {
		if used, err = s.db.BrowserClients(ctx, id, session.Browser); err != nil {
			return nil, err
		}
		page.Sessions = append(page.Sessions, SessionRow{
			ID: session.ID, Device: signin.DeviceName(i18n.English, session.UserAgent), Address: session.Address,
			LastSeenAt: session.LastSeenAt, Current: session.ID == by.Session.ID, NotTold: untold(clients, used),
		})
	}
	for _, app := range home.Apps {
		page.ConnectedApps = append(page.ConnectedApps, AppRow{app.Client.ID, app.Client.Name, app.SignIns, app.ConsentedAt})
	}
	page.Live, err = s.live(ctx, id, "")
	if err != nil {
		return nil, err
	}
	return page, nil
}

// orEmpty keeps a list from becoming null in JSON.
func orEmpty(list []string) []string {
	if list == nil {
		return []string{}
	}
	return list
}

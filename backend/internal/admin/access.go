package admin

import (
	"context"
	"errors"
	"slices"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// AccessQuery picks the table's rows and columns. The editor searches and pages the users, as in its lists.
type AccessQuery struct {
	UserIDs []string
	// ClientID is empty for all clients that people sign in to.
	ClientID string
}

// Access is some users against the clients that people sign in to.
type Access struct {
	Apps  []AccessApp  `json:"apps"`
	Users []AccessUser `json:"users"`
}

// AccessApp is a column of the table.
type AccessApp struct {
	ID              string   `json:"id"`
	ClientID        string   `json:"clientId"`
	Name            string   `json:"name"`
	RequiredRole    []string `json:"requiredRole"`
	ChosenUsersOnly bool     `json:"chosenUsersOnly"`
	Levels          []string `json:"levels"`
	StopsOnTime     bool     `json:"stopsOnTime"`
}

// AccessUser is a row of the table, with a verdict for each app.
type AccessUser struct {
	ID             string    `json:"id"`
	Name           string    `json:"name"`
	Username       string    `json:"username"`
	ChosenAppsOnly bool      `json:"chosenAppsOnly"`
	Hours          string    `json:"hours"`
	Verdicts       []Verdict `json:"verdicts"`
}

// Verdict is what the token endpoint would decide if the app asked for all its allowed scopes.
type Verdict struct {
	// Denial is empty if the user is let in.
	Denial account.Denial `json:"denial"`
	// Ticked is account.Entitled.
	Ticked   bool                `json:"ticked"`
	Settings account.AppSettings `json:"settings"`
	// Level and Hours are those in effect, whether set here or not.
	Level    string    `json:"level"`
	Hours    string    `json:"hours"`
	OpensAt  time.Time `json:"opensAt,omitzero"`
	ClosesAt time.Time `json:"closesAt,omitzero"`
	// Used means that the user has ever signed in to the app.
	Used  bool     `json:"used"`
	Scope []string `json:"scope"`
	// Withheld are the user's roles that the app may not have.
	Withheld []string `json:"withheld"`
	// AdmittedBy are the user's roles among those that the app requires.
	AdmittedBy []string `json:"admittedBy"`
}

// Access answers "who can use what?".
func (s *Service) Access(ctx context.Context, q AccessQuery) (*Access, error) {
	clients, err := s.Clients(ctx)
	if err != nil {
		return nil, err
	}
	clients = slices.DeleteFunc(clients, func(c ClientRow) bool {
		if q.ClientID != "" {
			return c.ID != q.ClientID
		}
		return !c.MayHoldUserTokens() && len(c.AllowedRedirectURI) == 0 && c.ProtectedSite == ""
	})
	table := &Access{Apps: []AccessApp{}, Users: []AccessUser{}}
	for _, c := range clients {
		table.Apps = append(table.Apps, AccessApp{
			ID: c.ID, ClientID: c.ClientID, Name: c.Name, RequiredRole: c.RequiredRole, ChosenUsersOnly: c.ChosenUsersOnly,
			Levels: c.Levels, StopsOnTime: c.Logout.reachesAppSession(),
		})
	}
	for _, id := range q.UserIDs {
		row, err := s.accessRow(ctx, id, clients)
		if errors.Is(err, store.ErrNotFound) {
			continue
		} else if err != nil {
			return nil, err
		}
		table.Users = append(table.Users, *row)
	}
	return table, nil
}

func (s *Service) accessRow(ctx context.Context, userID string, clients []ClientRow) (*AccessUser, error) {
	u, err := s.db.User(ctx, userID)
	if err != nil {
		return nil, err
	}
	used, err := s.db.UsedClients(ctx, userID)
	if err != nil {
		return nil, err
	}
	row := &AccessUser{u.ID, u.Name, u.Username, u.ChosenAppsOnly, u.Hours, []Verdict{}}
	for _, c := range clients {
		row.Verdicts = append(row.Verdicts, s.verdict(u, &c.Client, slices.Contains(used, c.ID)))
	}
	return row, nil
}

func (s *Service) verdict(u *account.User, c *account.Client, used bool) Verdict {
	now := s.now()
	v := Verdict{
		Denial: account.Deny(u, c, now), Ticked: account.Entitled(u, c), Settings: u.Apps[c.ClientID],
		Level: u.LevelAt(c), Hours: u.HoursAt(c), OpensAt: account.OpensAt(u, c, now), ClosesAt: account.ClosesAt(u, c, now),
		Used: used, Scope: []string{}, Withheld: []string{}, AdmittedBy: account.Intersect(u.Role, c.RequiredRole),
	}
	if v.Denial != account.Allowed {
		return v
	}
	v.Scope = account.UserScope(u, c, c.AllowedScope)
	for _, role := range u.Role {
		if !slices.Contains(v.Scope, role) {
			v.Withheld = append(v.Withheld, role)
		}
	}
	return v
}

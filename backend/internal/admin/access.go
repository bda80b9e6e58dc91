package admin

import (
	"context"
	"errors"
	"slices"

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
	ID           string   `json:"id"`
	Name         string   `json:"name"`
	RequiredRole []string `json:"requiredRole"`
}

// AccessUser is a row of the table, with a verdict for each app.
type AccessUser struct {
	ID       string    `json:"id"`
	Name     string    `json:"name"`
	Username string    `json:"username"`
	Verdicts []Verdict `json:"verdicts"`
}

// Verdict is what the token endpoint would decide if the app asked for all its allowed scopes.
type Verdict struct {
	// Denial is empty if the user is let in.
	Denial account.Denial `json:"denial"`
	Scope  []string       `json:"scope"`
	// Withheld are the user's roles that the app may not have.
	Withheld []string `json:"withheld"`
	// AdmittedBy are the user's roles among those that the app requires.
	AdmittedBy []string `json:"admittedBy"`
}

// Access answers "who can use what?".
func (s *Service) Access(ctx context.Context, q AccessQuery) (*Access, error) {
	clients, err := s.db.Clients(ctx)
	if err != nil {
		return nil, err
	}
	clients = slices.DeleteFunc(clients, func(c account.Client) bool {
		if q.ClientID != "" {
			return c.ID != q.ClientID
		}
		return !c.MayHoldUserTokens() && len(c.AllowedRedirectURI) == 0 && c.ProtectedSite == ""
	})
	table := &Access{Apps: []AccessApp{}, Users: []AccessUser{}}
	for _, c := range clients {
		table.Apps = append(table.Apps, AccessApp{c.ID, c.Name, orEmpty(c.RequiredRole)})
	}
	for _, id := range q.UserIDs {
		u, err := s.db.User(ctx, id)
		if errors.Is(err, store.ErrNotFound) {
			continue
		} else if err != nil {
			return nil, err
		}
		row := AccessUser{ID: u.ID, Name: u.Name, Username: u.Username, Verdicts: []Verdict{}}
		for i := range clients {
			row.Verdicts = append(row.Verdicts, s.verdict(u, &clients[i]))
		}
		table.Users = append(table.Users, row)
	}
	return table, nil
}

func (s *Service) verdict(u *account.User, c *account.Client) Verdict {
	v := Verdict{
		Denial: account.Deny(u, c, s.now()), Scope: []string{}, Withheld: []string{},
		AdmittedBy: account.Intersect(u.Role, c.RequiredRole),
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

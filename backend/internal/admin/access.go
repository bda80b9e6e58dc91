package admin

import (
	"context"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
)

const accessPageSize = 25

// AccessQuery narrows the access table; an empty field matches all.
type AccessQuery struct {
	Search, UserID, ClientID string
	// Page counts from 1.
	Page int64
}

// Access is a page of users, by name, against the clients that people sign in to.
type Access struct {
	Apps  []AccessApp  `json:"apps"`
	Users []AccessUser `json:"users"`
	// Total counts the users that match, on all pages.
	Total    int `json:"total"`
	PageSize int `json:"pageSize"`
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
	users, err := s.db.Users(ctx)
	if err != nil {
		return nil, err
	}
	clients = slices.DeleteFunc(clients, func(c account.Client) bool {
		if q.ClientID != "" {
			return c.ID != q.ClientID
		}
		return !c.MayHoldUserTokens() && len(c.AllowedRedirectURI) == 0 && c.ProtectedSite == ""
	})
	search := strings.ToLower(strings.TrimSpace(q.Search))
	users = slices.DeleteFunc(users, func(u account.User) bool {
		return q.UserID != "" && u.ID != q.UserID || !strings.Contains(strings.ToLower(u.Name+"\n"+u.Username), search)
	})
	slices.SortStableFunc(users, func(a, b account.User) int {
		return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name))
	})

	table := &Access{Apps: []AccessApp{}, Users: []AccessUser{}, Total: len(users), PageSize: accessPageSize}
	for _, c := range clients {
		table.Apps = append(table.Apps, AccessApp{c.ID, c.Name, orEmpty(c.RequiredRole)})
	}
	users = users[min((q.Page-1)*accessPageSize, int64(len(users))):]
	for _, u := range users[:min(accessPageSize, len(users))] {
		row := AccessUser{ID: u.ID, Name: u.Name, Username: u.Username, Verdicts: []Verdict{}}
		for i := range clients {
			row.Verdicts = append(row.Verdicts, s.verdict(&u, &clients[i]))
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

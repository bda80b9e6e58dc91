package admin

import (
	"context"
	"slices"

	"latchkey/backend/internal/account"
)

// Suggestions are what the forms offer.
type Suggestions struct {
	NextNumber  int64    `json:"nextNumber"`
	DefaultRole []string `json:"defaultRole"`
	// Roles are all that a user or client holds or requires, sorted.
	Roles []string `json:"roles"`
}

// Suggestions never offers the number of a deleted user.
func (s *Service) Suggestions(ctx context.Context) (*Suggestions, error) {
	users, err := s.db.Users(ctx)
	if err != nil {
		return nil, err
	}
	clients, err := s.db.Clients(ctx)
	if err != nil {
		return nil, err
	}
	roles := account.DefaultRole()
	for _, u := range users {
		roles = append(roles, u.Role...)
	}
	for _, c := range clients {
		roles = append(append(roles, c.AllowedScope...), c.RequiredRole...)
	}
	slices.Sort(roles)
	next, err := s.db.NextNumber(ctx)
	if err != nil {
		return nil, err
	}
	return &Suggestions{NextNumber: next, DefaultRole: account.DefaultRole(), Roles: slices.Compact(roles)}, nil
}

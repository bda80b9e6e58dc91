package oauth

import (
	"context"
	"errors"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// passwordGrant is RFC 6749, section 4.3.
func (s *Server) passwordGrant(ctx context.Context, client *account.Client, r Request) (*Tokens, error) {
	if err := r.Params.require("username", "password"); err != nil {
		return nil, err
	}
	// One wording for all, or this grant would confirm the password of an account that it cannot open.
	refused := invalidGrant("the username or password is wrong, " +
		"or the user cannot sign in to this client with a password alone").unlogged()
	audience, err := s.namedSite(ctx, r.Params)
	if err != nil {
		return nil, err
	}
	user, err := s.signIn.CheckPasswordAlone(ctx, r.visitor(client), r.Params["username"], r.Params["password"])
	switch {
	case errors.Is(err, signin.ErrWrongPassword), errors.Is(err, signin.ErrInactive),
		errors.Is(err, signin.ErrCodeRequired):
		return nil, refused
	case err != nil:
		return nil, err
	}
	if s.LogRefusal(s.CheckAccess(user, client, "invalid_grant"), client, r.Address) != nil {
		return nil, refused
	}
	grant := s.newGrant(user, client, r.Params.scopeFor(client), audience, 0)
	tokens, err := s.issue(ctx, tokenRequest{
		client: client, grant: &grant.Grant, unsaved: grant, grantType: GrantPassword,
		scope: grant.Scope, refreshUntil: s.now().Add(s.cfg.RefreshTokenLife),
	})
	return tokens, store.IfEnded(err, refused)
}

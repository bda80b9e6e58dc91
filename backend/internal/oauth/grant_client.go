package oauth

import (
	"context"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// clientGrant is RFC 6749, section 4.4.
func (s *Server) clientGrant(ctx context.Context, client *account.Client, r Request) (*Tokens, error) {
	now := s.now()
	row := &store.AccessToken{
		GrantType: GrantClient, Scope: account.ClientScope(client, r.Params.scopeFor(client)),
		IssuedAt: now, ExpiresAt: now.Add(s.cfg.ClientTokenLife),
	}
	if resource := r.Params["resource"]; resource != "" {
		site, err := s.siteOfResource(ctx, resource)
		if err != nil {
			return nil, err
		}
		row.Audience = site.ProtectedSite
	}
	tokens, err := s.signAccessToken(ctx, row, client, client.ID, now)
	if err != nil {
		return nil, err
	}
	if err := s.db.CreateAccessToken(ctx, row); err != nil {
		return nil, err
	}
	s.log.GotToken(client)
	s.log.ClientTokens.Add(1)
	return tokens, nil
}

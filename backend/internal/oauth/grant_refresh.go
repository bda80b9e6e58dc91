package oauth

import (
	"cmp"
	"context"
	"errors"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// refreshGrant is RFC 6749, section 6, with rotation for public clients (RFC 9700, section 4.14).
func (s *Server) refreshGrant(ctx context.Context, client *account.Client, r Request) (*Tokens, error) {
	if err := r.Params.require("refresh_token"); err != nil {
		return nil, err
	}
	unknown := invalidGrant("the refresh token is unknown, expired or revoked")
	old, err := s.db.RefreshToken(ctx, secret.Hash(r.Params["refresh_token"]))
	if err != nil {
		return nil, store.IfMissing(err, unknown)
	}
	now, grant := s.now(), &old.Grant
	req := tokenRequest{client: client, grant: grant, grantType: GrantRefresh, scope: r.Params.scope()}
	switch {
	case grant.ClientID != client.ID:
		return nil, invalidGrant("the refresh token was issued to another client").About(&grant.User)
	case !now.Before(old.ExpiresAt):
		return nil, unknown.About(&grant.User)
	case len(req.scope) == 0:
		req.scope = grant.Scope
	case asksForMore(grant, req.scope, client.ImpliedScope):
		return nil, NewError("invalid_scope", "a refresh cannot ask for more than was granted").About(&grant.User)
	default:
		req.scope = account.Intersect(r.Params.scopeFor(client), grant.Scope)
	}
	if req.audience, err = s.audienceWithin(ctx, grant, r.Params); err != nil {
		return nil, err
	}
	s.planRefreshToken(&req, r.Params["refresh_token"], old)
	tokens, err := s.issue(ctx, req)
	if errors.Is(err, errReused) {
		return nil, s.revokeReused(ctx, grant, activity.RefreshReused,
			"the refresh token was replaced before, and its chain is now revoked")
	} else if err != nil {
		return nil, store.IfEnded(err, unknown)
	}
	tokens.RefreshToken = cmp.Or(tokens.RefreshToken, r.Params["refresh_token"])
	return tokens, nil
}

// asksForMore lets a client repeat its first request, as many do, although some or all of that was dropped.
// What it first asked for includes the scope that was implied then, which the client does not know of.
func asksForMore(grant *store.Grant, scope, implied []string) bool {
	whole := account.Covers(account.Union(scope, implied), grant.Asked)
	partlyGranted := len(account.Intersect(scope, grant.Scope)) > 0
	repeats := account.Covers(grant.Asked, scope) && (whole || partlyGranted)
	return !repeats && !account.Covers(grant.Scope, scope)
}

// planRefreshToken decides whether the token that was sent is rotated, prolonged or left as it is.
// Rotation alone does not lengthen a chain's life.
func (s *Server) planRefreshToken(req *tokenRequest, sent string, old *store.RefreshToken) {
	until := old.ExpiresAt
	if req.client.SlidingRefresh {
		until = s.now().Add(s.cfg.RefreshTokenLife)
	}
	switch {
	case req.client.Public || !old.RotatedAt.IsZero():
		req.predecessor, req.refreshUntil = sent, until
	case req.client.SlidingRefresh:
		req.prolonged, req.refreshUntil = old.Hash, until
	}
}

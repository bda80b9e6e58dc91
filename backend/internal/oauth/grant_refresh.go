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
	o := order{client: client, grant: grant, grantType: GrantRefresh, scope: r.Params.scope()}
	switch {
	case grant.ClientID != client.ID:
		return nil, invalidGrant("the refresh token was issued to another client").about(&grant.User)
	case !now.Before(old.ExpiresAt):
		return nil, unknown.about(&grant.User)
	case len(o.scope) == 0, account.Covers(grant.Asked, o.scope) && account.Covers(o.scope, grant.Asked):
		o.scope = grant.Scope // many clients repeat their first request, of which a part may have been dropped
	case !account.Covers(grant.Scope, o.scope):
		return nil, refusal("invalid_scope", "a refresh cannot ask for more than was granted").about(&grant.User)
	}
	if o.audience, err = s.audienceWithin(ctx, grant, r.Params); err != nil {
		return nil, err
	}
	if client.Public || !old.RotatedAt.IsZero() {
		o.rotates, o.refreshUntil = r.Params["refresh_token"], old.ExpiresAt // rotation does not lengthen the chain's life
	}
	tokens, err := s.issue(ctx, o)
	if errors.Is(err, errReused) {
		return nil, s.revokeReused(ctx, grant, activity.RefreshReused, "the refresh token was replaced before, and its chain is now revoked")
	} else if err != nil {
		return nil, store.IfMissing(err, unknown)
	}
	tokens.RefreshToken = cmp.Or(tokens.RefreshToken, r.Params["refresh_token"])
	return tokens, nil
}

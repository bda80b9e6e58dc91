package forwardauth

import (
	"context"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
)

// bearerIdentity accepts a token of the site's own client, unless it is for another protected site:
// a resource that is no site leaves no trace in a token. Any other client's token must have the site as
// its audience and carry a role that the site requires, since any client may name any site.
// The app learns no more of a user than the token's scope covers.
func (s *Service) bearerIdentity(ctx context.Context, sent string, site *account.Client) (*Identity, error) {
	token, err := s.oauth.RequireToken(ctx, sent)
	if err != nil {
		return nil, err
	}
	own := token.Client.ID == site.ID
	scope := account.Intersect(token.Scope, token.Client.AllowedScope)
	ownWithoutResource := own && token.Audience == s.cfg.Issuer
	meantForSite := token.Audience == site.ProtectedSite || ownWithoutResource
	hasRequiredRole := len(account.Intersect(scope, site.RequiredRole)) > 0
	switch {
	case !meantForSite:
		return nil, forbidden("the token is not meant for this site; ask for one with the site as its resource").
			Because(activity.NotMeantForSite, "holder", token.Client.Name)
	case !own && !hasRequiredRole:
		return nil, forbidden("the token has no scope that is among the site's required roles").
			Because(activity.NotMeantForSite, "holder", token.Client.Name)
	case token.HasUser():
		if err := s.checkAccess(token.User, site); err != nil {
			return nil, err
		}
		return s.userIdentity(token.User, token.Scope, site), nil
	}
	// No username has a colon, so a device cannot pass for a person.
	return &Identity{
		User: "client:" + token.Client.ClientID, Name: token.Client.Name, Groups: account.Intersect(scope, site.AllowedScope),
	}, nil
}

package oauth

import (
	"context"
	"errors"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// siteOfResource finds the protected site that a token is to be meant for (RFC 8707). It may be named more than once.
func (s *Server) siteOfResource(ctx context.Context, resources string) (*account.Client, error) {
	notOneSite := NewError("invalid_target", "the resource must be the origin of one protected site")
	named := ""
	for resource := range strings.FieldsSeq(resources) {
		origin, ok := account.ParseOrigin(resource)
		if !ok || named != "" && named != origin {
			return nil, notOneSite
		}
		named = origin
	}
	site, err := s.db.ClientBySite(ctx, named)
	return site, store.IfMissing(err, notOneSite)
}

// namedSite returns the protected site among the resources of a request for a user's token, or "".
// One with a path names its site too. All others are ignored: MCP clients, for one, always send a resource.
func (s *Server) namedSite(ctx context.Context, params Params) (string, error) {
	named, looked := "", map[string]bool{}
	for resource := range strings.FieldsSeq(params["resource"]) {
		origin, ok := account.OriginOf(resource)
		if !ok || looked[origin] {
			continue
		}
		if looked[origin] = true; len(looked) > maxResources {
			return "", NewError("invalid_target", "the request names more than 20 resources")
		}
		_, err := s.db.ClientBySite(ctx, origin)
		switch {
		case errors.Is(err, store.ErrNotFound):
		case err != nil:
			return "", err
		case named != "":
			return "", NewError("invalid_target", "a token can be for one protected site only")
		default:
			named = origin
		}
	}
	return named, nil
}

const maxResources = 20

// audienceWithin is the audience of a token that is asked for on a grant. A request can narrow the
// grant's, never leave it.
func (s *Server) audienceWithin(ctx context.Context, grant *store.Grant, params Params) (string, error) {
	named, err := s.namedSite(ctx, params)
	switch {
	case err != nil:
		return "", err
	case named == "":
		return grant.Audience, nil
	case grant.Audience != "" && grant.Audience != named:
		return "", NewError("invalid_target", "the grant is for another protected site").About(&grant.User)
	}
	return named, nil
}

// audienceIncludes reports whether an introspecting caller may know that the token counts.
// One that is for a protected site counts only for its holder and for that site.
func (s *Server) audienceIncludes(caller *account.Client, t *ActiveToken) bool {
	return t.Audience == s.cfg.Issuer || caller.ID == t.Client.ID || caller.ProtectedSite == t.Audience
}

// checkSiteAccess applies the user's access at a protected site to a request for it, whoever makes that.
// It returns that site, or nil if the audience is empty.
func (s *Server) checkSiteAccess(
	ctx context.Context, user *account.User, audience, code string,
) (*account.Client, error) {
	if audience == "" {
		return nil, nil
	}
	site, err := s.siteOfResource(ctx, audience)
	if err != nil {
		return nil, err
	}
	if e, refused := errors.AsType[*Error](s.CheckAccess(user, site, code)); refused {
		e.Description = "at the protected site that is the resource, " + e.Description
		return nil, e.at(site)
	}
	return site, nil
}

// holdToSite keeps a token that is meant for a protected site within its user's access there.
func (s *Server) holdToSite(ctx context.Context, grant *store.Grant, token *store.AccessToken) error {
	code := "invalid_grant"
	if grant.Audience == "" { // the refresh token is still good elsewhere, and its client must not drop it
		code = "invalid_target"
	}
	site, err := s.checkSiteAccess(ctx, &grant.User, token.Audience, code)
	if site != nil {
		token.ExpiresAt = account.CapAccess(&grant.User, site, token.IssuedAt, token.ExpiresAt)
	}
	return err
}

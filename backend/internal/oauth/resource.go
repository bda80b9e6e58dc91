package oauth

import (
	"context"
	"errors"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// siteOfResource finds the protected site that a token is to be meant for (RFC 8707).
func (s *Server) siteOfResource(ctx context.Context, resource string) (*account.Client, error) {
	origin, _ := account.ParseOrigin(resource)
	site, err := s.db.ClientBySite(ctx, origin)
	return site, store.IfMissing(err, NewError("invalid_target", "the resource must be the origin of one protected site"))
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
	if t.Audience == s.cfg.Issuer || caller.ID == t.Client.ID {
		return true
	}
	if caller.ProtectedSite != t.Audience {
		return false
	}
	return !t.HasUser() || account.Deny(&t.User, caller, s.now()) == account.Allowed
}

// holdToSite applies the user's access at a protected site to a token that is meant for it, whoever holds that.
func (s *Server) holdToSite(ctx context.Context, user *account.User, token *store.AccessToken) error {
	if token.Audience == "" {
		return nil
	}
	site, err := s.siteOfResource(ctx, token.Audience)
	if err != nil {
		return err
	}
	token.ExpiresAt = account.CapAccess(user, site, token.IssuedAt, token.ExpiresAt)
	return s.CheckAccess(user, site, "invalid_grant")
}

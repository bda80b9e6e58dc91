package forwardauth

import (
	"context"
	"errors"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/store"
)

// passOpen answers a request to an open path. Credentials that do not name someone who may use
// the site are the app's to judge, so they cause no refusal.
func (s *Service) passOpen(ctx context.Context, v *visit) (*Answer, error) {
	ours := *v
	if ours.basic.hash == nil { // the app's own, and no wrong guess
		ours.basic.sent = false
	}
	who, err := s.identify(ctx, &ours)
	if _, refused := errors.AsType[*oauth.Error](err); refused || errors.Is(err, oauth.ErrNoToken) {
		who = &Identity{}
	} else if err != nil {
		return nil, err
	}
	return v.pass(who), nil
}

// isPreflightFromSite reports whether a page of another protected site has its browser ask what it may
// send here. A browser sends no cookie with that question (Fetch Standard, "CORS-preflight fetch").
func (s *Service) isPreflightFromSite(ctx context.Context, v *visit) (bool, error) {
	if v.PreflightOrigin == "" {
		return false, nil
	}
	origin, isOrigin := account.ParseOrigin(v.PreflightOrigin)
	if !isOrigin || origin == v.site.ProtectedSite { // a page needs none for its own site
		return false, nil
	}
	from, err := s.db.ClientBySite(ctx, origin)
	if err != nil {
		return false, store.IfMissing(err, nil)
	}
	return !from.ClientDisabled, nil
}

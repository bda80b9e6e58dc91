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
func (s *Service) passOpen(ctx context.Context, site *account.Client, r Request) (*Answer, error) {
	ours := r
	if basic := readBasic(r.Authorization); basic.sent && basic.hash == nil { // the app's own, and no wrong guess
		ours.Authorization = ""
	}
	who, err := s.identify(ctx, site, ours)
	if _, refused := errors.AsType[*oauth.Error](err); refused || errors.Is(err, oauth.ErrNoToken) {
		who = &Identity{}
	} else if err != nil {
		return nil, err
	}
	return pass(who, r), nil
}

// isPreflightFromSite reports whether a page of another protected site has its browser ask what it may
// send here. A browser sends no cookie with that question (Fetch Standard, "CORS-preflight fetch").
func (s *Service) isPreflightFromSite(ctx context.Context, site *account.Client, r Request) (bool, error) {
	origin, isOrigin := account.ParseOrigin(r.PreflightOrigin)
	if !isOrigin || origin == site.ProtectedSite { // a page needs none for its own site
		return false, nil
	}
	from, err := s.db.ClientBySite(ctx, origin)
	if err != nil {
		return false, store.IfMissing(err, nil)
	}
	return !from.ClientDisabled, nil
}

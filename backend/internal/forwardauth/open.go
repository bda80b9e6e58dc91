package forwardauth

import (
	"context"
	"errors"

	"latchkey/backend/internal/oauth"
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

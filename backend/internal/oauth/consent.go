package oauth

import (
	"context"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Decision is the user's answer on the consent page. The zero value is none.
type Decision struct {
	Allow, Deny bool
	// Shown is the note that came with the page.
	Shown string
}

// shownConsent is what a consent page showed. Allow grants no more, whatever has changed since.
type shownConsent struct {
	ClientID string // the record's ID
	Scope    []string
	Audience string `json:",omitempty"`
}

func (c shownConsent) covers(asked shownConsent) bool {
	return c.ClientID == asked.ClientID && c.Audience == asked.Audience && account.Covers(c.Scope, asked.Scope)
}

var consentNote = note.Kind[shownConsent]{Purpose: "consent", Life: 24 * time.Hour, Once: true}

func (s *Server) showConsent(v signin.Visitor, asked shownConsent) (string, error) {
	return consentNote.Seal(s.notes, v.SessionName(), asked)
}

// spendConsent reports whether this session was shown all that is asked, on a page that it has not answered
// before. If so, keep commits with the answer, so that a second click finds either both or neither.
func (s *Server) spendConsent(
	ctx context.Context, v signin.Visitor, sealed string, asked shownConsent, keep func(tx *store.Store) error,
) (bool, error) {
	shown, err := consentNote.Open(ctx, s.notes, v.SessionName(), sealed)
	if err != nil {
		return false, note.IfInvalid(err, nil)
	}
	asShown := shown.State.covers(asked)
	err = s.db.Shared(ctx, func(tx *store.Store) error {
		if err := shown.Spend(ctx, tx); err != nil || !asShown || keep == nil {
			return err
		}
		return keep(tx)
	})
	return asShown && err == nil, note.IfInvalid(err, nil)
}

// settleConsent reports whether the user agrees to share scope, and tells the grant what that rests on.
func (s *Server) settleConsent(
	ctx context.Context, a *authorization, v signin.Visitor, scope []string, decision Decision,
	grant *store.NewGrant,
) (bool, error) {
	user := &v.Session.User
	if decision.Deny {
		return false, NewError("access_denied", "the user did not allow it").Because(activity.ConsentDenied).About(user)
	}
	if decision.Allow {
		asked := shownConsent{a.client.ID, scope, a.audience}
		allowed, err := s.spendConsent(ctx, v, decision.Shown, asked, func(tx *store.Store) error {
			return tx.AddConsent(ctx, user.ID, a.client.ID, scope, s.now())
		})
		if grant.Consented = allowed; allowed || err != nil {
			return allowed, err
		}
	}
	// The consent page says who is signed in and offers to switch, so it serves to select an account too.
	mustSelectAccount := a.prompts("select_account") && !s.causedSignIn(a, v.Session)
	mustAsk := a.prompts("consent") || mustSelectAccount
	switch {
	case mustAsk:
		return false, nil
	case a.client.TrustedClient:
		return true, nil
	case a.canBeImpersonated():
		return false, nil
	}
	agreed, err := s.db.Consent(ctx, user.ID, a.client.ID)
	if store.IfMissing(err, nil) != nil {
		return false, err
	}
	grant.Consented = err == nil && account.Covers(agreed, scope)
	return grant.Consented, nil
}

// canBeImpersonated reports whether any program on the user's device could have made
// this request and would get its tokens. An earlier consent then proves nothing (RFC 8252, section 8.6).
func (a *authorization) canBeImpersonated() bool {
	needsNoSecret := a.client.Public || a.grantType == GrantImplicit
	return a.Site == nil && needsNoSecret && account.IsClaimable(a.Params["redirect_uri"])
}

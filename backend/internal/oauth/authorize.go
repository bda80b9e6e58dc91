package oauth

import (
	"context"
	"errors"
	"net/netip"
	"net/url"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Stage is what an authorization needs next.
type Stage int

// The stages.
const (
	NeedsSignIn Stage = iota
	NeedsConsent
	// AccessDenied has a Response too, unless a protected site asked, for when the user has read why.
	AccessDenied
	// Retry means that something changed during the step, which must be taken again.
	Retry
	// SiteAllowed has a Grant, from which forward auth makes the ticket for its Site.
	SiteAllowed
	Finished
)

// Step tells the browser what to do with an authorization.
type Step struct {
	Stage  Stage
	Client *account.Client
	// TransactionID resumes the authorization.
	TransactionID string
	UILocales     string
	// Shown is the note of what the consent page shows. It comes back with the Decision.
	Shown string
	// Scope is what the user is asked to share.
	Scope []string
	// Resource is the protected site that the tokens are to open, or nil.
	Resource *account.Client
	// Response is nil if there is nowhere to go back to.
	Response *Response
	// Site is set if a protected site sent the browser. Grant is then the one that has yet to be stored.
	Site  *SiteSignIn
	Grant *store.NewGrant
}

// ResumePath is the page that carries on with an auth request.
func ResumePath(transactionID string) string {
	return AuthorizePath + "?transaction_id=" + url.QueryEscape(transactionID)
}

// Suspend turns a request into an auth request without judging it. A request
// posted from another site comes without the browser's cookies, and must be resumed by GET.
func (s *Server) Suspend(ctx context.Context, params Params, address netip.Addr) (string, error) {
	t, err := s.readAuthRequest(ctx, params)
	if err != nil {
		return "", s.LogRefusal(err, nil, address)
	}
	return s.sealAuthRequest(t)
}

// Pending is what the login page needs to know of the request that it serves.
type Pending struct {
	// Client is nil if no request waits.
	Client               *account.Client
	LoginHint, UILocales string
	// SignedInAfter is zero unless the request demands a recent sign-in. One since then will still do in some minutes.
	SignedInAfter time.Time
}

// Pending describes the request that waits at a resume path.
func (s *Server) Pending(ctx context.Context, path string) (Pending, error) {
	u, err := url.Parse(path)
	if err != nil {
		return Pending{}, nil
	}
	t, err := s.openAuthRequest(ctx, u.Query().Get("transaction_id"))
	if err != nil {
		return Pending{}, note.IfInvalid(err, nil)
	}
	pending := Pending{LoginHint: t.Params["login_hint"], UILocales: t.Params["ui_locales"]}
	if pending.Client, err = s.db.ClientByClientID(ctx, t.Params["client_id"]); err != nil {
		return Pending{}, store.IfMissing(err, nil)
	}
	a := &authorization{authRequest: t, maxAge: -1}
	switch {
	case errors.Join(a.checkPrompt(), a.checkMaxAge()) != nil: // it will be refused anyway
	case a.prompts("login"):
		pending.SignedInAfter = s.now()
	case a.maxAge >= 0:
		pending.SignedInAfter = s.now().Add(min(0, signin.ApprovalLife-a.maxAge))
	}
	return pending, nil
}

// Authorize takes an authorization request, or a transaction_id, as far as it
// can go (RFC 6749, section 4.1.1; OpenID Connect Core, section 3.1.2). An
// *Error from it must be shown to the user, and never sent to the app.
func (s *Server) Authorize(ctx context.Context, v signin.Visitor, params Params, decision Decision) (*Step, error) {
	t, err := s.readAuthRequest(ctx, params)
	a := &authorization{authRequest: t, maxAge: -1}
	if err == nil {
		err = s.checkClientAndRedirect(ctx, a)
	}
	if err != nil {
		return nil, s.LogRefusal(err, a.client, v.Address)
	}
	step := &Step{Client: a.client, Stage: Finished, UILocales: a.Params["ui_locales"]}
	if err = s.checkRequest(ctx, a); err == nil {
		err = s.advance(ctx, a, v, decision, step)
	}
	if e, refused := errors.AsType[*Error](s.LogRefusal(err, a.client, v.Address)); refused {
		step.Response = s.respond(a, url.Values{"error": {e.Code}, "error_description": {e.Description}})
	} else if errors.Is(err, store.ErrEnded) { // the user, the client or the session was ended a moment ago
		step.Stage = Retry
	} else if err != nil {
		return nil, err
	}
	if step.Stage == Finished {
		return step, nil
	}
	if step.TransactionID, err = s.sealAuthRequest(t); err != nil {
		return nil, err
	}
	return step, nil
}

// advance fills in step. An *Error from it is the answer for the app.
func (s *Server) advance(
	ctx context.Context, a *authorization, v signin.Visitor, decision Decision, step *Step,
) (err error) {
	silent := a.prompts("none")
	if s.needsSignIn(a, v.Session) {
		if silent {
			return NewError("login_required", "the user must sign in").unlogged()
		}
		step.Stage = NeedsSignIn
		return nil
	}
	user := &v.Session.User
	if a.subject != "" && a.subject != user.ID {
		return NewError("login_required", "another user than the one of id_token_hint is signed in").About(user)
	}
	if err := s.CheckAccess(user, a.client, "access_denied"); err != nil {
		if !silent {
			step.Stage = AccessDenied
		}
		return err
	}
	if step.Resource, err = s.checkSiteAccess(ctx, user, a.audience, "access_denied"); err != nil {
		return err
	}
	step.Scope = account.UserScope(user, a.client, a.Params.scopeFor(a.client))
	if a.Site != nil {
		step.Scope = []string{account.ScopeProfile, account.ScopeEmail, account.ScopeGroups}
	}
	grant := s.newBrowserGrant(v.Session, a.client, a.Params.scopeFor(a.client), a.audience, s.cfg.CodeLife)
	consented, err := s.settleConsent(ctx, a, v, step.Scope, decision, grant)
	switch {
	case err != nil:
		return err
	case !consented && silent:
		return NewError("consent_required", "the user has not agreed to this scope").unlogged()
	case !consented:
		step.Stage = NeedsConsent
		step.Shown, err = s.showConsent(v, shownConsent{a.client.ID, step.Scope, a.audience})
		return err
	case a.Site != nil:
		step.Stage, step.Site, step.Grant = SiteAllowed, a.Site, grant
		return nil
	}
	if step.Response, err = s.grant(ctx, a, grant); err == nil {
		s.log.Opened(activity.Event{User: user, Client: a.client, Address: v.Address, Browser: v.Session.Browser})
	}
	return err
}

// needsSignIn is false for a sign-in that was just made for this request, so that no demand for one can loop.
func (s *Server) needsSignIn(a *authorization, session *store.SignedIn) bool {
	if session == nil {
		return true
	}
	if s.causedSignIn(a, session) {
		return false
	}
	tooOld := a.maxAge >= 0 && s.now().Sub(session.AuthTime) >= a.maxAge
	otherUser := a.subject != "" && a.subject != session.UserID
	return a.prompts("login") || tooOld || otherUser
}

// causedSignIn lapses long before its auth request: an old address must not skip a demand to sign in.
func (s *Server) causedSignIn(a *authorization, session *store.SignedIn) bool {
	return session.AuthTime.UnixMilli() > a.Began && s.now().Sub(session.AuthTime) < 10*time.Minute
}

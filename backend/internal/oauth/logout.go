package oauth

import (
	"context"
	"net/url"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Logout is a sign-out that an app has asked for.
type Logout struct {
	// Vouched means that the app proved to act for this browser's sign-in, and asks for
	// nothing that it may not have. The user then need not confirm.
	Vouched bool
	// Return is nil unless the app named an address that it has registered.
	Return *Return

	// signIn is the one that the hint names, if it is this browser's.
	signIn *store.ClientSession
}

// CheckLogout reads a request of OpenID Connect RP-Initiated Logout. Whatever
// in it does not hold up is left out: the user can always sign out.
func (s *Server) CheckLogout(ctx context.Context, v signin.Visitor, params Params) (*Logout, error) {
	logout, clientID := &Logout{}, params["client_id"]
	if params["id_token_hint"] != "" {
		h, err := s.readHint(ctx, params["id_token_hint"])
		if h == nil || err != nil || clientID != "" && clientID != h.ClientID {
			return logout, err
		}
		clientID = h.ClientID
		if logout.signIn, err = s.signInOfBrowser(ctx, v, h.SID); err != nil {
			return nil, err
		}
	}
	client, err := s.db.ClientByClientID(ctx, clientID)
	if err != nil || client.ClientDisabled {
		return &Logout{}, store.IfMissing(err, nil)
	}
	if uri := params["post_logout_redirect_uri"]; uri != "" {
		if !account.MatchesURI(client.PostLogoutRedirectURI, uri) || account.CheckRedirectURI(uri) != "" {
			detail := map[string]any{"sent": activity.Excerpt(uri)}
			s.log.Refused(activity.Event{What: activity.LogoutMismatch, Client: client, Address: v.Address, Detail: detail})
			return &Logout{}, nil
		}
		logout.Return = &Return{URI: uri, Mode: ModeQuery}
		if state := params["state"]; state != "" {
			logout.Return.Params = url.Values{"state": {state}}
		}
	}
	logout.Vouched = logout.signIn != nil
	return logout, nil
}

// signInOfBrowser returns nil unless the sid was given in this browser, and to no other user than is signed in there.
func (s *Server) signInOfBrowser(ctx context.Context, v signin.Visitor, sid string) (*store.ClientSession, error) {
	signIn, err := s.db.ClientSession(ctx, sid)
	if err != nil {
		return nil, store.IfMissing(err, nil)
	}
	browser, userID := s.people.BrowserFingerprint(v.Browser), signIn.UserID
	if v.Session != nil {
		browser, userID = v.Session.Browser, v.Session.UserID
	}
	if signIn.Browser != browser || signIn.UserID != userID {
		return nil, nil
	}
	return signIn, nil
}

// SignOut ends the browser's session and tells its apps. They are told even if
// the session has run out, as theirs last longer, provided that one of them vouches.
func (s *Server) SignOut(ctx context.Context, v signin.Visitor, logout *Logout) error {
	switch {
	case v.Session != nil:
		return s.people.EndSession(ctx, v.Session.UserID, v.Session.ID)
	case logout.Vouched:
		return s.db.EndClientSessions(ctx, logout.signIn.UserID, logout.signIn.Browser, s.now())
	}
	return nil
}

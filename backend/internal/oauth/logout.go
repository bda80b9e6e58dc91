package oauth

import (
	"cmp"
	"context"
	"net/url"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Logout is a sign-out that an app has asked for.
type Logout struct {
	// Verified means that the app proved to act for this browser's sign-in, and asks for
	// nothing that it may not have. The user then need not confirm.
	Verified bool
	// Response is nil unless the app named an address that it has registered.
	Response *Response

	// clientSession is the one that the hint names, if it is this browser's.
	clientSession *store.ClientSession
}

// CheckLogout reads a request of OpenID Connect RP-Initiated Logout. Whatever
// in it does not hold up is left out: the user can always sign out.
func (s *Server) CheckLogout(ctx context.Context, v signin.Visitor, params Params) (*Logout, error) {
	logout, clientID := &Logout{}, params["client_id"]
	if params["id_token_hint"] != "" {
		h, err := s.readHint(ctx, params["id_token_hint"])
		if err != nil {
			return nil, err
		}
		if h == nil || cmp.Or(clientID, h.ClientID) != h.ClientID { // not ours, or not this client's
			return logout, nil
		}
		clientID = h.ClientID
		if logout.clientSession, err = s.clientSessionOfBrowser(ctx, v, h.SID); err != nil {
			return nil, err
		}
	}
	client, err := s.db.ClientByClientID(ctx, clientID)
	if store.IfMissing(err, nil) != nil {
		return nil, err
	}
	if client == nil || client.ClientDisabled {
		return &Logout{}, nil
	}
	if uri := params["post_logout_redirect_uri"]; uri != "" {
		if !isRegistered(client.PostLogoutRedirectURI, uri) {
			detail := map[string]any{"sent": activity.Excerpt(uri)}
			s.log.Refused(activity.Event{What: activity.LogoutMismatch, Client: client, Address: v.Address, Detail: detail})
			return &Logout{}, nil
		}
		logout.Response = &Response{URI: uri, Mode: ModeQuery}
		if state := params["state"]; state != "" {
			logout.Response.Params = url.Values{"state": {state}}
		}
	}
	logout.Verified = logout.clientSession != nil
	return logout, nil
}

// clientSessionOfBrowser returns nil unless the sid was given in this browser, and to no other user
// than is signed in there.
func (s *Server) clientSessionOfBrowser(
	ctx context.Context, v signin.Visitor, sid string,
) (*store.ClientSession, error) {
	clientSession, err := s.db.ClientSession(ctx, sid)
	if err != nil {
		return nil, store.IfMissing(err, nil)
	}
	browser, userID := s.signIn.BrowserFingerprint(v.Browser), clientSession.UserID
	if v.Session != nil {
		browser, userID = v.Session.Browser, v.Session.UserID
	}
	if clientSession.Browser != browser || clientSession.UserID != userID {
		return nil, nil
	}
	return clientSession, nil
}

// SignOut ends the browser's session and tells its apps. They are told even if
// the session has run out, as theirs last longer, provided that one of them vouches.
func (s *Server) SignOut(ctx context.Context, v signin.Visitor, logout *Logout) error {
	switch {
	case v.Session != nil:
		return s.signIn.EndSession(ctx, v.Session.UserID, v.Session.ID)
	case logout.Verified:
		return s.db.EndClientSessions(ctx, logout.clientSession.UserID, logout.clientSession.Browser, s.now())
	}
	return nil
}

package oauth

import (
	"cmp"
	"context"
	"net/url"

	"latchkey/backend/internal/account"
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
		if logout.Verified, err = s.isOfBrowser(ctx, v, h); err != nil {
			return nil, err
		}
	}
	uri := params["post_logout_redirect_uri"]
	client, err := s.logoutClient(ctx, clientID, uri)
	if err != nil {
		return nil, err
	}
	if client == nil || client.ClientDisabled {
		return &Logout{}, nil
	}
	if uri != "" {
		if !isRegistered(client, client.PostLogoutRedirectURI, uri) {
			detail := map[string]any{"sent": activity.Excerpt(uri)}
			s.log.Refused(activity.Event{What: activity.LogoutMismatch, Client: client, Address: v.Address, Detail: detail})
			return &Logout{}, nil
		}
		logout.Response = &Response{URI: uri, Mode: ModeQuery}
		if state := params["state"]; state != "" {
			logout.Response.Params = url.Values{"state": {state}}
		}
	}
	return logout, nil
}

// logoutClient is the client that a request names or, if it names none, one that has registered its address.
// It is nil if there is none.
func (s *Server) logoutClient(ctx context.Context, clientID, uri string) (*account.Client, error) {
	if clientID != "" || uri == "" {
		client, err := s.db.ClientByClientID(ctx, clientID)
		return client, store.IfMissing(err, nil)
	}
	clients, err := s.db.Clients(ctx)
	for _, client := range clients {
		if !client.ClientDisabled && isRegistered(&client, client.PostLogoutRedirectURI, uri) {
			return &client, nil
		}
	}
	return nil, err
}

// isOfBrowser reports whether an ID token was issued in this browser, and to no other user than is signed in there.
func (s *Server) isOfBrowser(ctx context.Context, v signin.Visitor, h *idTokenHint) (bool, error) {
	if v.Session != nil && v.Session.UserID != h.Subject {
		return false, nil
	}
	if h.SID == "" { // from the first release
		return v.Session != nil && v.Session.AuthTime.Unix() == h.AuthTime, nil
	}
	clientSession, err := s.db.ClientSession(ctx, h.SID)
	if err != nil {
		return false, store.IfMissing(err, nil)
	}
	return clientSession.Browser == s.signIn.BrowserOf(v), nil
}

package oauth

import (
	"cmp"
	"context"
	"errors"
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

// CheckLogout reads a request of OpenID Connect RP-Initiated Logout. One that
// does not hold up is logged and counts as empty: the user can always sign out.
func (s *Server) CheckLogout(ctx context.Context, v signin.Visitor, params Params) (*Logout, error) {
	logout, err := s.readLogout(ctx, v, params)
	if _, refused := errors.AsType[*Error](s.LogRefusal(err, nil, v.Address)); refused {
		return &Logout{}, nil
	}
	return logout, err
}

func (s *Server) readLogout(ctx context.Context, v signin.Visitor, params Params) (*Logout, error) {
	hint, err := s.readHint(ctx, params["id_token_hint"])
	if err != nil {
		return nil, err
	}
	clientID := params["client_id"]
	if hint != nil {
		clientID = cmp.Or(clientID, hint.ClientID)
	}
	client, err := s.logoutClient(ctx, clientID)
	if err != nil {
		return nil, err
	}
	logout := &Logout{}
	switch {
	case params["id_token_hint"] == "":
	case hint == nil:
		return nil, InvalidRequest("the id_token_hint of a sign-out is too old, or no ID token of this server").at(client)
	case hint.ClientID != clientID:
		return nil, InvalidRequest("the id_token_hint of a sign-out was issued to another client").at(client)
	default:
		if logout.Verified, err = s.isOfBrowser(ctx, v, hint); err != nil {
			return nil, err
		}
	}
	if uri := params["post_logout_redirect_uri"]; uri != "" {
		if err := s.checkLogoutURI(ctx, client, uri); err != nil {
			return nil, err
		}
		logout.Response = &Response{URI: uri, Mode: ModeQuery}
		if state := params["state"]; state != "" {
			logout.Response.Params = url.Values{"state": {state}}
		}
	}
	return logout, nil
}

// logoutClient is nil if the request names none.
func (s *Server) logoutClient(ctx context.Context, clientID string) (*account.Client, error) {
	if clientID == "" {
		return nil, nil
	}
	return s.enabledClient(ctx, clientID)
}

// checkLogoutURI takes an address that the client has registered or, given no client, one that any has.
func (s *Server) checkLogoutURI(ctx context.Context, client *account.Client, uri string) error {
	if client != nil {
		if isRegistered(client, client.PostLogoutRedirectURI, uri) {
			return nil
		}
		return InvalidRequest("the post_logout_redirect_uri is not registered for this client").
			Because(activity.LogoutMismatch, "sent", uri).at(client)
	}
	clients, err := s.db.Clients(ctx)
	if err != nil {
		return err
	}
	for _, client := range clients {
		if !client.ClientDisabled && isRegistered(&client, client.PostLogoutRedirectURI, uri) {
			return nil
		}
	}
	e := InvalidRequest("the post_logout_redirect_uri is registered for no enabled client")
	return e.Because(activity.BadRequest, "error", e.Code, "description", e.Description, "sent", uri)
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

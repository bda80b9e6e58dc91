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
	// Vouched means that the app proved to act for the signed-in user, who then need not confirm.
	Vouched bool
	// Return is nil unless the app named an address that it has registered.
	Return *Return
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
		logout.Vouched = v.Session != nil && v.Session.UserID == h.Subject
	}
	client, err := s.db.ClientByClientID(ctx, clientID)
	if err != nil || client.ClientDisabled {
		return &Logout{}, store.IfMissing(err, nil)
	}
	uri := params["post_logout_redirect_uri"]
	if uri == "" {
		return logout, nil
	}
	if !account.MatchesURI(client.PostLogoutRedirectURI, uri) || account.CheckRedirectURI(uri) != "" {
		detail := map[string]any{"sent": activity.Excerpt(uri)}
		s.log.Refused(activity.Event{What: activity.LogoutMismatch, Client: client, Address: v.Address, Detail: detail})
		return logout, nil
	}
	logout.Return = &Return{URI: uri, Mode: ModeQuery}
	if state := params["state"]; state != "" {
		logout.Return.Params = url.Values{"state": {state}}
	}
	return logout, nil
}

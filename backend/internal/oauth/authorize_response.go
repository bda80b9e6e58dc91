package oauth

import (
	"context"
	"maps"
	"net/url"
	"strconv"
	"strings"

	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// The ways in which an answer travels back to the app.
const (
	ModeQuery    = "query"
	ModeFragment = "fragment"
	ModeFormPost = "form_post"
)

// Response is an answer that the browser takes to a registered address.
type Response struct {
	URI    string
	Mode   string
	Params url.Values
}

// Location is where to redirect to. The registered URI stays as it is, with any query of its own.
func (r *Response) Location() string {
	separator := "?"
	switch {
	case len(r.Params) == 0:
		return r.URI
	case r.Mode == ModeFragment:
		separator = "#"
	case strings.Contains(r.URI, "?"):
		separator = "&"
	}
	// collab-auth's clients take all up to "&state" for the code, so iss comes last.
	first, query := maps.Clone(r.Params), ""
	if first.Has("iss") {
		query = "&iss=" + url.QueryEscape(first.Get("iss"))
		first.Del("iss")
	}
	// Not every client reads "+" as a space.
	return r.URI + separator + strings.ReplaceAll(first.Encode()+query, "+", "%20")
}

// respond addresses params to the app, with its state and our name (RFC 9207). A protected site takes no such answers.
func (s *Server) respond(a *authorization, params url.Values) *Response {
	if a.Site != nil {
		return nil
	}
	if state := a.Params["state"]; state != "" {
		params.Set("state", state)
	}
	params.Set("iss", s.cfg.Issuer)
	return &Response{URI: a.Params["redirect_uri"], Mode: a.mode, Params: params}
}

// grant makes what an allowed authorization asked for: a code or a token.
func (s *Server) grant(ctx context.Context, a *authorization, grant *store.NewGrant) (*Response, error) {
	if a.grantType == GrantImplicit {
		return s.implicitGrant(ctx, a, grant)
	}
	code := secret.Token()
	err := s.db.CreateGrant(ctx, grant, func(tx *store.Store) error {
		return tx.CreateCode(ctx, &store.Code{
			Hash: secret.Hash(code), Grant: grant.Grant, RedirectURI: a.Params["redirect_uri"],
			Challenge: a.Params["code_challenge"], Nonce: a.Params["nonce"], ExpiresAt: grant.ExpiresAt,
		})
	})
	if err != nil {
		return nil, err
	}
	return s.respond(a, url.Values{"code": {code}}), nil
}

// implicitGrant is RFC 6749, section 4.2.2.
func (s *Server) implicitGrant(ctx context.Context, a *authorization, grant *store.NewGrant) (*Response, error) {
	tokens, err := s.issue(ctx, tokenRequest{
		client: a.client, grant: &grant.Grant, unsaved: grant, grantType: GrantImplicit, scope: grant.Scope,
	})
	if err != nil {
		return nil, err
	}
	return s.respond(a, url.Values{
		"access_token": {tokens.AccessToken},
		"token_type":   {"Bearer"},
		"expires_in":   {strconv.FormatInt(tokens.ExpiresIn, 10)},
		"scope":        {strings.Join(tokens.Scope, " ")},
	}), nil
}

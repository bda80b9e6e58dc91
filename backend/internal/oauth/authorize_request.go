package oauth

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/store"
)

// maxRequestBytes keeps a request small enough to travel in the URLs of the pages on its way.
const maxRequestBytes = 8 << 10

// authRequest is a pending authorization. The browser carries it, sealed, from
// page to page, so it costs no row and belongs to no tab or session. It is
// checked afresh at every step.
type authRequest struct {
	Params Params
	Began  int64 // milliseconds, as a session's times are
	// Site is set when a protected site sent the browser, in place of an app's request.
	Site *SiteSignIn `json:",omitempty"`
}

// SiteSignIn is where a browser was going when a protected site sent it to sign in.
type SiteSignIn struct {
	Origin string
	URI    string `json:"Return"`
	// ReleasedURI is URI as bookmarks of the sign-in page may still hold it.
	ReleasedURI []byte `json:"URI,omitempty"`
	NonceHash   []byte `json:"Mark"`
	// CookieWasLost is set once the browser has come back without the nonce's cookie.
	CookieWasLost bool `json:"Unmarked"`
}

// BeginSiteSignIn returns the URL at which a browser signs in for a protected site.
func (s *Server) BeginSiteSignIn(site *account.Client, signIn SiteSignIn) (string, error) {
	params := Params{"client_id": site.ClientID}
	id, err := s.sealAuthRequest(authRequest{Params: params, Began: s.now().UnixMilli(), Site: &signIn})
	if err != nil {
		return "", err
	}
	return s.cfg.Issuer + ResumePath(id), nil
}

// authRequestNote grants no more than the request that it holds, which anyone can send. It crosses from
// an app's POST or a protected site to our pages, where no cookie follows, and people bookmark those pages.
var authRequestNote = note.Kind[authRequest]{Purpose: "authorization request", Life: 400 * 24 * time.Hour}

// authorization is an auth request as far as it has been checked.
type authorization struct {
	authRequest
	client *account.Client

	grantType string
	mode      string
	prompt    []string
	maxAge    time.Duration // negative if none was asked for
	subject   string        // whom id_token_hint names
	audience  string        // the protected site that resource names
}

func (s *Server) sealAuthRequest(t authRequest) (string, error) {
	return authRequestNote.Seal(s.notes, note.AnyBrowser, t)
}

func (s *Server) openAuthRequest(ctx context.Context, id string) (authRequest, error) {
	opened, err := authRequestNote.Open(ctx, s.notes, note.AnyBrowser, id)
	if err == nil {
		return opened.State, nil
	}
	var bare authRequest // as the first release sealed it, which bookmarks still hold
	if s.box.OpenNote("transaction", id, &bare) == nil && s.now().Sub(time.UnixMilli(bare.Began)) < authRequestNote.Life {
		return bare, nil
	}
	return authRequest{}, err
}

// readAuthRequest resumes the auth request that the parameters name, or begins one from them.
func (s *Server) readAuthRequest(ctx context.Context, params Params) (authRequest, error) {
	if id := params["transaction_id"]; id != "" && params["client_id"] == "" {
		id, _, _ = strings.Cut(id, ".") // the consent page adds a note of its own
		t, err := s.openAuthRequest(ctx, id)
		return t, note.IfInvalid(err, InvalidRequest("the transaction_id is damaged or too old; start again from the app"))
	}
	params = withReturnOfRequestObject(params)
	// Measured as it is sealed, where a character may take six bytes.
	if encoded, err := json.Marshal(params); err != nil || len(encoded) > maxRequestBytes {
		return authRequest{}, InvalidRequest("the request's parameters are longer than 8 KB together")
	}
	return authRequest{Params: params, Began: s.now().UnixMilli()}, nil
}

// checkClientAndRedirect decides whether the browser may be sent back at all. Its
// refusals are shown, never redirected (RFC 6749, section 4.1.2.1).
func (s *Server) checkClientAndRedirect(ctx context.Context, a *authorization) (err error) {
	if err := a.Params.require("client_id"); err != nil {
		return err
	}
	if a.client, err = s.enabledClient(ctx, a.Params["client_id"]); err != nil {
		return err
	}
	if a.Site != nil {
		if a.Site.ReleasedURI != nil {
			a.Site.URI, a.Site.ReleasedURI = string(a.Site.ReleasedURI), nil
		}
		if a.Site.Origin != a.client.ProtectedSite {
			return InvalidRequest("the site is no longer protected by this client")
		}
		return permitUsers(a.client)
	}
	if err := a.Params.require("redirect_uri"); err != nil {
		return err
	}
	if uri := a.Params["redirect_uri"]; !isRegistered(a.client, a.client.AllowedRedirectURI, uri) {
		return InvalidRequest("the redirect_uri is not registered for this client").
			Because(activity.RedirectMismatch, "sent", uri)
	}
	if !slices.Contains([]string{"", ModeQuery, ModeFragment, ModeFormPost}, a.Params["response_mode"]) {
		return InvalidRequest("the response_mode must be query, fragment or form_post") // so no way back is known
	}
	return nil
}

// enabledClient finds the client that a browser's request names.
func (s *Server) enabledClient(ctx context.Context, clientID string) (*account.Client, error) {
	client, err := s.db.ClientByClientID(ctx, clientID)
	switch {
	case errors.Is(err, store.ErrNotFound):
		return nil, s.unknownClient(ctx, NewError("invalid_client", "the client_id is not registered"), clientID)
	case err != nil:
		return nil, err
	case client.ClientDisabled:
		return nil, unauthorizedClient(denials[account.DeniedClientOff]).Because(string(account.DeniedClientOff)).at(client)
	}
	return client, nil
}

// isRegistered checks the form again, as a loopback URI's port is the caller's choice.
func isRegistered(client *account.Client, registered []string, uri string) bool {
	return client.MatchesURI(registered, uri) && account.CheckRedirectURI(uri) == ""
}

// checkRequest runs the checks whose refusals go back to the app.
func (s *Server) checkRequest(ctx context.Context, a *authorization) error {
	if a.Site != nil {
		return nil
	}
	for _, check := range []func() error{
		a.checkResponseMode,
		a.checkNoRequestObject,
		a.checkResponseType,
		func() error { return s.permitGrant(a.client, a.grantType, "unsupported_response_type") },
		a.checkPKCE,
		a.checkPrompt,
		a.checkMaxAge,
		func() error { return s.checkHint(ctx, a) },
		func() (err error) { a.audience, err = s.namedSite(ctx, a.Params); return err },
	} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// checkResponseMode leaves a usable mode even when it fails, for its own refusal to go back by.
func (a *authorization) checkResponseMode() error {
	a.mode = ModeQuery
	types := strings.Fields(a.Params["response_type"])
	if slices.Contains(types, "token") || slices.Contains(types, "id_token") {
		a.mode = ModeFragment
	}
	switch asked := a.Params["response_mode"]; asked {
	case "", a.mode:
	case ModeFragment, ModeFormPost:
		a.mode = asked
	case ModeQuery:
		return InvalidRequest("a token is never sent with response_mode=query")
	}
	return nil
}

func (a *authorization) checkResponseType() error {
	if err := a.Params.require("response_type"); err != nil {
		return err
	}
	a.grantType = map[string]string{"code": GrantCode, "token": GrantImplicit}[a.Params["response_type"]]
	if a.grantType == "" {
		return NewError("unsupported_response_type", "the response_type must be code or token")
	}
	return nil
}

func (a *authorization) checkPKCE() error {
	challenge, method := a.Params["code_challenge"], a.Params["code_challenge_method"]
	switch {
	case a.grantType != GrantCode:
		return nil
	case challenge == "" && a.client.Public:
		return InvalidRequest("a public client must send a code_challenge (PKCE)").Because(activity.PKCERequired)
	case challenge == "" && method == "":
		return nil
	case method != "S256":
		return InvalidRequest("the code_challenge_method must be S256")
	case !challengeForm.MatchString(challenge):
		return InvalidRequest("the code_challenge must be a SHA-256 hash in base64url without padding")
	}
	return nil
}

func (a *authorization) checkPrompt() error {
	if a.prompt = strings.Fields(a.Params["prompt"]); a.prompts("none") && len(a.prompt) > 1 {
		return InvalidRequest("prompt=none cannot stand with another value")
	}
	return nil
}

func (a *authorization) prompts(value string) bool { return slices.Contains(a.prompt, value) }

func (a *authorization) checkMaxAge() error {
	if a.Params["max_age"] == "" {
		return nil
	}
	seconds, err := strconv.ParseInt(a.Params["max_age"], 10, 64)
	if err != nil || seconds < 0 {
		return InvalidRequest("the max_age must be a whole number of seconds")
	}
	a.maxAge = time.Duration(min(seconds, 1<<32)) * time.Second
	return nil
}

func (s *Server) checkHint(ctx context.Context, a *authorization) error {
	if a.Params["id_token_hint"] == "" {
		return nil
	}
	h, err := s.readHint(ctx, a.Params["id_token_hint"])
	if err != nil {
		return err
	}
	if h == nil || h.ClientID != a.client.ClientID {
		return InvalidRequest("the id_token_hint is not an ID token that this server issued to this client")
	}
	a.subject = h.Subject
	return nil
}

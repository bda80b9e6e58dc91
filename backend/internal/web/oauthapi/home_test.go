package oauthapi_test

import (
	"encoding/base64"
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

const (
	consentAction = "/dialog/authorize/decision"
	formType      = "application/x-www-form-urlencoded"
)

// home is a server with a user, Anna, and an API that checks tokens.
type home struct {
	*webtest.Server
	anna     *account.User
	api      *app
	provider *oidc.Provider
	// phone is Anna's browser, signed in when first asked for.
	phone func() *webtest.Browser
}

// newHome makes the test parallel. It takes pairs of a setting's name and value.
func newHome(t *testing.T, settings ...string) *home {
	t.Parallel()
	all := webtest.Settings{}
	for i := 0; i < len(settings); i += 2 {
		all[settings[i]] = settings[i+1]
	}
	return furnish(webtest.Start(t, all))
}

func onBothDatabases(t *testing.T, test func(t *testing.T, h *home)) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) { test(t, furnish(s)) })
}

func furnish(s *webtest.Server) *home {
	provider, err := oidc.NewProvider(oidc.InsecureIssuerURLContext(s.T.Context(), s.Config.Issuer), s.URL)
	require.NoError(s.T, err)
	h := &home{Server: s, anna: s.AddUser("anna"), provider: provider}
	h.phone = sync.OnceValue(func() *webtest.Browser { return s.SignedIn("anna") })
	h.api = h.app("api", allowed(account.ScopeAuthInfo))
	return h
}

// run is a subtest on the same server.
func (h *home) run(name string, test func(t *testing.T)) {
	outer := h.T
	defer func() { h.T = outer }()
	outer.Run(name, func(t *testing.T) {
		h.T = t
		test(t)
	})
}

func (h *home) introspect(token string) map[string]any {
	h.T.Helper()
	return h.ok(h.api.post(oauth.IntrospectPath, "token", token))
}

func (h *home) active(token string) bool {
	h.T.Helper()
	return h.introspect(token)["active"] == true
}

func (h *home) userinfo(token string) *webtest.Answer {
	return h.Browser().Get(oauth.UserinfoPath, "Authorization", "Bearer "+token)
}

func (h *home) ok(answer *webtest.Answer) map[string]any {
	h.T.Helper()
	require.Equal(h.T, http.StatusOK, answer.Status, answer.Body)
	return answer.JSON()
}

func (h *home) tokens(answer *webtest.Answer) *oauth2.Token {
	h.T.Helper()
	raw, token := h.ok(answer), &oauth2.Token{}
	require.NoError(h.T, json.Unmarshal([]byte(answer.Body), token))
	return token.WithExtra(raw)
}

// refused checks an error of RFC 6749, section 5.2, whose description names the cause.
func (h *home) refused(answer *webtest.Answer, status int, code, cause string) {
	h.T.Helper()
	require.Equal(h.T, status, answer.Status, answer.Body)
	body := answer.JSON()
	assert.Len(h.T, body, 2)
	assert.Equal(h.T, code, body["error"])
	assert.Contains(h.T, body["error_description"], cause)
	assert.Regexp(h.T, `^[ !#-\[\]-~]+$`, body["error_description"])
}

// sentBack checks an authorization error that goes to the app.
func (h *home) sentBack(answer *webtest.Answer, code string) {
	h.T.Helper()
	returned := answer.Returned()
	assert.NotEmpty(h.T, returned.Get("error_description"))
	returned.Del("error_description")
	assert.Equal(h.T, webtest.Values("error", code, "state", "xyz", "iss", h.URL), returned)
}

// shown checks an authorization error that must not go to the app.
func (h *home) shown(answer *webtest.Answer, cause string) {
	h.T.Helper()
	assert.Equal(h.T, http.StatusBadRequest, answer.Status)
	assert.Empty(h.T, answer.Header.Get("Location"))
	assert.Contains(h.T, answer.Header.Get("Content-Type"), "text/html")
	assert.Contains(h.T, answer.Body, cause)
}

// refusals maps each reason in the admin's log to its detail.
func (h *home) refusals() map[string]string {
	details := map[string]string{}
	for _, event := range h.Events(activity.KindRefusal) {
		details[event.What] += event.Detail
	}
	return details
}

// atOnce posts one form from many callers together, and returns the answers by status.
func (h *home) atOnce(callers int, path string, form url.Values) map[int][]map[string]any {
	var mu sync.Mutex
	var group sync.WaitGroup
	answers, start := map[int][]map[string]any{}, make(chan struct{})
	for range callers {
		group.Go(func() {
			<-start
			response, err := http.PostForm(h.URL+path, form)
			if !assert.NoError(h.T, err) {
				return
			}
			defer response.Body.Close()
			var body map[string]any
			text, _ := io.ReadAll(response.Body)
			assert.NoError(h.T, json.Unmarshal(text, &body), string(text))
			mu.Lock()
			defer mu.Unlock()
			answers[response.StatusCode] = append(answers[response.StatusCode], body)
		})
	}
	close(start)
	group.Wait()
	return answers
}

// app is a registered client, and a program that acts as it.
type app struct {
	*account.Client
	h      *home
	secret string
}

func (h *home) app(clientID string, edits ...func(*account.Client)) *app {
	a := &app{Client: h.AddClient(clientID, edits...), h: h}
	if !a.Public {
		a.secret = webtest.Secret
	}
	return a
}

func allowed(scopes ...string) func(*account.Client) {
	return func(c *account.Client) { c.AllowedScope = scopes }
}

func redirectsTo(uris ...string) func(*account.Client) {
	return func(c *account.Client) { c.AllowedRedirectURI = uris }
}

func asksConsent(c *account.Client) { c.TrustedClient = false }

func basicOf(credentials string) string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(credentials))
}

func (a *app) basic() string { return basicOf(a.ClientID + ":" + a.secret) }

func (a *app) config(scopes ...string) *oauth2.Config {
	return &oauth2.Config{
		ClientID: a.ClientID, ClientSecret: a.secret, Endpoint: a.h.provider.Endpoint(), RedirectURL: webtest.RedirectURI, Scopes: scopes,
	}
}

// request is an authorization request for a code, changed by pairs of name and value. An empty value leaves one out.
func (a *app) request(pairs ...string) url.Values {
	query := webtest.Values("client_id", a.ClientID, "response_type", "code", "redirect_uri", webtest.RedirectURI, "scope", "openid", "state", "xyz")
	maps.Copy(query, webtest.Values(pairs...))
	maps.DeleteFunc(query, func(_ string, values []string) bool { return values[0] == "" })
	return query
}

func (a *app) link(pairs ...string) string {
	return oauth.AuthorizePath + "?" + a.request(pairs...).Encode()
}

// open opens the app's authorization request on Anna's phone.
func (a *app) open(pairs ...string) *webtest.Answer { return a.h.phone().Get(a.link(pairs...)) }

func (a *app) codeOf(answer *webtest.Answer) string {
	a.h.T.Helper()
	returned := answer.Returned()
	require.NotEmpty(a.h.T, returned.Get("code"), returned)
	return returned.Get("code")
}

func (a *app) code(pairs ...string) string {
	a.h.T.Helper()
	return a.codeOf(a.open(pairs...))
}

// finish has golang.org/x/oauth2 redeem the code that an answer carries.
func (a *app) finish(answer *webtest.Answer, options ...oauth2.AuthCodeOption) *oauth2.Token {
	a.h.T.Helper()
	token, err := a.config().Exchange(a.h.T.Context(), a.codeOf(answer), options...)
	require.NoError(a.h.T, err)
	return token
}

// signIn runs the code grant with PKCE for Anna, with golang.org/x/oauth2 as the client.
func (a *app) signIn(scopes ...string) *oauth2.Token {
	a.h.T.Helper()
	verifier := oauth2.GenerateVerifier()
	return a.finish(a.h.phone().Get(a.config(scopes...).AuthCodeURL("xyz", oauth2.S256ChallengeOption(verifier))), oauth2.VerifierOption(verifier))
}

// identity has go-oidc verify the ID token, and returns its claims.
func (a *app) identity(token *oauth2.Token) map[string]any {
	t := a.h.T
	t.Helper()
	id, err := a.h.provider.Verifier(&oidc.Config{ClientID: a.ClientID, Now: a.h.Now}).Verify(t.Context(), idTokenOf(token))
	require.NoError(t, err)
	require.NoError(t, id.VerifyAccessToken(token.AccessToken))
	var claims map[string]any
	require.NoError(t, id.Claims(&claims))
	return claims
}

func idTokenOf(token *oauth2.Token) string {
	raw, _ := token.Extra("id_token").(string)
	return raw
}

func (a *app) post(path string, pairs ...string) *webtest.Answer {
	return a.h.Browser().Post(path, webtest.Values(pairs...), "Authorization", a.basic())
}

func (a *app) postJSON(path string, body map[string]any) *webtest.Answer {
	text, err := json.Marshal(body)
	require.NoError(a.h.T, err)
	return a.h.Browser().Send(http.MethodPost, path, string(text), "Authorization", a.basic(), "Content-Type", "application/json")
}

func (a *app) grant(grantType string, pairs ...string) *webtest.Answer {
	return a.post(oauth.TokenPath, append([]string{"grant_type", grantType}, pairs...)...)
}

func (a *app) redeem(code string, pairs ...string) *webtest.Answer {
	return a.grant(oauth.GrantCode, append([]string{"code", code, "redirect_uri", webtest.RedirectURI}, pairs...)...)
}

func (a *app) refresh(token *oauth2.Token, pairs ...string) *webtest.Answer {
	return a.grant(oauth.GrantRefresh, append([]string{"refresh_token", token.RefreshToken}, pairs...)...)
}

func (a *app) withPassword(pairs ...string) *webtest.Answer {
	return a.grant(oauth.GrantPassword, append([]string{"username", "anna", "password", webtest.Password}, pairs...)...)
}

func (a *app) ownToken(scope string) *oauth2.Token {
	a.h.T.Helper()
	return a.h.tokens(a.grant(oauth.GrantClient, "scope", scope))
}

// jwtPart reads a JWT's header (0) or claims (1) without checking it.
func jwtPart(t *testing.T, token string, index int) map[string]any {
	t.Helper()
	text, err := base64.RawURLEncoding.DecodeString(strings.Split(token, ".")[index])
	require.NoError(t, err)
	var part map[string]any
	require.NoError(t, json.Unmarshal(text, &part))
	return part
}

// unsignedJWT has alg none, and claims that are already encoded.
func unsignedJWT(tokenType, claims string) string {
	return base64.RawURLEncoding.EncodeToString([]byte(`{"alg":"none","typ":"`+tokenType+`"}`)) + "." + claims + "."
}

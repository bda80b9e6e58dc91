package shutout_test

import (
	"net/http"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

// apiClientID introspects, and no ending is aimed at it.
const apiClientID = "api"

// tokens is an answer of the token endpoint. What it did not give is nil.
type tokens struct {
	access, refresh *credential
	idToken         string
}

func (s scene) post(path string, pairs ...string) *webtest.Answer {
	form := webtest.Values(pairs...)
	form.Set("client_id", s.client.ClientID)
	if s.secret != nil {
		form.Set("client_secret", s.secret.value)
	}
	return s.h.browser().Post(path, form)
}

// askTokens pays with one credential. The access token is watched; the refresh token is the caller's.
func (s scene) askTokens(what string, o owner, with *credential, pairs ...string) (t tokens) {
	var body object
	access := derive(accessToken, o, with, s.secret)
	if access.grant == nil {
		access.grant = access
	}
	t.access = s.h.try(what, access, func() error {
		answer := s.post(oauth.TokenPath, pairs...)
		body = answer.JSON()
		return refusedUnless(answer.Status == http.StatusOK, answer)
	})
	access.value, t.idToken = text(body, "access_token"), text(body, "id_token")
	if value := text(body, "refresh_token"); value != "" {
		refresh := *access
		refresh.kind, refresh.value = refreshToken, value
		t.refresh = &refresh
	}
	s.h.watch(t.access)
	return t
}

func (s scene) clientGrant() {
	if s.secret != nil {
		s.askTokens("a client grant", owner{client: s.client}, nil, "grant_type", oauth.GrantClient)
	}
}

func (s scene) passwordGrant() tokens {
	return s.askTokens("a password grant", owner{user: s.user, client: s.client}, s.password,
		"grant_type", oauth.GrantPassword, "scope", s.scope(),
		"username", s.user.Username, "password", s.password.value)
}

func (s scene) redeemCode(c *credential) tokens {
	if c == nil {
		return tokens{}
	}
	return s.askTokens("a code", c.owner, c,
		"grant_type", oauth.GrantCode, "code", c.value, "redirect_uri", webtest.RedirectURI, "code_verifier", verifier)
}

func (s scene) refresh(c *credential) tokens {
	if c == nil {
		return tokens{}
	}
	return s.askTokens("a refresh token", c.owner, c, "grant_type", oauth.GrantRefresh, "refresh_token", c.value)
}

func (s scene) deviceCode() (_ *credential, userCode string) {
	c := derive(deviceCode, owner{client: s.client}, s.secret)
	c = s.h.try("a request for a device code", c, func() error {
		answer := s.post(oauth.DevicePath, "scope", s.scope())
		body := answer.JSON()
		c.value, userCode = text(body, "device_code"), text(body, "user_code")
		return refusedUnless(answer.Status == http.StatusOK, answer)
	})
	return c, userCode
}

// poll gets tokens that are the device's, and no longer tied to the browser that approved it.
func (s scene) poll(approval *credential) tokens {
	if approval == nil {
		return tokens{}
	}
	return s.askTokens("a device approval", owner{user: approval.user, client: approval.client}, approval,
		"grant_type", oauth.GrantDevice, "device_code", approval.value)
}

func (h *household) introspect(c *credential) {
	h.try("an access token", derive(accessToken, c.owner, c), func() error {
		form := webtest.Values("client_id", apiClientID, "client_secret", webtest.Secret, "token", c.value)
		answer := h.browser().Post(oauth.IntrospectPath, form)
		return refusedUnless(answer.JSON()["active"] == true, answer)
	})
}

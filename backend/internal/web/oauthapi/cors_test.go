package oauthapi_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestABrowserAppMayCallTheEndpointsAndReadTheirErrors(t *testing.T) {
	h := newHome(t)
	token, page := h.app("spa", webtest.Public).signIn("openid"), h.Browser()
	page.Header.Set("Origin", "https://app.example")
	answers := []*webtest.Answer{
		page.Get(oauth.UserinfoPath, "Authorization", "Bearer "+token.AccessToken),
		page.Post(oauth.TokenPath, webtest.Values("client_id", "spa", "grant_type", oauth.GrantRefresh, "refresh_token", token.RefreshToken)),
	}
	for _, answer := range answers {
		h.ok(answer)
	}
	for _, path := range []string{
		oauth.UserinfoPath, oauth.TokenPath, oauth.RevokePath, oauth.DevicePath, oauth.JWKSPath,
		"/.well-known/openid-configuration", "/.well-known/oauth-authorization-server",
	} {
		preflight := page.Send(http.MethodOptions, path, "", "Access-Control-Request-Method", "POST", "Access-Control-Request-Headers", "authorization")
		assert.Equal(t, http.StatusNoContent, preflight.Status)
		assert.Contains(t, preflight.Header.Get("Access-Control-Allow-Headers"), "Authorization")
		answers = append(answers, preflight, page.Get(path), page.Post(path, nil))
	}
	for _, answer := range answers {
		assert.Equal(t, "*", answer.Header.Get("Access-Control-Allow-Origin"), "%d from %s", answer.Status, answer.URL)
		assert.Contains(t, answer.Header.Get("Access-Control-Expose-Headers"), "WWW-Authenticate")
		assert.Empty(t, answer.Header.Get("Access-Control-Allow-Credentials"))
	}
}

func TestNothingThatReadsACookieIsOpenToOtherOrigins(t *testing.T) {
	h := newHome(t)
	h.EditUser(h.anna.ID, webtest.Roles("user.admin"))
	for _, path := range []string{"/panel/api/users", "/panel/menu", "/", "/secure", "/device", oauth.AuthorizePath, oauth.LogoutPath, "/forward-auth"} {
		for _, method := range []string{http.MethodOptions, http.MethodGet} {
			answer := h.phone().Send(method, path, "", "Origin", "https://app.example", "Access-Control-Request-Method", "GET")
			assert.Empty(t, answer.Header.Get("Access-Control-Allow-Origin"), "%s %s", method, path)
		}
	}
}

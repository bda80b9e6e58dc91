package oauthapi_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"

	"github.com/stretchr/testify/require"

	"golang.org/x/oauth2"

	"latchkey/backend/internal/keys"
)

const farewellURI = "https://app.example/bye?from=latchkey"

func saysFarewell(c *account.Client) { c.PostLogoutRedirectURI = []string{farewellURI} }

func logoutLink(pairs ...string) string {
	return oauth.LogoutPath + "?" + webtest.Values(pairs...).Encode()
}

func hasSession(b *webtest.Browser) bool { return b.Get("/").URL.Path == "/" }

func TestAnAppWithAValidHintSignsTheUserOutAndGetsThemBack(t *testing.T) {
	h := newHome(t, "SESSION_EXPIRE_SEC", "86400")
	photos := h.app("photos", saysFarewell)
	token := photos.signIn("openid")
	request := func(token *oauth2.Token) []string {
		return []string{"id_token_hint", idTokenOf(token), "post_logout_redirect_uri", farewellURI, "state", "a b", "ui_locales", "de"}
	}
	byGet, byPost := h.phone(), h.SignedIn("anna")
	other := photos.finish(byPost.Get(photos.link()))
	h.Advance(2 * time.Hour) // the hint has expired, and still counts

	assert.Equal(t, farewellURI+"&state=a%20b", byGet.Get(logoutLink(request(token)...)).Header.Get("Location"))
	assert.False(t, hasSession(byGet))
	assert.True(t, hasSession(byPost), "her other browsers stay signed in")

	assert.Equal(t, farewellURI+"&state=a%20b", byPost.Post(oauth.LogoutPath, webtest.Values(request(other)...)).Header.Get("Location"))
	h.sentBack(byPost.Get(photos.link("prompt", "none")), "login_required")
	assert.Equal(t, farewellURI, byPost.Get(logoutLink(request(other)[:4]...)).Header.Get("Location"), "signing out twice is no error")
	h.ok(photos.refresh(token))
}

func TestAHintOutlivesItsKeyForAsLongAsASessionCan(t *testing.T) {
	h := newHome(t, "SESSION_EXPIRE_SEC", "2592000")
	photos := h.app("photos", saysFarewell)
	hint := idTokenOf(photos.signIn("openid"))
	ring, err := keys.Open(t.Context(), h.Config, h.DB, h.Box, h.Now)
	require.NoError(t, err)
	require.NoError(t, ring.Rotate(t.Context()))
	h.Advance(29 * 24 * time.Hour)

	assert.NotContains(t, h.Browser().Get(oauth.JWKSPath).Body, jwtPart(t, hint, 0)["kid"])
	photos.code("id_token_hint", hint, "prompt", "none")
	assert.Equal(t, farewellURI,
		h.phone().Get(logoutLink("id_token_hint", hint, "post_logout_redirect_uri", farewellURI)).Header.Get("Location"))
	h.Advance(3 * 24 * time.Hour)
	h.Browser().Get(oauth.JWKSPath)
	h.sentBack(photos.open("id_token_hint", hint), "invalid_request")
}

func TestWithoutAValidHintTheUserConfirmsFirst(t *testing.T) {
	h := newHome(t)
	h.AddUser("ben")
	photos := h.app("photos", saysFarewell)
	h.app("other", saysFarewell)
	token := photos.signIn("openid")
	bens := idTokenOf(photos.finish(h.SignedIn("ben").Get(photos.link())))
	for name, c := range map[string]struct{ hint, clientID, returnsTo string }{
		"no hint and no client":     {returnsTo: farewellURI},
		"only a client_id":          {clientID: "photos", returnsTo: farewellURI},
		"an unknown client":         {clientID: "nobody"},
		"another user's hint":       {hint: bens, returnsTo: farewellURI},
		"another browser's hint":    {hint: idTokenOf(token), returnsTo: farewellURI},
		"a hint for another client": {hint: idTokenOf(token), clientID: "other"},
		"a hint with alg none":      {hint: unsignedJWT("JWT", strings.Split(idTokenOf(token), ".")[1]), clientID: "photos"},
		"an access token as hint":   {hint: token.AccessToken},
	} {
		h.run(name, func(t *testing.T) {
			b := h.SignedIn("anna")
			page := b.Get(logoutLink("id_token_hint", c.hint, "client_id", c.clientID, "post_logout_redirect_uri", farewellURI))
			b.Submit(page, "/logout", "_csrf", "forged")
			assert.True(t, hasSession(b))
			assert.Equal(t, c.returnsTo, b.Submit(page, "/logout").Header.Get("Location"))
			assert.False(t, hasSession(b))
		})
	}
}

func TestSignOutNeverReturnsToAnUnlistedAddress(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", saysFarewell)
	var hint string
	for _, uri := range []string{"", "https://other.example/", farewellURI + "&more=1", webtest.RedirectURI} {
		b := h.SignedIn("anna")
		hint = idTokenOf(photos.finish(b.Get(photos.link())))
		page := b.Get(logoutLink("id_token_hint", hint, "post_logout_redirect_uri", uri))
		if uri != "" {
			assert.True(t, hasSession(b), "she is asked first")
			page = b.Submit(page, "/logout")
		}
		assert.Contains(t, page.Body, "You are signed out")
		assert.False(t, hasSession(b))
	}
	assert.Contains(t, h.refusals()[activity.LogoutMismatch], "https://other.example/")

	h.EditClient(photos.ID, func(c *account.Client) { c.ClientDisabled = true })
	assert.Empty(t, h.Browser().Get(logoutLink("id_token_hint", hint, "post_logout_redirect_uri", farewellURI)).Header.Get("Location"))
}

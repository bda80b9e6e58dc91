package oauthapi_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestIntrospectionNamesAUserOnlyForAUsersToken(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	assert.Subset(t, h.introspect(photos.signIn().AccessToken), map[string]any{"username": "anna", "token_type": "Bearer", "iss": h.URL})
	assert.NotContains(t, h.introspect(photos.ownToken("").AccessToken), "username")
}

func TestNothingButAnAccessTokenAsIssuedPassesForOne(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	token := photos.signIn("openid")
	parts, others := strings.Split(token.AccessToken, "."), strings.Split(photos.signIn("openid").AccessToken, ".")
	for name, fake := range map[string]string{
		"an ID token":         idTokenOf(token),
		"a refresh token":     token.RefreshToken,
		"a code":              photos.code(),
		"alg none":            unsignedJWT("at+jwt", parts[1]),
		"no signature":        parts[0] + "." + parts[1] + ".",
		"another's signature": parts[0] + "." + parts[1] + "." + others[2],
	} {
		h.run(name, func(t *testing.T) {
			for _, asker := range []*app{h.api, photos} {
				assert.JSONEq(t, `{"active":false}`, asker.post(oauth.IntrospectPath, "token", fake).Body)
				assert.Equal(t, 401, asker.post(oauth.IntrospectPath, "access_token", fake, "token_type_hint", "refresh_token").Status)
			}
			answer := h.userinfo(fake)
			h.refused(answer, 401, "invalid_token", "unknown")
			assert.Contains(t, answer.Header.Get("WWW-Authenticate"), `Bearer realm="Latchkey", error="invalid_token"`)
		})
	}
	h.refused(photos.grant(oauth.GrantRefresh, "refresh_token", token.AccessToken), 400, "invalid_grant", "unknown")
}

func TestOnlyItsOwnerAskingByNameHearsOfARefreshToken(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	token := photos.signIn("api.read")
	ask := func(asker *app, token string) map[string]any {
		return h.ok(asker.post(oauth.IntrospectPath, "token", token, "token_type_hint", "refresh_token"))
	}
	assert.Subset(t, ask(photos, token.RefreshToken), map[string]any{"active": true, "token_type": "refresh_token", "scope": "api.read"})
	assert.Equal(t, map[string]any{"active": false}, ask(h.api, token.RefreshToken))
	assert.Equal(t, true, ask(h.api, token.AccessToken)["active"], "a wrong hint hides no access token")
}

func TestRevokingAnAccessTokenEndsItAloneAndARefreshTokenItsWholeGrant(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		for _, client := range []*app{h.app("photos"), h.app("mobile", webtest.Public)} {
			first := client.signIn()
			h.ok(client.post(oauth.RevokePath, "token", first.AccessToken, "token_type_hint", "refresh_token"))
			assert.False(t, h.active(first.AccessToken))

			second := h.tokens(client.refresh(first))
			h.ok(client.post(oauth.RevokePath, "token", second.RefreshToken, "token_type_hint", "no such type"))
			assert.False(t, h.active(second.AccessToken))
			h.refused(client.refresh(second), 400, "invalid_grant", "revoked")
			h.ok(client.post(oauth.RevokePath, "token", second.RefreshToken))
		}
	})
}

func TestAClientRevokesOnlyItsOwnTokens(t *testing.T) {
	h := newHome(t)
	photos, other := h.app("photos"), h.app("other")
	token, own := photos.signIn(), photos.ownToken("")
	for _, value := range []string{token.AccessToken, token.RefreshToken, own.AccessToken} {
		h.refused(other.post(oauth.RevokePath, "token", value), 400, "invalid_grant", "another client")
		h.refused(h.Browser().Post(oauth.RevokePath, webtest.Values("client_id", "photos", "token", value)), 401, "invalid_client", "secret")
	}
	assert.True(t, h.active(token.AccessToken))
	assert.True(t, h.active(own.AccessToken))
	h.ok(photos.post(oauth.RevokePath, "token", own.AccessToken))
	assert.False(t, h.active(own.AccessToken))
}

func TestUserinfoNeedsAUsersTokenWithAScopeThatHasClaims(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for _, token := range []string{photos.signIn("api.read").AccessToken, photos.ownToken("openid").AccessToken} {
		answer := h.userinfo(token)
		h.refused(answer, 403, "insufficient_scope", "openid")
		assert.Contains(t, answer.Header.Get("WWW-Authenticate"), `error="insufficient_scope"`)
	}
}

func TestUserinfoTakesItsTokenOnceAndNeverFromTheURL(t *testing.T) {
	h := newHome(t)
	token, b := h.app("photos").signIn("openid").AccessToken, h.Browser()
	inURL := b.Get(oauth.UserinfoPath + "?access_token=" + token)
	h.refused(inURL, 401, "invalid_request", "never in the URL")
	assert.Equal(t, `Bearer realm="Latchkey"`, inURL.Header.Get("WWW-Authenticate"))
	h.refused(b.Post(oauth.UserinfoPath, webtest.Values("access_token", token), "Authorization", "Bearer "+token), 400, "invalid_request", "not in both")

	h.ok(b.Get(oauth.UserinfoPath+"?schema=openid", "Authorization", "bearer  "+token))
	h.ok(b.Send(http.MethodPost, oauth.UserinfoPath, "null", "Authorization", "Bearer "+token, "Content-Type", "application/json"))
}

func TestAnUnknownPathBesideTheEndpointsIsAJSON404(t *testing.T) {
	h := newHome(t)
	for _, path := range []string{"/oauth/userinfo/emails", "/oauth/register", "/.well-known/oauth-protected-resource"} {
		h.refused(h.Browser().Get(path, "Accept", "text/html"), 404, "not_found", "nothing")
	}
}

package oauthapi_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestAJSONTokenRequestIsAnsweredInTheOlderDialect(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for grant, body := range map[string]map[string]any{
		oauth.GrantClient:   {"scope": "api.read"},
		oauth.GrantPassword: {"scope": []string{"api.read", "api.write"}, "username": "anna", "password": webtest.Password},
		oauth.GrantCode:     {"code": photos.code("scope", "api.read"), "redirect_uri": webtest.RedirectURI, "code_verifier": nil},
		oauth.GrantRefresh:  {"refresh_token": photos.signIn("api.read").RefreshToken, "unheard_of": []int{1}},
	} {
		h.run(grant, func(t *testing.T) {
			body["grant_type"], body["client_id"], body["client_secret"] = grant, "photos", webtest.Secret
			answer := h.ok(photos.postJSON(oauth.TokenPath, body))
			checked := h.ok(h.api.postJSON(oauth.IntrospectPath, map[string]any{"access_token": answer["access_token"]}))
			assert.Equal(t, grant, checked["grant_type"])
			want := map[string]any{
				"access_token": answer["access_token"], "token_type": "Bearer", "scope": []any{"api.read"},
				"grant_type": grant, "auth_time": checked["auth_time"],
			}
			if grant == oauth.GrantClient {
				want["expires_in"], want["grantType"] = 86400.0, grant
			} else {
				assert.NotEmpty(t, answer["refresh_token"])
				want["expires_in"], want["refresh_token"] = 3600.0, answer["refresh_token"]
			}
			assert.Equal(t, want, answer)
			assert.InDelta(t, h.Now().Unix(), answer["auth_time"], 600, "in seconds")
		})
	}
}

func TestADeviceMaySendItsCredentialsInTheJSONBodyAlone(t *testing.T) {
	h := newHome(t)
	h.app("sensor", h.secretIs("garden-sensor+7"))
	answer := h.Browser().Send(http.MethodPost, oauth.TokenPath,
		`{"client_id":"sensor","client_secret":"garden-sensor+7","grant_type":"client_credentials","scope":"api.read api.write"}`,
		"Content-Type", "Application/JSON; charset=utf-8")
	assert.Equal(t, []any{"api.read", "api.write"}, h.ok(answer)["scope"])
}

func TestAFormGetsNothingOfTheOlderDialect(t *testing.T) {
	h := newHome(t)
	answer := h.ok(h.app("sensor").grant(oauth.GrantClient, "scope", "api.read"))
	delete(answer, "access_token")
	assert.Equal(t, map[string]any{"token_type": "Bearer", "expires_in": 86400.0, "scope": "api.read"}, answer)
}

func TestOnlyInvalidGrantChangesItsStatusInTheOlderDialect(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	h.refused(photos.postJSON(oauth.TokenPath, map[string]any{"grant_type": "refresh_token", "refresh_token": "stale"}), 403, "invalid_grant", "")
	h.refused(photos.postJSON(oauth.TokenPath, map[string]any{"grant_type": "refresh_token"}), 400, "invalid_request", "refresh_token")
	photos.secret = "wrong"
	h.refused(photos.postJSON(oauth.TokenPath, map[string]any{"grant_type": "client_credentials"}), 401, "invalid_client", "")
}

func TestIntrospectionByAccessTokenIsAnsweredInTheOlderDialect(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		photos := h.app("photos")
		for grant, token := range map[string]string{
			oauth.GrantCode:     photos.signIn("api.read").AccessToken,
			oauth.GrantImplicit: photos.open("response_type", "token", "scope", "api.read").Returned().Get("access_token"),
			oauth.GrantClient:   photos.ownToken("api.read").AccessToken,
		} {
			claims := jwtPart(t, token, 1)
			want := map[string]any{
				"active": true, "revocable": true, "issuer": h.URL + "/oauth/token", "grant_type": grant, "scope": []any{"api.read"},
				"jti": claims["jti"], "exp": claims["exp"], "iat": claims["iat"], "auth_time": claims["auth_time"],
				"sub": photos.ID, "client": map[string]any{"id": photos.ID, "clientId": "photos", "name": "Name of photos"},
			}
			if grant != oauth.GrantClient {
				want["sub"] = h.anna.ID
				want["user"] = map[string]any{"id": h.anna.ID, "number": float64(h.anna.Number), "username": "anna", "name": "Name of anna"}
			}
			h.Advance(10 * time.Minute)
			for _, answer := range []*webtest.Answer{
				h.api.postJSON(oauth.IntrospectPath, map[string]any{"access_token": token}), h.api.post(oauth.IntrospectPath, "access_token", token),
			} {
				got := h.ok(answer)
				assert.InDelta(t, claims["exp"].(float64)-float64(h.Now().Unix()), got["expires_in"], 120, "the time that is left")
				delete(got, "expires_in")
				assert.Equal(t, want, got)
			}
		}
	})
}

func TestAnImportedUserNumberOfZeroIsStillNamed(t *testing.T) {
	h := newHome(t)
	h.AddUser("ben", func(u *account.User) { u.Number = 0 })
	token := h.tokens(h.app("photos").withPassword("username", "ben"))
	assert.Subset(t, h.ok(h.api.post(oauth.IntrospectPath, "access_token", token.AccessToken))["user"], map[string]any{"number": 0.0})
}

func TestEveryOtherOlderIntrospectionIsAPlainUnauthorized(t *testing.T) {
	h := newHome(t)
	token := map[string]any{"access_token": h.app("sensor").ownToken("").AccessToken}
	impostor := *h.api
	impostor.secret = "wrong"
	wrongSecret := impostor.postJSON(oauth.IntrospectPath, token)
	assert.NotEmpty(t, wrongSecret.Header.Get("WWW-Authenticate"))
	lacksScope := h.app("nosy", allowed()).postJSON(oauth.IntrospectPath, token)
	h.Advance(24 * time.Hour)
	for _, answer := range []*webtest.Answer{wrongSecret, lacksScope, h.api.postJSON(oauth.IntrospectPath, token)} {
		assert.Equal(t, http.StatusUnauthorized, answer.Status)
		assert.Equal(t, "Unauthorized", answer.Body)
	}
}

func TestTheOlderRevocationTakesEitherTokenOrBothAndOnlyTheClientsOwn(t *testing.T) {
	h := newHome(t)
	photos, other := h.app("photos"), h.app("other")
	revoke := func(client *app, body map[string]any) { assert.Empty(t, h.ok(client.postJSON(oauth.RevokePath, body))) }
	first, second, third := photos.signIn(), photos.signIn(), photos.signIn()
	both := map[string]any{"access_token": first.AccessToken, "refresh_token": second.RefreshToken}

	revoke(other, both)
	assert.True(t, h.active(first.AccessToken))
	h.ok(photos.refresh(second))

	revoke(photos, both)
	assert.False(t, h.active(first.AccessToken))
	h.refused(photos.refresh(second), 400, "invalid_grant", "revoked")

	revoke(photos, map[string]any{"access_token": third.AccessToken})
	assert.False(t, h.active(third.AccessToken))
	h.ok(photos.refresh(third))
	h.ok(photos.post(oauth.RevokePath, "refresh_token", third.RefreshToken))
	h.refused(photos.refresh(third), 400, "invalid_grant", "revoked")

	photos.secret = "wrong"
	h.refused(photos.postJSON(oauth.RevokePath, both), 401, "invalid_client", "")
}

func TestAnEmptyAccessTokenIsUnauthorizedInTheOlderDialect(t *testing.T) {
	answer := newHome(t).app("old").postJSON(oauth.IntrospectPath, map[string]any{"access_token": ""})
	assert.Equal(t, 401, answer.Status)
	assert.Equal(t, "Unauthorized", answer.Body)
}

package oauthapi_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestEveryGrantGivesATokenThatAnAPIAccepts(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		photos := h.app("photos")
		config := photos.config("api.read")
		check := func(token *oauth2.Token, err error, subject string, life int, refreshable bool) {
			t.Helper()
			require.NoError(t, err)
			assert.Equal(t, "Bearer", token.TokenType)
			assert.EqualValues(t, life, token.Extra("expires_in"))
			assert.Equal(t, refreshable, token.RefreshToken != "")
			assert.Empty(t, idTokenOf(token), "openid was not asked for")
			assert.Subset(t, h.introspect(token.AccessToken), map[string]any{"active": true, "sub": subject, "scope": "api.read", "client_id": "photos"})
		}
		first := photos.signIn("api.read")
		check(first, nil, h.anna.ID, 3600, true)

		token, err := config.TokenSource(t.Context(), &oauth2.Token{RefreshToken: first.RefreshToken}).Token()
		check(token, err, h.anna.ID, 3600, true)

		token, err = config.PasswordCredentialsToken(t.Context(), "anna", webtest.Password)
		check(token, err, h.anna.ID, 3600, true)

		own := clientcredentials.Config{ClientID: "photos", ClientSecret: webtest.Secret, TokenURL: config.Endpoint.TokenURL, Scopes: config.Scopes}
		token, err = own.Token(t.Context())
		check(token, err, photos.ID, 86400, false)

		implicit := photos.open("response_type", "token", "scope", "openid api.read")
		assert.True(t, strings.HasPrefix(implicit.Header.Get("Location"), webtest.RedirectURI+"#"))
		returned := implicit.Returned()
		assert.True(t, h.active(returned.Get("access_token")))
		returned.Del("access_token")
		assert.Equal(t, webtest.Values("token_type", "Bearer", "expires_in", "3600", "scope", "openid api.read", "state", "xyz", "iss", h.URL), returned)
	})
}

func TestAGrantThatIsSwitchedOffIsRefusedAndNotAdvertised(t *testing.T) {
	t.Parallel()
	all := []any{oauth.GrantCode, oauth.GrantImplicit, oauth.GrantClient, oauth.GrantPassword, oauth.GrantRefresh, oauth.GrantDevice}
	for word, grant := range map[string]string{
		"CODE": oauth.GrantCode, "TOKEN": oauth.GrantImplicit, "CLIENT": oauth.GrantClient,
		"PASSWORD": oauth.GrantPassword, "REFRESH_TOKEN": oauth.GrantRefresh, "DEVICE": oauth.GrantDevice,
	} {
		setting := "OAUTH2_DISABLE_" + word + "_GRANT"
		t.Run(setting, func(t *testing.T) {
			h := newHome(t, setting, "true")
			photos, metadata := h.app("photos"), h.ok(h.Browser().Get("/.well-known/openid-configuration"))
			assert.ElementsMatch(t, all, append(metadata["grant_types_supported"].([]any), grant))
			switch grant {
			case oauth.GrantCode:
				h.sentBack(photos.open(), "unsupported_response_type")
				assert.Equal(t, []any{"token"}, metadata["response_types_supported"])
			case oauth.GrantImplicit:
				h.sentBack(photos.open("response_type", "token"), "unsupported_response_type")
				assert.Equal(t, []any{"code"}, metadata["response_types_supported"])
			case oauth.GrantRefresh:
				assert.Empty(t, photos.signIn().RefreshToken)
				assert.NotContains(t, h.ok(photos.withPassword()), "refresh_token")
				assert.NotContains(t, metadata["scopes_supported"], "offline_access")
			case oauth.GrantDevice:
				h.refused(photos.post(oauth.DevicePath), 400, "unsupported_grant_type", "switched off")
				assert.NotContains(t, metadata, "device_authorization_endpoint")
			}
			if grant != oauth.GrantImplicit {
				h.refused(photos.grant(grant), 400, "unsupported_grant_type", "switched off")
			}
			assert.Contains(t, h.refusals()[activity.GrantOff], setting)
		})
	}
}

func TestTheOlderGrantsNeedTheirSwitchOnTheClient(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", func(c *account.Client) { c.AllowOlderGrants = false })
	h.sentBack(photos.open("response_type", "token"), "unauthorized_client")
	h.refused(photos.withPassword(), 400, "unauthorized_client", "allowOlderGrants")
	assert.True(t, h.active(photos.signIn().AccessToken))
}

func TestThePasswordGrantTellsAStrangerNothingAboutAccounts(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	h.AddUser("ben", func(u *account.User) { u.LoginDisabled = true })
	wrong := photos.withPassword("password", "not the password")
	h.refused(wrong, 400, "invalid_grant", "username or password")
	assert.Equal(t, wrong.Body, photos.withPassword("username", "nobody").Body)
	assert.Equal(t, wrong.Body, photos.withPassword("username", "ben").Body)
	h.ok(photos.withPassword("username", "Anna "))
}

func TestAnAccessTokenIsAJWTThatThePublishedKeysVerify(t *testing.T) {
	t.Parallel()
	for _, algorithm := range []string{"ES256", "RS256"} {
		t.Run(algorithm, func(t *testing.T) {
			h := newHome(t, "OAUTH2_ACCESS_TOKEN_ALG", algorithm)
			photos := h.app("photos")
			token := photos.signIn("openid", "api.read")
			_, err := h.provider.Verifier(&oidc.Config{ClientID: h.URL, SupportedSigningAlgs: []string{algorithm}}).Verify(t.Context(), token.AccessToken)
			require.NoError(t, err)
			assert.Equal(t, "at+jwt", jwtPart(t, token.AccessToken, 0)["typ"])

			claims, checked := jwtPart(t, token.AccessToken, 1), h.introspect(token.AccessToken)
			assert.Equal(t, map[string]any{
				"iss": h.URL, "aud": h.URL, "sub": h.anna.ID, "client_id": "photos", "scope": "openid api.read",
				"jti": checked["jti"], "iat": checked["iat"], "exp": checked["exp"], "auth_time": checked["auth_time"],
			}, claims)
			assert.Equal(t, claims["exp"], photos.identity(token)["exp"], "an ID token lives as long")

			_, err = h.provider.Verifier(&oidc.Config{ClientID: "photos"}).Verify(t.Context(), token.AccessToken)
			require.Error(t, err, "an app must not take it for an ID token")
			h.sentBack(photos.open("id_token_hint", token.AccessToken), "invalid_request")
		})
	}
}

func TestTokensAreNeverCached(t *testing.T) {
	h := newHome(t)
	header := h.app("sensor").grant(oauth.GrantClient).Header
	assert.Subset(t, header, http.Header{"Cache-Control": {"no-store"}, "Pragma": {"no-cache"}, "Content-Type": {"application/json"}})
}

func TestEachLifetimeFollowsItsSetting(t *testing.T) {
	h := newHome(t, "OAUTH2_AUTH_CODE_EXPIRES_IN_SECONDS", "1000", "OAUTH2_TOKEN_EXPIRES_IN_SECONDS", "2000",
		"OAUTH2_CLIENT_TOKEN_EXPIRES_IN_SECONDS", "3000", "OAUTH2_REFRESH_TOKEN_EXPIRES_IN_SECONDS", "4000")
	photos := h.app("photos")
	early, late, user, own := photos.code(), photos.code(), photos.signIn(), photos.ownToken("")

	h.Advance(900 * time.Second)
	h.ok(photos.redeem(early))
	h.Advance(1000 * time.Second)
	h.refused(photos.redeem(late), 400, "invalid_grant", "expired")
	assert.True(t, h.active(user.AccessToken))
	h.Advance(1000 * time.Second)
	assert.False(t, h.active(user.AccessToken))
	assert.True(t, h.active(own.AccessToken))
	h.Advance(1000 * time.Second)
	assert.False(t, h.active(own.AccessToken))
	require.NoError(t, h.DB.Prune(t.Context(), h.Now()))
	h.ok(photos.refresh(user))
	h.Advance(100 * time.Second)
	h.refused(photos.refresh(user), 400, "invalid_grant", "expired")
}

func TestAClientsTokenCanBeMeantForAProtectedSite(t *testing.T) {
	h := newHome(t)
	sensor := h.app("sensor")
	h.app("notes", func(c *account.Client) { c.ProtectedSite = "https://notes.example" })
	token := h.tokens(sensor.grant(oauth.GrantClient, "resource", "https://notes.example/"))
	assert.Equal(t, "https://notes.example", jwtPart(t, token.AccessToken, 1)["aud"])
	assert.Equal(t, "https://notes.example", h.ok(sensor.post(oauth.IntrospectPath, "token", token.AccessToken))["aud"])
	twice := url.Values{"grant_type": {oauth.GrantClient}, "resource": {notesSite, notesSite + "/"}}
	token = h.tokens(h.Browser().Post(oauth.TokenPath, twice, "Authorization", sensor.basic()))
	assert.Equal(t, notesSite, jwtPart(t, token.AccessToken, 1)["aud"])
	h.app("wiki", protecting(wikiSite))
	for _, resource := range []string{"https://other.example", "no address", " ", notesSite + " " + wikiSite} {
		h.refused(sensor.grant(oauth.GrantClient, "resource", resource), 400, "invalid_target", "protected site")
	}
	ignored := h.tokens(sensor.withPassword("resource", "https://other.example"))
	assert.Equal(t, h.URL, h.introspect(ignored.AccessToken)["aud"])
}

func TestARunningAppVerifiesTokensFromBothSidesOfAKeyRotation(t *testing.T) {
	h := newHome(t, "OAUTH2_SIGNING_KEY_ROTATE_SEC", "864000")
	photos := h.app("photos")
	first := h.tokens(photos.withPassword("scope", "openid"))
	photos.identity(first) // go-oidc now holds the first key set

	h.Advance(9*24*time.Hour + time.Hour)
	h.ok(h.Browser().Get(oauth.JWKSPath))
	h.Advance(24*time.Hour - 10*time.Minute)
	before := h.tokens(photos.refresh(first))
	h.Advance(20 * time.Minute)
	after := h.tokens(photos.refresh(first))

	assert.NotEqual(t, jwtPart(t, idTokenOf(before), 0)["kid"], jwtPart(t, idTokenOf(after), 0)["kid"])
	photos.identity(after)
	photos.identity(before)
	assert.True(t, h.active(before.AccessToken))
}

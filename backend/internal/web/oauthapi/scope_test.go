package oauthapi_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestEachAuthScopeAllowsItsOwnEndpointsAndNoOthers(t *testing.T) {
	h := newHome(t)
	for scope, may := range map[string]struct{ introspect, own, users bool }{
		"auth.info":   {introspect: true},
		"auth.client": {introspect: true, own: true},
		"auth.token":  {introspect: true, users: true},
		"api.read":    {},
	} {
		h.run(scope, func(t *testing.T) {
			client := h.app(scope, allowed(scope))
			check := func(may bool, answer *webtest.Answer, status int, lacking string) {
				t.Helper()
				if may {
					h.ok(answer)
				} else {
					h.refused(answer, status, "unauthorized_client", lacking)
				}
			}
			check(may.introspect, client.post(oauth.IntrospectPath, "token", "any"), 403, "auth.info")
			check(may.own, client.grant(oauth.GrantClient), 400, "auth.client")
			check(may.users, client.withPassword(), 400, "auth.token")
			check(may.users, client.post(oauth.DevicePath), 400, "auth.token")
			if may.users {
				client.signIn()
				return
			}
			h.sentBack(client.open(), "unauthorized_client")
			h.sentBack(client.open("response_type", "token"), "unauthorized_client")
			check(false, client.redeem("any"), 400, "auth.token")
			check(false, client.grant(oauth.GrantRefresh), 400, "auth.token")
		})
	}
}

func TestAUsersTokenHasWhatWasAskedForAndAllowedAndHeld(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for name, c := range map[string]struct{ asked, granted string }{
		"a role that the user lacks is dropped":   {"api.read api.write", "api.read"},
		"a role that the client lacks is dropped": {"user.password api.read", "api.read"},
		"the client's own permissions are too":    {"auth.token auth.client", "auth.none"},
		"no scope goes on":                        {"", "auth.none"},
		"an unknown scope goes on":                {"openid foo", "openid"},
		"identity scopes are no roles":            {"openid profile email groups offline_access", "openid profile email groups offline_access"},
		"commas separate":                         {"openid,profile, api.read", "openid profile api.read"},
		"spaces that were encoded twice separate": {"openid+profile", "openid profile"},
		"repeats and stray spaces are tidied":     {" api.read  api.read\t", "api.read"},
		"case matters":                            {"API.READ OpenID", "auth.none"},
	} {
		h.run(name, func(t *testing.T) {
			token := photos.finish(photos.open("scope", c.asked))
			assert.Equal(t, c.granted, token.Extra("scope"))
			assert.Equal(t, c.granted, h.introspect(token.AccessToken)["scope"])
			assert.Equal(t, c.granted, photos.open("scope", c.asked, "response_type", "token").Returned().Get("scope"))
			assert.Equal(t, c.granted, h.ok(photos.withPassword("scope", c.asked))["scope"])
		})
	}
}

func TestAClientsTokenHasWhatWasAskedForAndAllowed(t *testing.T) {
	h := newHome(t)
	sensor := h.app("sensor")
	for asked, granted := range map[string]string{
		"api.write api.read": "api.write api.read", "api.write user.admin": "api.write", "openid profile": "auth.none", "": "auth.none",
	} {
		assert.Equal(t, granted, sensor.ownToken(asked).Extra("scope"))
	}
}

func TestATokenWithUserAdminDoesNotOpenTheEditor(t *testing.T) {
	h := newHome(t)
	h.EditUser(h.anna.ID, webtest.Roles("user.admin"))
	token := h.app("photos", allowed("auth.token", "user.admin")).signIn("user.admin")
	require.Equal(t, "user.admin", token.Extra("scope"))
	assert.Equal(t, http.StatusUnauthorized, h.Browser().Get("/panel/api/users", "Authorization", "Bearer "+token.AccessToken).Status)
}

func TestEachScopeGivesItsClaimsInTheIDTokenAndAtUserinfoAlike(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for scope, want := range map[string]map[string]any{
		"api.read": {},
		"profile":  {"name": "Name of anna", "given_name": "Name of", "family_name": "anna", "preferred_username": "anna"},
		"email":    {"email": "anna@home.invalid", "email_verified": true},
		"groups":   {"groups": []any{"api.read"}}, // and not user.password, which is none of this app's business
	} {
		want["sub"] = h.anna.ID
		token := photos.signIn("openid", scope)
		assert.Equal(t, want, h.ok(h.userinfo(token.AccessToken)))
		claims := photos.identity(token)
		for _, name := range []string{"iss", "aud", "iat", "exp", "auth_time", "at_hash", "sid"} {
			delete(claims, name)
		}
		assert.Equal(t, want, claims)
	}
}

func TestGroupsAreTheRolesOfThisMomentAndAlwaysAList(t *testing.T) {
	h := newHome(t)
	token := h.app("photos").signIn("openid", "groups")
	h.EditUser(h.anna.ID, webtest.Roles())
	assert.Equal(t, []any{}, h.ok(h.userinfo(token.AccessToken))["groups"])
}

func TestAnAppThatNeedsAVerifiedEmailGetsTheStandInAddress(t *testing.T) {
	h := newHome(t, "OIDC_EMAIL_DOMAIN", "family.example")
	photos := h.app("photos")
	for username, email := range map[string]string{
		"Ben": "ben@family.example", "Cara@Mail.example": "cara@mail.example", "dan@home": "dan+home@family.example",
	} {
		h.AddUser(username)
		token := h.tokens(photos.withPassword("username", username, "scope", "openid email"))
		info, err := h.provider.UserInfo(t.Context(), oauth2.StaticTokenSource(token))
		require.NoError(t, err)
		assert.Equal(t, email, info.Email)
		assert.True(t, info.EmailVerified)
	}
}

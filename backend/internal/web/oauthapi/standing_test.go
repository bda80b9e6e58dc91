package oauthapi_test

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestAUserWhoLosesAccessLosesItEverywhereAtOnce(t *testing.T) {
	onBothDatabases(t, func(_ *testing.T, h *home) {
		photos := h.app("photos", func(c *account.Client) { c.RequiredRole = []string{"api.read", "api.write"} })
		for name, lose := range map[string]func(*account.User){
			"disabled": func(u *account.User) { h.EditUser(u.ID, func(u *account.User) { u.LoginDisabled = true }) },
			"deleted":  func(u *account.User) { require.NoError(h.T, h.DB.DeleteUser(h.T.Context(), u, h.Now())) },
			"roleless": func(u *account.User) { h.EditUser(u.ID, webtest.Roles("other")) },
			"expired": func(u *account.User) {
				h.EditUser(u.ID, func(u *account.User) { u.ExpiresAt = h.Now().Add(20 * time.Second) })
				h.Advance(20 * time.Second)
			},
		} {
			h.run(name, func(t *testing.T) {
				user := h.AddUser(name)
				b, device := h.SignedIn(name), photos.startDevice()
				token, code := photos.finish(b.Get(photos.link())), photos.codeOf(b.Get(photos.link()))
				b.Submit(b.Get(device.VerificationURIComplete), "/device", "allow", "Allow")
				require.True(t, h.active(token.AccessToken))

				lose(user)
				assert.False(t, h.active(token.AccessToken))
				assert.Equal(t, 401, h.api.post(oauth.IntrospectPath, "access_token", token.AccessToken).Status)
				h.refused(h.userinfo(token.AccessToken), 401, "invalid_token", "")
				for _, answer := range []*webtest.Answer{photos.refresh(token), photos.redeem(code), photos.poll(device), photos.withPassword("username", name)} {
					h.refused(answer, 400, "invalid_grant", "")
				}
				assert.Empty(t, b.Get(photos.link()).Header.Get("Location"))
			})
		}
	})
}

func TestAClientThatIsDisabledOrDeletedStopsEverywhereAtOnce(t *testing.T) {
	onBothDatabases(t, func(_ *testing.T, h *home) {
		for cause, stop := range map[string]func(*app){
			"disabled": func(a *app) { h.EditClient(a.ID, func(c *account.Client) { c.ClientDisabled = true }) },
			"unknown":  func(a *app) { require.NoError(h.T, h.DB.DeleteClient(h.T.Context(), a.ID, h.Now())) },
		} {
			h.run(cause, func(t *testing.T) {
				client := h.app(cause)
				token, own, code, device := client.signIn("openid"), client.ownToken(""), client.code(), client.startDevice()
				consent := client.open("prompt", "consent")

				stop(client)
				assert.False(t, h.active(token.AccessToken))
				assert.False(t, h.active(own.AccessToken))
				h.refused(h.userinfo(token.AccessToken), 401, "invalid_token", "")
				for _, answer := range []*webtest.Answer{
					client.refresh(token), client.redeem(code), client.withPassword(), client.grant(oauth.GrantClient), client.poll(device),
					client.post(oauth.DevicePath), client.post(oauth.IntrospectPath, "token", "any"), client.post(oauth.RevokePath, "token", "any"),
				} {
					h.refused(answer, 401, "invalid_client", cause)
				}
				h.shown(client.open(), "_client")
				h.shown(h.phone().Submit(consent, consentAction), "_client")
				assert.Equal(t, http.StatusBadRequest, h.phone().Get(device.VerificationURIComplete).Status)
			})
		}
	})
}

func TestEnablingAUserOrClientAgainRevivesNoToken(t *testing.T) {
	h := newHome(t)
	photos, sensor := h.app("photos"), h.app("sensor")
	token, own := photos.signIn(), sensor.ownToken("")
	for _, off := range []bool{true, false} {
		h.EditUser(h.anna.ID, func(u *account.User) { u.LoginDisabled = off })
		h.EditClient(sensor.ID, func(c *account.Client) { c.ClientDisabled = off })
	}
	assert.False(t, h.active(token.AccessToken))
	assert.False(t, h.active(own.AccessToken))
	h.refused(photos.refresh(token), 400, "invalid_grant", "revoked")
}

func TestNoTokenOutlivesItsUser(t *testing.T) {
	h := newHome(t)
	photos, end := h.app("photos"), h.Now().Add(30*time.Minute)
	before := photos.signIn()
	h.EditUser(h.anna.ID, func(u *account.User) { u.ExpiresAt = end })
	after := photos.signIn("openid")

	assert.LessOrEqual(t, after.ExpiresIn, int64(1800))
	for _, claims := range []map[string]any{
		jwtPart(t, after.AccessToken, 1), photos.identity(after), h.introspect(before.AccessToken),
		h.ok(photos.post(oauth.IntrospectPath, "token", after.RefreshToken, "token_type_hint", "refresh_token")),
	} {
		assert.EqualValues(t, end.Unix(), claims["exp"])
	}
}

func TestAUserWithoutTheRequiredRoleIsToldSoAndCanTakeTheRefusalBack(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", func(c *account.Client) { c.RequiredRole = []string{"family", "friends"} })
	page := photos.open()
	assert.Equal(t, http.StatusForbidden, page.Status)
	link := regexp.MustCompile(`href="(https://app\.example/[^"]+)"`).FindStringSubmatch(page.Body)
	require.NotNil(t, link, page.Body)
	back, err := url.Parse(html.UnescapeString(link[1]))
	require.NoError(t, err)
	assert.Subset(t, back.Query(), webtest.Values("error", "access_denied", "state", "xyz"))
	assert.JSONEq(t, `{"required":["family","friends"]}`, h.refusals()["missing_role"])

	h.sentBack(photos.open("prompt", "none"), "access_denied")
	assert.Equal(t, "access_denied", photos.open("response_mode", "form_post").Form(webtest.RedirectURI).Get("error"))
	assert.NotContains(t, photos.open("response_type", "token").Body, "access_token")

	h.EditUser(h.anna.ID, webtest.Roles("friends"))
	assert.True(t, h.active(photos.signIn().AccessToken))
}

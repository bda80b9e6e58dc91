package oauthapi_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func (a *app) startDevice(scopes ...string) *oauth2.DeviceAuthResponse {
	a.h.T.Helper()
	device, err := a.config(scopes...).DeviceAuth(a.h.T.Context(), oauth2.SetAuthURLParam("client_secret", a.secret))
	require.NoError(a.h.T, err)
	return device
}

func (a *app) poll(device *oauth2.DeviceAuthResponse) *webtest.Answer {
	return a.grant(oauth.GrantDevice, "device_code", device.DeviceCode)
}

// answerDevice has Anna press a button, allow or cancel.
func (h *home) answerDevice(device *oauth2.DeviceAuthResponse, button string) *webtest.Answer {
	h.T.Helper()
	return h.phone().Submit(h.phone().Get(device.VerificationURIComplete), "/device", button, "pressed")
}

func TestATVSignsInByCode(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		tv, phone := h.app("tv", webtest.Public), h.Browser()
		device := tv.startDevice("openid", "api.read", "api.write")
		assert.Regexp(t, `^[BCDFGHJKLMNPQRSTVWXZ]{4}-[BCDFGHJKLMNPQRSTVWXZ]{4}$`, device.UserCode)
		assert.Equal(t, h.URL+"/device", device.VerificationURI)
		assert.EqualValues(t, 5, device.Interval)

		page := phone.SignIn(phone.Get(device.VerificationURIComplete), "anna", webtest.Password)
		assert.Contains(t, page.Body, "Name of tv")
		assert.Contains(t, page.Body, device.UserCode)
		h.refused(tv.poll(device), 400, "authorization_pending", "not answered") // though the client is trusted

		assert.Contains(t, phone.Submit(page, "/device", "allow", "Allow").Body, "is signed in")
		token := h.tokens(tv.poll(device))
		assert.Equal(t, h.anna.ID, tv.identity(token)["sub"])
		assert.Equal(t, "openid api.read", h.introspect(token.AccessToken)["scope"])
		h.refused(tv.poll(device), 400, "invalid_grant", "used")
		h.ok(tv.refresh(token))
	})
}

type roundTripper func(*http.Request) (*http.Response, error)

func (f roundTripper) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

func TestALibraryThatSendsEachPollTwiceIsNotSlowedDown(t *testing.T) {
	h := newHome(t)
	tv := h.app("tv", webtest.Public)
	device := tv.startDevice("api.read")
	device.Interval = 1 // the least that the library will wait

	var heard []string
	listening := &http.Client{Transport: roundTripper(func(r *http.Request) (*http.Response, error) {
		response, err := http.DefaultTransport.RoundTrip(r)
		require.NoError(t, err)
		text, _ := io.ReadAll(response.Body)
		response.Body = io.NopCloser(strings.NewReader(string(text)))
		var body struct{ Error string }
		require.NoError(t, json.Unmarshal(text, &body))
		if heard = append(heard, body.Error); len(heard) == 2 {
			h.answerDevice(device, "allow")
		}
		return response, nil
	})}
	token, err := tv.config().DeviceAccessToken(oidc.ClientContext(t.Context(), listening), device)
	require.NoError(t, err)
	assert.True(t, h.active(token.AccessToken))
	assert.Equal(t, []string{"authorization_pending", "authorization_pending", ""}, heard)
}

func TestADeviceThatPollsTooFastIsSlowedButOneThatIsALittleEarlyNever(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		tv := h.app("tv", webtest.Public)
		device := tv.startDevice()
		h.refused(tv.poll(device), 400, "authorization_pending", "")
		h.Advance(-time.Minute) // so that no delay of the test's own makes up an interval
		h.refused(tv.poll(device), 400, "slow_down", "interval")
		h.Advance(time.Minute)
		for range 5 {
			h.Advance(4900 * time.Millisecond)
			assert.Equal(t, "authorization_pending", tv.poll(device).JSON()["error"])
		}
	})
}

func TestADeviceHearsOfADenialAndOfExpiry(t *testing.T) {
	h := newHome(t)
	tv := h.app("tv", webtest.Public)
	denied, ignored, late := tv.startDevice(), tv.startDevice(), tv.startDevice()
	assert.Contains(t, h.answerDevice(denied, "cancel").Body, "was not signed in")
	h.refused(tv.poll(denied), 400, "access_denied", "did not allow")

	h.answerDevice(late, "allow")
	h.Advance(10 * time.Minute)
	h.refused(tv.poll(ignored), 400, "expired_token", "expired")
	h.refused(tv.poll(late), 400, "expired_token", "expired")
	assert.Contains(t, h.phone().Get(ignored.VerificationURIComplete).Body, "No device is waiting")
}

func TestADeviceCodeServesOnlyItsClientAndOnlyOnce(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		tv := h.app("tv", webtest.Public)
		device := tv.startDevice()
		h.answerDevice(device, "allow")
		h.refused(h.app("other").poll(device), 400, "invalid_grant", "another client")
		h.refused(tv.grant(oauth.GrantDevice, "device_code", device.UserCode), 400, "invalid_grant", "unknown")
		answers := h.atOnce(10, oauth.TokenPath, webtest.Values("client_id", "tv", "grant_type", oauth.GrantDevice, "device_code", device.DeviceCode))
		assert.Len(t, answers[http.StatusOK], 1)
		assert.Len(t, answers[http.StatusBadRequest], 9)
	})
}

func TestADeviceWithASecretMustSendIt(t *testing.T) {
	h := newHome(t)
	h.app("tv")
	h.refused(h.Browser().Post(oauth.DevicePath, webtest.Values("client_id", "tv")), 401, "invalid_client", "secret")
}

func TestAUserCodeIsReadInAnyCaseWithOrWithoutItsDash(t *testing.T) {
	h := newHome(t)
	code := h.app("tv").startDevice().UserCode
	for _, dash := range []string{"-", "", " ", "–"} {
		typed := " " + strings.ToLower(code[:4]) + dash + code[5:]
		page := h.phone().Submit(h.phone().Get("/device"), "/device", "user_code", typed)
		assert.Equal(t, code, page.Form("/device").Get("user_code"), typed)
	}
}

func TestOnlyAPressOnOurOwnPageLetsADeviceIn(t *testing.T) {
	h := newHome(t)
	tv := h.app("tv")
	device := tv.startDevice()
	form := h.phone().Get(device.VerificationURIComplete + "&allow=Allow").Form("/device")
	form.Set("allow", "Allow")
	assert.Equal(t, http.StatusForbidden, h.phone().Post("/device", form, "Sec-Fetch-Site", "same-site").Status)
	form.Del("_csrf")
	assert.Equal(t, http.StatusForbidden, h.phone().Post("/device", form).Status)
	h.refused(tv.poll(device), 400, "authorization_pending", "")
}

func TestASecondPressOnTheDevicePageIsExplainedAndChangesNothing(t *testing.T) {
	h := newHome(t)
	tv := h.app("tv")
	device := tv.startDevice()
	page := h.phone().Get(device.VerificationURIComplete)
	h.phone().Submit(page, "/device", "allow", "Allow")
	for _, button := range []string{"allow", "cancel"} {
		assert.Contains(t, h.phone().Submit(page, "/device", button, "pressed").Body, "already answered")
	}
	h.ok(tv.poll(device))
}

func TestAUserWithoutTheRoleCannotLetADeviceInButAnotherStillCan(t *testing.T) {
	h := newHome(t)
	h.AddUser("ben", webtest.Roles())
	tv, ben := h.app("tv", func(c *account.Client) { c.RequiredRole = []string{"api.read"} }), h.SignedIn("ben")
	device := tv.startDevice()
	assert.Equal(t, http.StatusForbidden, ben.Submit(ben.Get("/device"), "/device", "user_code", device.UserCode, "allow", "Allow").Status)
	h.answerDevice(device, "allow")
	assert.Equal(t, h.anna.ID, h.introspect(h.tokens(tv.poll(device)).AccessToken)["sub"])
}

func TestGuessingUserCodesIsThrottledForTheGuesserAlone(t *testing.T) {
	h := newHome(t, "LIMITS_PASSWORD_RATE_LIMIT_COUNT", "3", "LIMITS_PASSWORD_RATE_LIMIT_MS", "300000")
	h.AddUser("ben")
	device, ben := h.app("tv").startDevice(), h.SignedIn("ben")
	guess := func(code string) int { return ben.Get("/device?user_code=" + url.QueryEscape(code)).Status }
	for range 3 {
		assert.Equal(t, http.StatusOK, guess(device.UserCode), "a right code neither counts nor clears the count")
		assert.Equal(t, http.StatusBadRequest, guess("AAAA-AAAA"))
	}
	assert.Equal(t, http.StatusTooManyRequests, guess(device.UserCode))
	assert.Equal(t, http.StatusOK, h.phone().Get(device.VerificationURIComplete).Status)
	h.Advance(5 * time.Minute)
	assert.Equal(t, http.StatusOK, guess(device.UserCode))
}

func TestOneAddressCannotPileUpDeviceCodes(t *testing.T) {
	h := newHome(t)
	tv := h.app("tv", webtest.Public)
	for range 50 {
		tv.startDevice()
	}
	h.refused(tv.post(oauth.DevicePath), 429, "slow_down", "too many")
	h.Advance(10 * time.Minute)
	tv.startDevice()
}

func TestManyAddressesCannotPileUpDeviceCodesNorKeepTheHomesTVOut(t *testing.T) {
	h := newHome(t, "SERVER_TRUSTED_PROXIES", "127.0.0.1")
	h.app("tv", webtest.Public)
	b := h.Browser()
	ask := func(address string, header ...string) int {
		return b.Post(oauth.DevicePath, webtest.Values("client_id", "tv"), append(header, "X-Forwarded-For", address)...).Status
	}
	flood := func(addresses string) map[int]int {
		statuses := map[int]int{}
		for i := range 510 {
			statuses[ask(fmt.Sprintf(addresses, i))]++
		}
		return statuses
	}
	assert.Equal(t, map[int]int{200: 500, 429: 10}, flood("2001:db8:0:%x::1"))
	assert.Equal(t, 429, ask("192.168.1.20", "Origin", "https://other.example"), "from a page that a relative opened")
	assert.Equal(t, 429, ask("203.0.113.7, 172.18.0.3"), "by a proxy's private address")
	assert.Equal(t, 200, ask("192.168.1.20"))

	b.Header.Set("X-Forwarded-For", "198.51.100.7")
	b.SignIn(b.Get("/login"), "anna", webtest.Password)
	assert.Equal(t, 200, ask("198.51.100.7"), "by the home's public address")
	assert.Equal(t, map[int]int{200: 498, 429: 12}, flood("fd00:0:0:%x::1"))
}

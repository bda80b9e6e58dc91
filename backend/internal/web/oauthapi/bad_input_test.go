package oauthapi_test

import (
	"maps"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

// spoiled returns copies of a request with one parameter made bad, by the words that must name the fault.
func spoiled(request url.Values, name string) map[string]url.Values {
	with := func(values ...string) url.Values {
		changed := maps.Clone(request)
		changed[name] = values
		return changed
	}
	value := request.Get(name)
	return map[string]url.Values{
		name + " was sent more than once":          with(value, value),
		name + " holds a NUL byte":                 with(value + "\x00"),
		name + " holds a NUL byte or is not UTF-8": with(value + "\xff\xfe"),
	}
}

func TestARepeatedOrUnstorableParameterIsRefusedByName(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		photos, b := h.app("photos"), h.Browser()
		for _, c := range []struct {
			path  string
			pairs []string
		}{
			{oauth.TokenPath, []string{"grant_type", oauth.GrantCode, "code", "c", "redirect_uri", "r", "code_verifier", "v"}},
			{oauth.TokenPath, []string{"grant_type", oauth.GrantPassword, "username", "anna", "password", "p", "scope", "s"}},
			{oauth.TokenPath, []string{"grant_type", oauth.GrantRefresh, "refresh_token", "r"}},
			{oauth.TokenPath, []string{"grant_type", oauth.GrantDevice, "device_code", "d"}},
			{oauth.IntrospectPath, []string{"token", "t", "token_type_hint", "h"}},
			{oauth.RevokePath, []string{"token", "t"}},
			{oauth.DevicePath, []string{"scope", "s"}},
			{oauth.UserinfoPath, []string{"access_token", "t"}},
		} {
			request := webtest.Values(append(c.pairs, "client_id", "photos", "client_secret", webtest.Secret)...)
			for name := range request {
				for cause, bad := range spoiled(request, name) {
					h.refused(b.Post(c.path, bad), 400, "invalid_request", cause)
				}
			}
		}
		for path, request := range map[string]url.Values{
			oauth.AuthorizePath: photos.request("nonce", "n", "login_hint", "anna", "code_challenge", sampleChallenge, "prompt", "none"),
			oauth.LogoutPath:    webtest.Values("client_id", "photos", "id_token_hint", "h", "post_logout_redirect_uri", "u", "state", "s"),
		} {
			for name := range request {
				for cause, bad := range spoiled(request, name) {
					h.shown(h.phone().Get(path+"?"+bad.Encode()), cause)
					h.shown(h.phone().Post(path, bad), cause)
				}
			}
		}
		for _, bad := range spoiled(webtest.Values("user_code", "BCDF"), "user_code") {
			h.shown(h.phone().Get("/device?"+bad.Encode()), "invalid_request")
		}
		for _, credentials := range []string{"photos\x00:s", "photos%00:s", "photos%ff:s", "photos\xff:s", "photos:\x00\xff"} {
			h.refused(b.Post(oauth.TokenPath, nil, "Authorization", basicOf(credentials)), 401, "invalid_client", "")
		}
		h.refused(h.userinfo("\xff\xfe"), 401, "invalid_token", "")
		assert.NotEmpty(t, h.refusals(), "and the log of them can be written")
	})
}

func TestOddButStorableTextNeverCausesAServerError(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		photos := h.app("photos")
		for _, odd := range []string{`'); DROP TABLE lk_users; --`, "$1 ? %s \\", "a\r\nSet-Cookie: b=c", "\uFFFD\u202E😀", "xxxxxxxü" + strings.Repeat("é", 1500)} {
			h.shown(photos.open("client_id", odd), "not registered")
			h.shown(photos.open("redirect_uri", odd), "not registered")
			h.refused(photos.grant(odd), 400, "unsupported_grant_type", "")
			h.refused(photos.redeem(odd), 400, "invalid_grant", "")
			h.refused(photos.grant(oauth.GrantClient, "resource", odd), 400, "invalid_target", "")
			assert.False(t, h.active(odd))
			assert.Equal(t, "auth.none", h.ok(photos.withPassword("scope", odd))["scope"])
			photos.startDevice(odd)

			answer := photos.open("state", odd, "nonce", odd)
			assert.Equal(t, odd, answer.Returned().Get("state"))
			assert.Equal(t, odd, photos.identity(photos.finish(answer))["nonce"])
		}
		assert.NotEmpty(t, h.refusals(), "and the log of them can be written")
	})
}

func TestABodyOfTheWrongShapeIsRefusedWithItsCause(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		photos := h.app("photos")
		const jsonType, form = "application/json", "grant_type=client_credentials&token=t"
		for _, c := range []struct{ contentType, body, cause string }{
			{jsonType, `{"grant_type":7}`, "grant_type must be a JSON string"},
			{jsonType, `{"client_id":{"a":1}}`, "client_id must be a JSON string"},
			{jsonType, `{"access_token":["a"]}`, "access_token must be a JSON string"},
			{jsonType, `{"password":true}`, "password must be a JSON string"},
			{jsonType, `{"scope":["a",1]}`, "scope must be a JSON string"},
			{jsonType, `{"token":"a","\u0074oken":"b"}`, "token was sent more than once"},
			{jsonType, `{"username":"a\u0000"}`, "username holds a NUL"},
			{jsonType, "{\"username\":\"\xff\"}", "UTF-8"},
			{jsonType, `[]`, "one JSON object"},
			{jsonType, `null`, "one JSON object"},
			{jsonType, `{"token":"a"`, "one JSON object"},
			{jsonType, `{}{}`, "one JSON object"},
			{jsonType, `{"a":` + strings.Repeat("[", 20000), "one JSON object"},
			{jsonType, form, "one JSON object"},
			{formType, "token=%zz", "percent-encoded"},
			{formType, "scope=" + strings.Repeat("a", 5000), "longer than 4 KB"},
			{"", form, "Content-Type"},
			{"text/plain", form, "Content-Type"},
			{"application/xml", "<a/>", "Content-Type"},
			{"multipart/form-data; boundary=b", "--b\r\nbroken", "Content-Type"},
			{";;;", form, "Content-Type"},
		} {
			for _, path := range []string{oauth.TokenPath, oauth.IntrospectPath, oauth.RevokePath, oauth.DevicePath} {
				answer := h.Browser().Send(http.MethodPost, path, c.body, "Content-Type", c.contentType, "Authorization", photos.basic())
				h.refused(answer, 400, "invalid_request", c.cause)
			}
		}
		h.shown(h.phone().Send(http.MethodPost, oauth.AuthorizePath, `{}`, "Content-Type", jsonType), "Content-Type")
		h.ok(h.Browser().Send(http.MethodPost, oauth.TokenPath, form+"&x=1&x=%00&", "Content-Type", formType+";charset=UTF-8", "Authorization", photos.basic()))
	})
}

func TestTheAdminLearnsOfARequestThatCouldNotBeRead(t *testing.T) {
	h := newHome(t)
	h.Browser().Send(http.MethodPost, oauth.TokenPath, "client_secret=hush", "Content-Type", "text/plain")
	h.Browser().Get(oauth.AuthorizePath + "?state=hush&state=hush")
	logged := h.refusals()[activity.BadRequest]
	assert.Contains(t, logged, "Content-Type")
	assert.Contains(t, logged, "state was sent more than once")
	assert.NotContains(t, logged, "hush")
}

func TestAMissingParameterIsNamed(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for grant, name := range map[string]string{
		"": "grant_type", oauth.GrantCode: "code", oauth.GrantRefresh: "refresh_token", oauth.GrantPassword: "username", oauth.GrantDevice: "device_code",
	} {
		h.refused(photos.grant(grant), 400, "invalid_request", name+" is missing")
	}
	h.refused(photos.post(oauth.IntrospectPath), 400, "invalid_request", "token is missing")
	h.refused(photos.post(oauth.RevokePath), 400, "invalid_request", "token is missing")
	h.refused(photos.grant(oauth.GrantImplicit), 400, "unsupported_grant_type", "grant_type")
}

func TestTheURLOfATokenRequestIsNeverRead(t *testing.T) {
	h := newHome(t)
	sensor := h.app("sensor")
	inURL := oauth.TokenPath + "?grant_type=client_credentials&scope=api.write&client_id=sensor&client_secret=" + webtest.Secret
	h.refused(h.Browser().Post(inURL, nil), 400, "invalid_request", "belong in the body")
	h.refused(h.Browser().Get(inURL), 405, "invalid_request", "method")
	h.refused(h.Browser().Post(inURL, webtest.Values("grant_type", oauth.GrantClient)), 401, "invalid_client", "")
	assert.Equal(t, "api.read", h.ok(sensor.post(inURL, "grant_type", oauth.GrantClient, "scope", "api.read"))["scope"])
}

func TestALongRequestEitherSurvivesTheSignInOrIsRefusedAtTheStart(t *testing.T) {
	h := newHome(t)
	photos, b := h.app("photos", asksConsent), h.Browser()
	state := strings.Repeat("s", 7900)
	consent := b.SignIn(b.Get(photos.link("state", state)), "anna", webtest.Password)
	require.Equal(t, state, b.Submit(consent, consentAction).Returned().Get("state"))
	for _, tooLong := range []string{state + state, strings.Repeat("<", 7000)} {
		h.shown(h.Browser().Get(photos.link("state", tooLong)), "longer than 8 KB")
	}
}

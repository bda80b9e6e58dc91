package oauthapi_test

import (
	"encoding/base64"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func (h *home) secretIs(secret string) func(*account.Client) {
	return func(c *account.Client) { c.SealedSecret = h.Box.SealClientSecret(c.ID, secret) }
}

func TestClientCredentialsAreReadAsRealClientsSendThem(t *testing.T) {
	h := newHome(t)
	for id, secret := range map[string]string{"a-b": "s:with:colons", "c": "foo+bar", "d@home": "100%sure", "e": "Grüne-Tür", "f": "???>>>~~"} {
		h.app(id, h.secretIs(secret))
	}
	h.app("mobile", webtest.Public)
	for name, c := range map[string]struct {
		header, id, secret string
		refusal            string
	}{
		"Basic is split at the first colon, then form-decoded": {header: basicOf("a%2Db:s%3Awith:colons")},
		"a secret that was not encoded is tried as sent":       {header: basicOf("c:foo+bar")},
		"so is one that cannot be decoded":                     {header: basicOf("d@home:100%sure")},
		"an encoded plus is a plus":                            {header: basicOf("c:foo%2Bbar")},
		"Basic may be UTF-8":                                   {header: basicOf("e:Grüne-Tür")},
		"Basic may be Latin-1":                                 {header: basicOf("e:Gr\xfcne-T\xfcr")},
		"Basic may be base64url without padding":               {header: "basic " + base64.RawURLEncoding.EncodeToString([]byte("f:???>>>~~"))},
		"the same secret may be in header and body":            {header: basicOf("c:foo%2Bbar"), id: "c", secret: "foo+bar"},
		"the body may repeat only the client":                  {header: basicOf("c:foo+bar"), id: "c"},
		"the header may name only the client":                  {header: basicOf("c:"), secret: "foo+bar"},
		"an empty Basic is no header":                          {header: basicOf(":"), id: "c", secret: "foo+bar"},
		"a leftover bearer token is passed over":               {header: "Bearer stale", id: "c", secret: "foo+bar"},
		"a public client may send Basic without a secret":      {header: basicOf("mobile:")},
		"a public client may send only its ID":                 {id: "mobile"},

		"differing secrets are refused":               {header: basicOf("c:foo+bar"), secret: "other", refusal: "invalid_request"},
		"differing clients are refused":               {header: basicOf("c:foo+bar"), id: "mobile", refusal: "invalid_request"},
		"a confidential client needs its secret":      {header: basicOf("c:"), refusal: "invalid_client"},
		"a public client has no secret to send":       {header: basicOf("mobile:made-up"), refusal: "invalid_client"},
		"a clientId is matched exactly":               {header: basicOf("C:foo+bar"), refusal: "invalid_client"},
		"a secret in the body is not decoded again":   {id: "c", secret: "foo%2Bbar", refusal: "invalid_client"},
		"a broken header does not yield to the body":  {header: "Basic !", id: "c", secret: "foo+bar", refusal: "invalid_client"},
		"Basic without a colon names no client":       {header: basicOf("mobile"), refusal: "invalid_client"},
		"a request without any client is turned away": {refusal: "invalid_client"},
	} {
		h.run(name, func(t *testing.T) {
			answer := h.Browser().Post(oauth.RevokePath, webtest.Values("token", "any", "client_id", c.id, "client_secret", c.secret), "Authorization", c.header)
			switch c.refusal {
			case "":
				h.ok(answer)
			case "invalid_client":
				h.refused(answer, 401, c.refusal, "")
				assert.Equal(t, `Basic realm="Latchkey"`, answer.Header.Get("WWW-Authenticate"))
			default:
				h.refused(answer, 400, c.refusal, "different")
			}
		})
	}
}

func TestEveryClientMayMoveItsSecretBetweenHeaderAndBody(t *testing.T) {
	h := newHome(t)
	const secret = `a b+c%20d&e=f:"ü"/\`
	h.app("sensor@shed", h.secretIs(secret))
	for _, style := range []oauth2.AuthStyle{oauth2.AuthStyleInHeader, oauth2.AuthStyleInParams} {
		config := clientcredentials.Config{ClientID: "sensor@shed", ClientSecret: secret, TokenURL: h.URL + oauth.TokenPath, AuthStyle: style}
		token, err := config.Token(t.Context())
		require.NoError(t, err)
		assert.True(t, h.active(token.AccessToken))
	}
}

func TestTheAdminLearnsWhyAClientWasRefusedAndTheCallerDoesNot(t *testing.T) {
	h := newHome(t)
	h.app("sensor")
	h.app("keyless", func(c *account.Client) { c.SealedSecret = nil })
	told := map[string]bool{}
	for credentials, reason := range map[string]string{
		"sensor:mistyped": activity.WrongSecret, "sensor:": activity.MissingSecret,
		"snesor:mistyped": activity.UnknownClient, "keyless:mistyped": activity.NoStoredSecret,
	} {
		told[h.Browser().Post(oauth.TokenPath, nil, "Authorization", basicOf(credentials)).Body] = true
		require.Contains(t, h.refusals(), reason)
		assert.NotContains(t, h.refusals()[reason], "mistyped")
	}
	assert.Len(t, told, 1)
}

func TestWrongSecretsAreThrottledForThatClientAndAddressAlone(t *testing.T) {
	h := newHome(t, "LIMITS_TOKEN_RATE_LIMIT_COUNT", "3", "SERVER_TRUSTED_PROXIES", "127.0.0.1")
	h.app("sensor")
	h.app("other")
	try := func(path, credentials, from string) *webtest.Answer {
		return h.Browser().Post(path, webtest.Values("grant_type", oauth.GrantClient, "token", "any"), "Authorization", basicOf(credentials), "X-Forwarded-For", from)
	}
	const stranger, shed = "203.0.113.9", "192.168.1.20"
	paths := []string{oauth.TokenPath, oauth.IntrospectPath, oauth.RevokePath}
	for _, path := range paths {
		h.refused(try(path, "sensor:guess at "+path, stranger), 401, "invalid_client", "")
	}
	for _, path := range paths {
		blocked := try(path, "sensor:"+webtest.Secret, stranger)
		h.refused(blocked, 429, "temporarily_unavailable", "too many")
		assert.NotEmpty(t, blocked.Header.Get("Retry-After"))
	}
	h.ok(try(oauth.TokenPath, "sensor:"+webtest.Secret, shed))
	h.ok(try(oauth.TokenPath, "other:"+webtest.Secret, stranger))
	h.Advance(time.Hour)
	h.ok(try(oauth.TokenPath, "sensor:"+webtest.Secret, stranger))
}

func TestOneWrongSecretRepeatedIsOneGuess(t *testing.T) {
	h := newHome(t, "LIMITS_TOKEN_RATE_LIMIT_COUNT", "3")
	h.app("sensor")
	try := func(path, credentials string) *webtest.Answer {
		return h.Browser().Post(path, webtest.Values("grant_type", oauth.GrantClient, "token", "any"), "Authorization", basicOf(credentials))
	}
	for range 5 {
		for _, path := range []string{oauth.TokenPath, oauth.IntrospectPath, oauth.RevokePath} {
			h.refused(try(path, "sensor:the old secret"), 401, "invalid_client", "")
			h.refused(try(path, "deleted:the old secret"), 401, "invalid_client", "")
		}
	}
	h.ok(try(oauth.TokenPath, "sensor:"+webtest.Secret))

	h.refused(try(oauth.TokenPath, "sensor:a second guess"), 401, "invalid_client", "")
	h.refused(try(oauth.TokenPath, "sensor:a third guess"), 401, "invalid_client", "")
	h.refused(try(oauth.TokenPath, "sensor:"+webtest.Secret), 429, "temporarily_unavailable", "too many")
}

func TestWrongPasswordsInTheGrantAreThrottledForThatUserAlone(t *testing.T) {
	h := newHome(t, "LIMITS_PASSWORD_RATE_LIMIT_COUNT", "3")
	h.AddUser("ben")
	photos, b := h.app("photos"), h.Browser()
	for range 3 {
		h.refused(photos.withPassword("password", "a guess"), 400, "invalid_grant", "")
	}
	h.refused(h.app("other").withPassword(), 429, "temporarily_unavailable", "too many")
	assert.Equal(t, http.StatusTooManyRequests, b.SignIn(b.Get("/login"), "anna", webtest.Password).Status, "the page shares the count")
	h.ok(photos.withPassword("username", "ben"))
	h.ok(photos.grant(oauth.GrantClient))
	h.Advance(time.Hour)
	h.ok(photos.withPassword())
}

func TestABurstOfGoodRequestsFromOneAddressIsNeverThrottled(t *testing.T) {
	h := newHome(t, "LIMITS_PASSWORD_RATE_LIMIT_COUNT", "2", "LIMITS_TOKEN_RATE_LIMIT_COUNT", "2", "LIMITS_WEB_RATE_LIMIT_COUNT", "2")
	photos := h.app("photos")
	token := photos.signIn("openid")
	assert.Len(t, h.atOnce(50, oauth.UserinfoPath, webtest.Values("access_token", token.AccessToken))[http.StatusOK], 50)
	for range 5 {
		assert.False(t, h.active("a visitor's stale token"), "which is no fault of the API that asks")
		h.ok(photos.withPassword())
		h.ok(photos.grant(oauth.GrantClient))
		photos.signIn()
	}
}

func TestAWebPagesWrongSecretsDoNotLockOutTheClientAtTheSameAddress(t *testing.T) {
	h := newHome(t, "LIMITS_TOKEN_RATE_LIMIT_COUNT", "1")
	photos := h.app("photos")
	guess := webtest.Values("grant_type", oauth.GrantClient, "client_id", "photos", "client_secret", "a wrong guess")
	for _, status := range []int{401, 429} {
		assert.Equal(t, status, h.Browser().Post(oauth.TokenPath, guess, "Origin", "https://other.example").Status)
	}
	h.ok(photos.grant(oauth.GrantClient))
}

func TestASecretSentInPlaceOfTheIDStaysOutOfTheLog(t *testing.T) {
	h := newHome(t)
	h.app("photos")
	h.Browser().Post(oauth.TokenPath, webtest.Values("grant_type", oauth.GrantClient, "client_id", webtest.Secret, "client_secret", "photos"))
	assert.JSONEq(t, `{"sent":"the secret of photos"}`, h.refusals()[activity.UnknownClient])
}

func TestThePasswordGrantConfirmsNoPasswordOfAUserWithoutTheRole(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", func(c *account.Client) { c.RequiredRole = []string{"adults"} })
	assert.Equal(t, photos.withPassword("password", "a wrong guess").Body, photos.withPassword().Body)
	assert.Contains(t, h.refusals(), string(account.DeniedMissingRole))
}

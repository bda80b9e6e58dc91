package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

func TestTheSmallRoutesAnswer(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	b := s.Browser()
	assert.JSONEq(t, `{"status":"ok"}`, b.Get("/status").Body)
	assert.Equal(t, "User-agent: *\nDisallow: /\n", b.Get("/robots.txt").Body)
	assert.Equal(t, http.StatusNotFound, b.Get("/.well-known/security.txt").Status)
	assert.Equal(t, http.StatusUnauthorized, b.Get("/secure").Status)
	assert.JSONEq(t, `{"authenticated":true}`, s.SignedIn("anna").Get("/secure").Body)

	require.NoError(t, s.DB.Close())
	assert.Equal(t, http.StatusServiceUnavailable, b.Get("/status").Status)
}

func TestSecurityTextHasWhatWasSet(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, webtest.Settings{"SITE_SECURITY_CONTACT": "https://home.example/contact", "SITE_SECURITY_EXPIRES": "2031-01-01T00:00:00Z"})
	assert.Equal(t, "Contact: https://home.example/contact\nExpires: 2031-01-01T00:00:00Z\n", s.Browser().Get("/.well-known/security.txt").Body)
}

func TestOtherHostsGetNothingAndNoHostChangesTheIssuer(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, webtest.Settings{"SITE_VHOST": "auth.example", "SITE_AUTH_URL": "https://auth.example/"})
	const discovery = "/.well-known/openid-configuration"
	assert.Equal(t, http.StatusNotFound, s.Browser().Get(discovery, "Host", "other.example", "X-Forwarded-Host", "auth.example").Status)
	answer := s.Browser().Get(discovery, "Host", "AUTH.example:8443", "X-Forwarded-Host", "other.example")
	assert.Equal(t, "https://auth.example", answer.JSON()["issuer"])
	assert.Equal(t, "max-age=31536000", answer.Header.Get("Strict-Transport-Security"))
}

func TestADisabledEditorIsNotThereEvenForAnAdmin(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, webtest.Settings{"DATABASE_DISABLE_WEB_ADMIN_PANEL": "true"})
	s.AddUser("admin", webtest.Roles(account.ScopeUserAdmin))
	b := s.SignedIn("admin")
	for _, path := range []string{"/panel", "/panel/menu", "/panel/api/session"} {
		assert.Equal(t, http.StatusNotFound, b.Get(path).Status, path)
	}
	assert.NotContains(t, b.Get("/").Body, "/panel")
}

func TestEveryAnswerHasAStrictPolicyAndIsNotCached(t *testing.T) {
	t.Parallel()
	b := webtest.Start(t, nil).Browser()
	for _, path := range []string{"/login", "/nothing", "/oauth/nothing", "/status"} {
		header := b.Get(path).Header
		policy := header.Get("Content-Security-Policy")
		assert.Contains(t, policy, "default-src 'none'", path)
		assert.Contains(t, policy, "frame-ancestors 'none'", path)
		assert.NotContains(t, policy, "unsafe", path)
		assert.Equal(t, "no-store", header.Get("Cache-Control"), path)
		assert.Equal(t, "nosniff", header.Get("X-Content-Type-Options"), path)
	}
}

func TestAnUnchangedFileIsNotSentAgain(t *testing.T) {
	t.Parallel()
	b := webtest.Start(t, nil).Browser()
	first := b.Get("/assets/pages.css")
	assert.True(t, strings.HasPrefix(first.Header.Get("Content-Type"), "text/css"))
	assert.Equal(t, http.StatusNotModified, b.Get("/assets/pages.css", "If-None-Match", first.Header.Get("ETag")).Status)
}

func TestAForwardedAddressCountsOnlyAsFarAsTrustedProxiesWroteIt(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ trusted, forwarded, want string }{
		{"", "192.0.2.1", "127.0.0.0/24"},
		{"127.0.0.1", "198.51.100.1, 192.0.2.1", "192.0.2.0/24"},
		{"127.0.0.1, 192.0.2.0/24", "203.0.113.1, 198.51.100.1:4711, 192.0.2.1", "198.51.100.0/24"},
		{"127.0.0.1", "::ffff:192.0.2.1", "192.0.2.0/24"},
		{"127.0.0.1", "192.0.2.1, unknown", "127.0.0.0/24"},
	} {
		s := webtest.Start(t, webtest.Settings{"SERVER_TRUSTED_PROXIES": c.trusted})
		s.Browser().Get("/dialog/authorize?client_id=nobody", "X-Forwarded-For", c.forwarded)
		assert.Equal(t, c.want, s.Events(activity.KindRefusal)[0].Address, c)
	}
}

package panel_test

import (
	"encoding/json"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/web/webtest"
)

const (
	publicIssuer = "https://auth.example"
	forwardedFor = "X-Forwarded-For"
	cloudflare   = "CF-Connecting-IP"
)

// adminAt signs in with no cookie jar, which would keep an https issuer's cookies from the tests' plain http.
func adminAt(t *testing.T, issuer, trusted string) *webtest.Browser {
	t.Helper()
	s := webtest.Start(t, webtest.Settings{"SITE_AUTH_URL": issuer, "SERVER_TRUSTED_PROXIES": trusted})
	s.AddUser("maria", webtest.Roles(account.ScopeUserAdmin))
	b := s.Browser()
	b.Client.Jar, b.Client.CheckRedirect = nil, func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	keep := func(page *webtest.Answer) *webtest.Answer {
		var cookies []string
		for _, line := range page.Header.Values("Set-Cookie") {
			cookie, _, _ := strings.Cut(line, ";")
			cookies = append(cookies, cookie)
		}
		b.Header.Set("Cookie", strings.Join(cookies, "; "))
		return page
	}
	keep(b.SignIn(keep(b.Get("/login")), "maria", webtest.Password))
	return b
}

func address(t *testing.T, b *webtest.Browser, origin string, header ...string) (found admin.Address) {
	t.Helper()
	answer := b.Get("/panel/api/address?origin="+url.QueryEscape(origin), header...)
	require.Equal(t, 200, answer.Status, answer.Body)
	require.NoError(t, json.Unmarshal([]byte(answer.Body), &found))
	return found
}

func TestTheCheckNamesWhatIsOffWithTheIssuerAndHTTPS(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ issuer, origin, host, proto, codes, setting string }{
		"all is well":             {publicIssuer, publicIssuer, "auth.example", "https", "issuer_good https_good", ""},
		"no X-Forwarded-Proto":    {publicIssuer, publicIssuer, "AUTH.example", "", "issuer_good https_good", ""},
		"a Host without the port": {publicIssuer + ":8443", publicIssuer + ":8443", "auth.example", "https", "issuer_good https_good", ""},
		"a rewritten Host":        {publicIssuer, publicIssuer, "127.0.0.1:3500", "https", "host_rewritten https_good", ""},
		"another name":            {publicIssuer, "https://nas.example", "nas.example", "https", "other_address https_good", ""},
		"another port":            {publicIssuer, publicIssuer + ":8443", "auth.example:8443", "https", "other_address https_good", ""},
		"opened at localhost":     {publicIssuer, "http://localhost:3500", "localhost:3500", "", "other_address visit_http", ""},
		"http before the proxy":   {publicIssuer, publicIssuer, "auth.example", "http", "issuer_good partly_http", ""},
		"plain http":              {"http://nas.lan", "http://nas.lan", "nas.lan", "http", "issuer_good no_https", ""},
		"an IP address":           {"https://[fd00::5]", "https://[fd00::5]", "[fd00::5]", "https", "issuer_good no_passkeys", ""},
		"the issuer still local":  {"", publicIssuer, "auth.example", "https", "issuer_outdated issuer_http", "SITE_AUTH_URL=" + publicIssuer},
		"the issuer still http":   {"http://auth.example", publicIssuer, "auth.example", "https", "issuer_outdated issuer_http", "SITE_AUTH_URL=" + publicIssuer},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			found := address(t, adminAt(t, c.issuer, "127.0.0.1"), c.origin,
				"Host", c.host, "X-Forwarded-Proto", c.proto, forwardedFor, "192.168.1.23").Findings
			require.Len(t, found, 3)
			assert.Equal(t, c.codes+" visitor_good", found[0].Code+" "+found[1].Code+" "+found[2].Code)
			assert.Equal(t, c.setting, found[0].Setting)
		})
	}
}

func TestTheCheckNamesWhereTheVisitorsAddressIsLost(t *testing.T) {
	t.Parallel()
	const local, visitor, edge = "127.0.0.1", "203.0.113.9", "198.51.100.7"
	for name, c := range map[string]struct {
		trusted          string
		header           []string
		code, says, cure string
	}{
		"one proxy":              {local, []string{forwardedFor, visitor}, "visitor_good", visitor, ""},
		"with a port":            {local, []string{forwardedFor, "[2001:db8::1]:4711"}, "visitor_good", "as 2001:db8::1.", ""},
		"two trusted proxies":    {local + ",10.0.0.2", []string{forwardedFor, visitor + ", 10.0.0.2"}, "visitor_good", visitor, ""},
		"a tunnel":               {local, []string{forwardedFor, visitor, cloudflare, visitor}, "visitor_good", visitor, ""},
		"not trusted":            {"", []string{forwardedFor, visitor}, "proxy_untrusted", "from " + local, local},
		"another is trusted":     {"10.0.0.0/24", []string{forwardedFor, visitor}, "proxy_untrusted", local, "10.0.0.0/24," + local},
		"a tunnel not trusted":   {"", []string{forwardedFor, visitor, cloudflare, visitor}, "proxy_untrusted", local, local},
		"no header at all":       {local, nil, "no_forwarded_for", "X-Forwarded-For", ""},
		"no header and no trust": {"", nil, "no_forwarded_for", "must also trust", local},
		"only X-Real-IP":         {local, []string{"X-Real-IP", visitor}, "no_forwarded_for", local, ""},
		"no address in it":       {local, []string{forwardedFor, visitor + ", unix:"}, "no_forwarded_for", local, ""},
		"a second proxy":         {local, []string{forwardedFor, visitor + ", 10.0.0.2"}, "proxy_chain", "by 10.0.0.2", local + ",10.0.0.2"},
		"Cloudflare, passed on":  {local, []string{forwardedFor, visitor + "," + edge, cloudflare, visitor}, "cloudflare", "cloudflare.com/ips", ""},
		"Cloudflare, dropped":    {local, []string{forwardedFor, edge, cloudflare, visitor}, "cloudflare", "drops what", ""},
		"a tunnel, dropped":      {local, []string{forwardedFor, local, cloudflare, visitor}, "cloudflare", "drops what", ""},
		"a tunnel, passed on":    {local, []string{forwardedFor, visitor + ",172.18.0.4", cloudflare, visitor}, "cloudflare", "your tunnel", local + ",172.18.0.4"},
		"Docker's gateway":       {local, []string{forwardedFor, "172.18.0.1"}, "gateway", "172.18.0.1", ""},
		"a trusted gateway":      {local + ",172.18.0.0/16", []string{forwardedFor, "172.18.0.1"}, "gateway", "172.18.0.1", ""},
		"at the server":          {local, []string{forwardedFor, local}, "same_machine", "from a phone", ""},
		"the whole home trusted": {local + ",192.168.0.0/16", []string{forwardedFor, "192.168.1.23"}, "visitor_trusted", "192.168.1.23", ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			found := address(t, adminAt(t, publicIssuer, c.trusted), publicIssuer, append(c.header, "Host", "auth.example")...).Findings[2]
			assert.Equal(t, c.code, found.Code)
			assert.Equal(t, c.code == "visitor_good", found.Level == "good")
			assert.Contains(t, found.Text, c.says)
			assert.Equal(t, c.cure, strings.TrimPrefix(found.Setting, "SERVER_TRUSTED_PROXIES="))
		})
	}
}

func TestAVisitWithNoProxyNeedsNoForwardedHeader(t *testing.T) {
	t.Parallel()
	found := address(t, adminAt(t, "http://nas.lan:3500", ""), "http://nas.lan:3500", "Host", "nas.lan:3500")
	assert.Equal(t, "visitor_good", found.Findings[2].Code)
}

func TestANewcomerIsToldWhatHangsFromLocalhost(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	maria := openEditor(s, "maria")
	found := address(t, maria.Browser, s.URL)
	require.Len(t, found.Findings, 1)
	assert.Equal(t, "issuer_local", found.Findings[0].Code)
	assert.False(t, found.HasPasskey)

	s.AddClient("app")
	s.AddUser("anna")
	s.AddUser("ben")
	webtest.NewAuthenticator(t, s.URL).Add(maria.Browser)
	webtest.NewAuthenticator(t, s.URL).Add(s.SignedIn("anna"))
	found = address(t, maria.Browser, s.URL)
	found.Findings = nil
	assert.Equal(t, admin.Address{
		Port: s.Config.Port, VirtualHost: "*", TrustedProxies: []string{}, ByLoopback: true,
		Clients: 1, Username: "maria", HasPassword: true, HasPasskey: true, OthersWithPasskeys: 1,
	}, found)

	for _, origin := range []string{"", "null", "https://a.example/path", "https://a.example\nDATA_DIR=/"} {
		assert.Equal(t, 400, maria.Get("/panel/api/address?origin="+url.QueryEscape(origin)).Status, origin)
	}
	assert.Equal(t, 403, s.SignedIn("anna").Get("/panel/api/address?origin="+s.URL).Status)
}

func TestTheFirstStepIsNotDoneBehindAProxyThatIsNotTrusted(t *testing.T) {
	t.Parallel()
	for trusted, done := range map[string]bool{"": false, "127.0.0.1": true} {
		overview := adminAt(t, publicIssuer, trusted).Get("/panel/api/overview", forwardedFor, "192.168.1.23").JSON()
		assert.Equal(t, map[string]any{"key": "step address", "step": "address", "done": done}, overview["checklist"].([]any)[0])
	}
}

func TestAnAddressAtWhichTheEditorCannotWorkIsNamedAsTheCause(t *testing.T) {
	t.Parallel()
	signIn := func(s *webtest.Server, header ...string) *webtest.Answer {
		form := s.Browser().Get("/login").Form("/login")
		return s.Browser().Post("/login", form, header...)
	}
	secure := webtest.Start(t, webtest.Settings{"SITE_AUTH_URL": publicIssuer})
	answer := signIn(secure, "Host", "192.168.1.5:3500", "Origin", "http://192.168.1.5:3500")
	assert.Equal(t, 403, answer.Status)
	assert.Contains(t, answer.Body, "does not work at this address. Open "+publicIssuer)
	assert.Contains(t, signIn(secure, "Origin", publicIssuer).Body, "allow cookies")

	plain := webtest.Start(t, nil)
	assert.Contains(t, signIn(plain, "Origin", "http://nas.lan").Body, "does not work at this address", "Host is rewritten")
	assert.Contains(t, signIn(plain, "Origin", "http://nas.lan", "Host", "nas.lan").Body, "allow cookies")
	maria := openEditor(plain, "maria")
	answer = maria.Send("POST", "/panel/api/keys", "", "X-CSRF-Token", maria.csrf, "Origin", "http://nas.lan")
	assert.Equal(t, 403, answer.Status)
	assert.Contains(t, answer.Body, "SITE_AUTH_URL")

	answer = webtest.Start(t, webtest.Settings{"SITE_VHOST": "auth.example"}).Browser().Get("/panel/address")
	assert.Equal(t, 404, answer.Status)
	assert.Contains(t, answer.Body, "SITE_VHOST")
	assert.NotContains(t, answer.Body, "auth.example")
}

package account_test

import (
	"net/netip"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
)

var matches = []struct {
	registered, sent string
	want             bool
}{
	{"https://app.example/cb", "https://app.example/cb", true},
	{"https://app.example/cb", "https://app.example/cb/", false},
	{"https://app.example/cb", "https://APP.example/cb", false},
	{"https://app.example/cb", "https://app.example:443/cb", false},
	{"https://app.example/cb", "https://app.example/cb?x=1", false},
	{"https://app.example/cb", "https://app.example/x/../cb", false},
	{"app.immich:///oauth-callback", "app.immich:///oauth-callback", true},
	{"app.immich:///oauth-callback", "app.immich:/oauth-callback", false},
	{"http://127.0.0.1/", "http://127.0.0.1:51004/", true},
	{"http://127.0.0.1:1/cb?a", "http://127.0.0.1:2/cb?a", true},
	{"http://[::1]/cb", "http://[::1]:51004/cb", true},
	{"http://127.0.0.1/", "http://127.0.0.1:51004/other", false},
	{"http://127.0.0.1/", "https://127.0.0.1:51004/", false},
	{"http://127.0.0.1/", "http://127.0.0.2:51004/", false},
	{"http://127.0.0.1/", "http://127.0.0.1:1@elsewhere.example/", false},
	{"http://127.0.0.1", "http://127.0.0.1:1.elsewhere.example", false},
	{"http://127.0.0.1/", "http://127.0.0.1:1/\n", false},
	{"http://192.168.1.2/", "http://192.168.1.2:8080/", false},
	{"http://localhost:3000/", "http://localhost:3001/", false},
}

func TestARedirectURIMatchesExactlyButForALoopbackPort(t *testing.T) {
	for _, c := range matches {
		assert.Equal(t, c.want, new(account.Client).MatchesURI([]string{"https://other.example/", c.registered}, c.sent), "%s against %s", c.sent, c.registered)
	}
}

func TestOnlyAPublicClientHasAFreePortOnLocalhost(t *testing.T) {
	public, registered := account.Client{Public: true}, []string{"http://localhost/", "http://localhost:3000/cb"}
	for sent, want := range map[string]bool{
		"http://localhost:51004/": true, "http://localhost:3001/cb": true, "http://localhost/cb": true,
		"http://localhost:51004/other": false, "http://127.0.0.1:51004/": false, "https://localhost:51004/": false,
		"http://localhost.example:51004/": false, "http://localhost:1@elsewhere.example/": false,
	} {
		assert.Equal(t, want, public.MatchesURI(registered, sent), sent)
		assert.False(t, new(account.Client).MatchesURI(registered, sent), sent)
	}
}

func FuzzAMatchingURILeadsToTheRegisteredPlace(f *testing.F) {
	for _, c := range matches {
		f.Add(c.registered, c.sent)
	}
	f.Fuzz(func(t *testing.T, registered, sent string) {
		if account.CheckRedirectURI(registered) != "" || !new(account.Client).MatchesURI([]string{registered}, sent) || sent == registered {
			return
		}
		want, err := url.Parse(registered)
		require.NoError(t, err)
		got, err := url.Parse(sent)
		require.NoError(t, err)
		assert.True(t, netip.MustParseAddr(got.Hostname()).IsLoopback())
		want.Host, got.Host = want.Hostname(), got.Hostname()
		assert.Equal(t, want, got)
	})
}

var pasted = map[string][]string{
	"":                        {},
	"https://app.example/a,b": {"https://app.example/a,b"},
	"https://a.example/cb, https://b.example/cb,":       {"https://a.example/cb", "https://b.example/cb"},
	"https://a.example/cb,app.immich:///oauth-callback": {"https://a.example/cb", "app.immich:///oauth-callback"},
	" https://a.example/cb\r\nhttps://a.example/cb ":    {"https://a.example/cb"},
}

func TestPastedURIsSplitBetweenURIsOnly(t *testing.T) {
	for text, want := range pasted {
		assert.Equal(t, want, account.SplitURIs(text), text)
	}
}

func FuzzSplitURIsLosesNothingButSeparators(f *testing.F) {
	for text := range pasted {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		uris := account.SplitURIs(text)
		for _, uri := range uris {
			assert.Contains(t, text, uri)
		}
		assert.Equal(t, uris, account.SplitURIs(strings.Join(uris, ", ")))
	})
}

func TestAnOriginIsWrittenAsABrowserWritesIt(t *testing.T) {
	for address, want := range map[string]string{
		"HTTPS://Notes.Example:443/": "https://notes.example",
		"http://notes.example:443":   "http://notes.example:443",
		"http://[::1]:80":            "http://[::1]",
		"https://notes.example:0443": "",
		"https://notes.example/a":    "",
		"https://a@notes.example":    "",
		"https://a.example, b":       "",
		"://":                        "",
	} {
		origin, ok := account.ParseOrigin(address)
		assert.Equal(t, want, origin, address)
		assert.Equal(t, want != "", ok, address)
	}
}

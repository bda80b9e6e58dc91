package account_test

import (
	"math/rand/v2"
	"net/url"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"latchkey/backend/internal/account"
)

var openSite = account.Client{OpenPaths: []string{"/api/", "/manifest.json"}}

var openURIs = map[string]bool{
	"/api/": true, "/api/feeds/7": true, "/api/a.b/c..d/": true, "/api/Gr%C3%BC%C3%9Fe%20x.jpg": true,
	"/api/x?next=../..;%2f//": true, "/manifest.json": true, "/manifest.json?v=2": true, "/api/.hidden": true,

	"": false, "/": false, "/api": false, "/apis/": false, "/API/": false, "/%61pi/": false, "api/": false,
	"/manifest.json/": false, "/manifest.json/x": false, "/manifest.jsonp": false, "/manifest.json;x": false,
	"/x?/api/": false, "//api/": false, "https://a.example/api/": false, "/x/../api/": false,
	"/api/..": false, "/api/../x": false, "/api/./x": false, "/api//x": false, "/api/%2e%2E/x": false, "/api/.%2e": false,
	"/api/..%2fx": false, "/api/%252e%252e/x": false, "/api/..;/x": false, "/api/..%3b/x": false, `/api/..\x`: false,
	"/api/..%5cx": false, "/api/..%20/x": false, "/api/..+/x": false, "/api/.../x": false, "/api/.%09./x": false, "/api/..%00/x": false,
	"/api/%c0%ae%c0%ae/x": false, "/api/%u002e": false, "/api/%EF%BC%8E%EF%BC%8E/x": false, "/api/..%EF%BC%8Fx": false,
	"/api/%E2%80%A5/x": false, "/api/.%E2%80%8C./x": false, "/api/x#/../..": false, "/api/a b": false, "/api/ä": false,
}

func TestAPathIsOpenOnlyIfListedAndPlain(t *testing.T) {
	for uri, want := range openURIs {
		assert.Equal(t, want, openSite.IsOpen(uri), uri)
	}
}

var (
	parameters = regexp.MustCompile(`;[^/]*`)
	trailing   = regexp.MustCompile(`(\.\.)[. ]+(/|$)`)
)

// habits are what one server or another does to a path before it routes.
var habits = []func(string) string{
	func(p string) string {
		if decoded, err := url.PathUnescape(p); err == nil {
			return decoded
		}
		return p
	},
	func(p string) string { return strings.ReplaceAll(p, `\`, "/") },
	func(p string) string { return strings.ReplaceAll(p, "+", " ") },
	func(p string) string { return parameters.ReplaceAllString(p, "") },
	func(p string) string { return trailing.ReplaceAllString(p, "$1$2") },
	func(p string) string { return p[:strings.IndexAny(p+"?", "?#\x00")] },
	strings.NewReplacer("\t", "", "\n", "", "\r", "", "\u200c", "").Replace,
	strings.NewReplacer("\xc0\xae", ".", "\xc0\xaf", "/").Replace,
	norm.NFKC.String,
}

// requireReadAsOpen follows a path through all habits, in any order and any number of times.
func requireReadAsOpen(t *testing.T, uri string) {
	t.Helper()
	first, _, _ := strings.Cut(uri, "?")
	seen := map[string]bool{first: true}
	for waiting := []string{first}; len(waiting) > 0; waiting = waiting[1:] {
		routed := path.Clean(waiting[0])
		require.True(t, routed == "/manifest.json" || strings.HasPrefix(routed+"/", "/api/"), "%q can be read as %q", uri, routed)
		for _, habit := range habits {
			if next := habit(waiting[0]); !seen[next] {
				seen[next], waiting = true, append(waiting, next)
			}
		}
	}
}

func TestNoServerReadsAnOpenPathAsAClosedOne(t *testing.T) {
	pieces := strings.Fields(`/ / / . . .. .. x x api manifest.json ; ? # \ + % 2e 25 %2e %2E %2f %5c %3b %3f %23 %25 %20 %09 %00
		%c0%ae %c0%af %EF%BC%8E %EF%BC%8F %EF%BC%85 %E2%80%A5 %E2%80%8C %C3%A4`)
	random, open := rand.New(rand.NewPCG(14, 1)), 0
	for range 100_000 {
		uri := []string{"/api/", "/api", "/manifest.json", "/"}[random.IntN(4)]
		for range random.IntN(7) {
			uri += pieces[random.IntN(len(pieces))]
		}
		if openSite.IsOpen(uri) {
			open++
			requireReadAsOpen(t, uri)
		}
	}
	assert.Greater(t, open, 5000, "a rule that opens nothing would pass too")
}

func FuzzNoServerReadsAnOpenPathAsAClosedOne(f *testing.F) {
	for uri := range openURIs {
		f.Add(uri)
	}
	f.Fuzz(func(t *testing.T, uri string) {
		if openSite.IsOpen(uri) {
			requireReadAsOpen(t, uri)
		}
	})
}

package web_test

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

// openToStrangers lists each route that gives a stranger anything but a refusal or the way to the login page.
var openToStrangers = []string{
	"GET /login", "GET /login/approval/status", "GET /language", "GET /result",
	"GET /logout", "POST /logout", "GET /oauth/logout", "POST /oauth/logout", "POST /dialog/authorize",
	"GET /.well-known/openid-configuration", "GET /.well-known/oauth-authorization-server", "GET /oauth/jwks",
	"GET /.well-known/change-password", "GET /.well-known/security.txt", "GET /status", "GET /robots.txt", "GET /panel",
	"GET //.well-known/openid-configuration", "GET /favicon.ico", "GET /assets/*", "GET /panel/assets/*",
	"GET /icons/*", "GET /manifest.webmanifest", "GET /apple-touch-icon.png",
}

// openToPreflight lists the routes that other origins may call.
var openToPreflight = []string{
	"/oauth/token", "/oauth/token/revoke", "/oauth/device", "/oauth/userinfo", "/oauth/jwks",
	"/.well-known/webfinger",
	"/.well-known/openid-configuration", "//.well-known/openid-configuration", "/.well-known/oauth-authorization-server",
}

var routeParameter = regexp.MustCompile(`:\w+\??|\*`)

// walk sends an empty request to every route, with a real user's ID for each parameter.
func walk(s *webtest.Server, b *webtest.Browser, id string, visit func(method, route string, answer *webtest.Answer)) {
	b.Staying()
	routes := s.Web.Routes()
	require.Greater(s.T, len(routes), 50)
	for _, route := range routes {
		if route.Method != http.MethodHead && route.Method != http.MethodConnect {
			visit(route.Method, route.Path, b.Send(route.Method, routeParameter.ReplaceAllString(route.Path, id), ""))
		}
	}
}

func TestNoRouteIsOpenToAStrangerUnlessListed(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, webtest.Settings{"SITE_SECURITY_CONTACT": "https://home.example/contact"})
	admin := s.AddUser("secretname", webtest.Roles(account.ScopeUserAdmin))
	var open, preflighted []string
	walk(s, s.Browser(), admin.ID, func(method, route string, answer *webtest.Answer) {
		assert.NotContains(t, answer.Body, "secretname", "%s %s", method, route)
		assert.Less(t, answer.Status, 500, "%s %s", method, route)
		if answer.Status >= 400 || strings.HasPrefix(answer.Header.Get("Location"), "/login") {
			return
		}
		if folder, _, isAsset := strings.Cut(route, "/assets/"); isAsset {
			route = folder + "/assets/*"
		}
		if strings.HasPrefix(route, "/icons/") {
			route = "/icons/*"
		}
		if method == http.MethodOptions {
			preflighted = append(preflighted, route)
		} else if !slices.Contains(open, method+" "+route) {
			open = append(open, method+" "+route)
		}
	})
	assert.ElementsMatch(t, openToStrangers, open)
	assert.ElementsMatch(t, openToPreflight, preflighted)
}

func TestNoRouteOfTheEditorIsOpenToARelativeOrAToken(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	admin := s.AddUser("admin", webtest.Roles(account.ScopeUserAdmin))
	s.AddUser("anna", webtest.Roles("auth.admin", account.ScopeUserPassword))
	s.AddClient("app", func(c *account.Client) { c.AllowedScope = []string{account.ScopeAuthToken, account.ScopeUserAdmin} })
	bearer := s.Browser()
	token := bearer.Post("/oauth/token", webtest.Values("grant_type", "password", "scope", "user.admin",
		"client_id", "app", "client_secret", webtest.Secret, "username", "admin", "password", webtest.Password)).JSON()
	require.Equal(t, "user.admin", token["scope"])
	bearer.Header.Set("Authorization", "Bearer "+token["access_token"].(string))

	for status, b := range map[int]*webtest.Browser{http.StatusUnauthorized: bearer, http.StatusForbidden: s.SignedIn("anna")} {
		walked := 0
		walk(s, b, admin.ID, func(method, route string, answer *webtest.Answer) {
			if strings.HasPrefix(route, "/panel/api/") {
				walked++
				assert.Equal(t, status, answer.Status, "%s %s", method, route)
				assert.Empty(t, answer.Header.Get("Access-Control-Allow-Origin"))
			}
		})
		assert.Positive(t, walked)
	}
}

func TestNoRouteChangesAnythingForAnAdminWithoutTheFormsToken(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	admin := s.AddUser("admin", webtest.Roles(account.ScopeUserAdmin))
	// These two only turn a POST from an app into a GET.
	fromApps := []string{"/dialog/authorize", "/oauth/logout"}
	walk(s, s.SignedIn("admin"), admin.ID, func(method, route string, answer *webtest.Answer) {
		if method != http.MethodGet && method != http.MethodOptions && !slices.Contains(fromApps, route) {
			assert.Contains(t, []int{400, 401, 403, 404}, answer.Status, "%s %s", method, route)
		}
		if method != http.MethodGet && strings.HasPrefix(route, "/panel/") {
			assert.Equal(t, "csrf", answer.JSON()["error"], "%s %s", method, route)
		}
	})
}

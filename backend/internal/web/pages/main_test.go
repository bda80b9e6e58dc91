package pages_test

import (
	"net/http"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/webtest"
)

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }

const (
	newPassword = "a brand new password"
	authorize   = "/dialog/authorize?response_type=code&client_id=photos&scope=api.read&state=s&redirect_uri=" + webtest.RedirectURI
)

func start(t *testing.T, settings webtest.Settings) *webtest.Server {
	t.Parallel()
	return webtest.Start(t, settings)
}

func onBoth(t *testing.T, settings webtest.Settings, test func(t *testing.T, s *webtest.Server)) {
	t.Parallel()
	webtest.OnBoth(t, settings, test)
}

func noPassword(u *account.User) { u.PasswordHash = "" }

func asksConsent(c *account.Client) { c.TrustedClient = false }

func signedIn(b *webtest.Browser) bool { return b.Get("/secure").Status == http.StatusOK }

func tryPassword(b *webtest.Browser, username, password string) *webtest.Answer {
	return b.SignIn(b.Get("/login?again=1"), username, password)
}

// copyOf is another browser with the same cookies.
func copyOf(s *webtest.Server, b *webtest.Browser) *webtest.Browser {
	origin, err := url.Parse(s.URL)
	require.NoError(s.T, err)
	other := s.Browser()
	other.Client.Jar.SetCookies(origin, b.Client.Jar.Cookies(origin))
	return other
}

func invite(s *webtest.Server, user *account.User) string {
	link, err := signin.Invite(s.T.Context(), s.DB, s.Config.Issuer, user, "", s.Now())
	require.NoError(s.T, err)
	return strings.TrimPrefix(link.URL, s.Config.Issuer)
}

func choosePassword(b *webtest.Browser, page *webtest.Answer, action, password string, more ...string) *webtest.Answer {
	return b.Submit(page, action, append(more, "newpassword1", password, "newpassword2", password)...)
}

func changePassword(b *webtest.Browser, old, password string) *webtest.Answer {
	return choosePassword(b, b.Get("/changepassword"), "/changepassword", password, "oldpassword", old)
}

// askToken asks as the client photos.
func askToken(b *webtest.Browser, fields ...string) *webtest.Answer {
	return b.Post("/oauth/token", webtest.Values(append([]string{"client_id", "photos", "client_secret", webtest.Secret}, fields...)...))
}

func passwordGrant(b *webtest.Browser, username, password string) *webtest.Answer {
	return askToken(b, "grant_type", "password", "username", username, "password", password)
}

func refreshToken(s *webtest.Server, username string) string {
	answer := passwordGrant(s.Browser(), username, webtest.Password)
	require.Equal(s.T, http.StatusOK, answer.Status, answer.Body)
	return answer.JSON()["refresh_token"].(string)
}

func refreshes(s *webtest.Server, token string) bool {
	return askToken(s.Browser(), "grant_type", "refresh_token", "refresh_token", token).Status == http.StatusOK
}

// atOnce prepares n requests, sends them together and counts their statuses.
func atOnce(n int, prepare func(i int) func() *webtest.Answer) map[int]int {
	sends, statuses := make([]func() *webtest.Answer, n), make([]int, n)
	for i := range sends {
		sends[i] = prepare(i)
	}
	var all sync.WaitGroup
	for i, send := range sends {
		all.Go(func() { statuses[i] = send().Status })
	}
	all.Wait()
	counts := map[int]int{}
	for _, status := range statuses {
		counts[status]++
	}
	return counts
}

// logged counts the events of a kind by name.
func logged(s *webtest.Server, kind string) map[string]int {
	counts := map[string]int{}
	for _, event := range s.Events(kind) {
		counts[event.What] += int(event.Repeats)
	}
	return counts
}

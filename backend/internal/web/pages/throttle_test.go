package pages_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

const (
	homeAddress    = "198.51.100.7"
	mobileAddress  = "192.0.2.44"
	outsideAddress = "203.0.113.9"
	tries          = 3
)

var behindProxy = webtest.Settings{"SERVER_TRUSTED_PROXIES": "127.0.0.1", "LIMITS_PASSWORD_RATE_LIMIT_COUNT": fmt.Sprint(tries)}

func from(address string, b *webtest.Browser) *webtest.Browser {
	b.Header.Set("X-Forwarded-For", address)
	return b
}

func rightPassword(b *webtest.Browser, username string) int {
	return tryPassword(b, username, webtest.Password).Status
}

func useUpTries(t *testing.T, b *webtest.Browser, username string) {
	t.Helper()
	for range tries {
		require.Equal(t, http.StatusUnauthorized, tryPassword(b, username, "a wrong password").Status)
	}
	require.Equal(t, http.StatusTooManyRequests, rightPassword(b, username))
}

func TestOneChildsTyposLockOutNobodyElseAndNotForLong(t *testing.T) {
	onBoth(t, behindProxy, func(t *testing.T, s *webtest.Server) {
		s.AddUser("ben")
		s.AddUser("cara")
		tablet := from(homeAddress, s.Browser())
		useUpTries(t, tablet, "ben")
		assert.Equal(t, http.StatusOK, rightPassword(tablet, "cara"))

		s.Advance(45 * time.Minute)
		page := tryPassword(tablet, "BEN ", webtest.Password)
		assert.Contains(t, page.Body, "Wait 15 minutes")
		assert.NotEmpty(t, page.Header.Get("Retry-After"))
		s.Advance(15 * time.Minute)
		assert.Equal(t, http.StatusOK, rightPassword(tablet, "ben"))
	})
}

func TestGuessesAtHomeDoNotLockOutTheChildsOwnPhone(t *testing.T) {
	s := start(t, behindProxy)
	s.AddUser("ben")
	s.AddUser("cara")
	phone, tablet := from(homeAddress, s.SignedIn("ben")), from(homeAddress, s.SignedIn("ben"))
	useUpTries(t, tablet, "ben")
	useUpTries(t, from(homeAddress, s.SignedIn("cara")), "ben")
	assert.Equal(t, http.StatusOK, rightPassword(phone, "ben"))
}

func TestAStrangerDoesNotLockOutTheChild(t *testing.T) {
	s := start(t, behindProxy)
	s.AddUser("ben")
	useUpTries(t, from(outsideAddress, s.Browser()), "ben")
	assert.Equal(t, http.StatusOK, rightPassword(from(mobileAddress, s.Browser()), "ben"))
}

func TestManyStrangersShareOneLimitAndDoNotLockOutTheChild(t *testing.T) {
	onBoth(t, behindProxy, func(t *testing.T, s *webtest.Server) {
		s.AddUser("ben")
		s.AddUser("cara")
		s.AddClient("photos")
		phone := s.SignedIn("ben")
		for range 2 { // the home's address stays familiar from its latest sign-in
			require.Equal(t, http.StatusOK, rightPassword(from(homeAddress, s.Browser()), "cara"))
			s.Advance(60 * day)
		}
		app := from("198.51.100.200", s.Browser())
		require.Equal(t, http.StatusOK, passwordGrant(app, "cara", webtest.Password).Status)

		statuses := atOnce(30, func(i int) func() *webtest.Answer {
			b := from(fmt.Sprintf("203.0.113.%d", i), s.Browser())
			return func() *webtest.Answer { return tryPassword(b, "ben", "a guess") }
		})
		assert.Equal(t, map[int]int{http.StatusUnauthorized: 5 * tries, http.StatusTooManyRequests: 30 - 5*tries}, statuses)

		assert.Equal(t, http.StatusOK, rightPassword(from(homeAddress, s.Browser()), "ben"), "at home")
		assert.Equal(t, http.StatusOK, rightPassword(from("192.168.1.20", s.Browser()), "ben"), "on the home network")
		assert.Equal(t, http.StatusOK, rightPassword(from(mobileAddress, phone), "ben"), "on his phone, away")
		assert.Equal(t, http.StatusOK, passwordGrant(app, "ben", webtest.Password).Status, "through an app")
	})
}

func TestAGuesserCannotPoseAsAnotherAddress(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ proxies, first, then string }{
		"by a header of their own":  {"127.0.0.1", outsideAddress, "192.168.1.20, " + outsideAddress},
		"within their IPv6 network": {"127.0.0.1", "2001:db8::1", "2001:db8::ffff:2"},
		"where no proxy is trusted": {"192.0.2.1", outsideAddress, homeAddress},
	} {
		s := webtest.Start(t, webtest.Settings{"SERVER_TRUSTED_PROXIES": c.proxies, "LIMITS_PASSWORD_RATE_LIMIT_COUNT": fmt.Sprint(tries)})
		s.AddUser("ben")
		useUpTries(t, from(c.first, s.Browser()), "ben")
		assert.Equal(t, http.StatusTooManyRequests, rightPassword(from(c.then, s.Browser()), "ben"), name)
	}
}

func TestCollectedCookiesShareOneLimit(t *testing.T) {
	s := start(t, behindProxy)
	s.AddUser("ben")
	statuses := atOnce(20, func(int) func() *webtest.Answer {
		b := s.SignedIn("ben")
		return func() *webtest.Answer { return tryPassword(b, "ben", "a guess") }
	})
	assert.Equal(t, 5*tries, statuses[http.StatusUnauthorized])
}

func TestOneAddressCannotTryEveryAccount(t *testing.T) {
	s := start(t, webtest.Settings{"SERVER_TRUSTED_PROXIES": "127.0.0.1", "LIMITS_WEB_RATE_LIMIT_COUNT": "2"})
	b := from(outsideAddress, s.Browser())
	for i, want := range []int{http.StatusUnauthorized, http.StatusUnauthorized, http.StatusTooManyRequests} {
		assert.Equal(t, want, tryPassword(b, s.AddUser(fmt.Sprint("user", i)).Username, "a guess").Status)
	}
}

func TestGoodSignInsNeverCountAndClearTheTypos(t *testing.T) {
	onBoth(t, webtest.Settings{"LIMITS_PASSWORD_RATE_LIMIT_COUNT": "2", "LIMITS_WEB_RATE_LIMIT_COUNT": "4"}, func(t *testing.T, s *webtest.Server) {
		s.AddUser("ben")
		for range 3 {
			assert.Equal(t, http.StatusUnauthorized, tryPassword(s.Browser(), "ben", "a typo").Status)
			assert.Equal(t, http.StatusOK, rightPassword(s.Browser(), "ben"))
		}
		assert.Equal(t, map[int]int{http.StatusSeeOther: 80}, atOnce(80, func(int) func() *webtest.Answer {
			return func() *webtest.Answer { return tryPassword(s.Browser().Staying(), "ben", webtest.Password) }
		}))
	})
}

func TestAParallelBurstDoesNotOutrunTheLimit(t *testing.T) {
	onBoth(t, behindProxy, func(t *testing.T, s *webtest.Server) {
		s.AddUser("ben")
		statuses := atOnce(40, func(int) func() *webtest.Answer {
			b := from(outsideAddress, s.Browser())
			page := b.Get("/login")
			return func() *webtest.Answer { return b.SignIn(page, "ben", "a guess") }
		})
		assert.Equal(t, map[int]int{http.StatusUnauthorized: tries, http.StatusTooManyRequests: 40 - tries}, statuses)
	})
}

func TestEveryDoorCountsTheSameGuesses(t *testing.T) {
	s := start(t, behindProxy)
	s.AddUser("ben")
	s.AddClient("photos")
	b := s.SignedIn("ben")
	for range tries {
		assert.Equal(t, http.StatusBadRequest, changePassword(b, "a guess", newPassword).Status)
		assert.Equal(t, http.StatusBadRequest, passwordGrant(s.Browser(), "ben", "a guess").Status)
	}
	assert.Equal(t, http.StatusTooManyRequests, changePassword(b, webtest.Password, newPassword).Status)
	assert.Equal(t, http.StatusTooManyRequests, rightPassword(b, "ben"))
	assert.Equal(t, http.StatusTooManyRequests, passwordGrant(s.Browser(), "ben", webtest.Password).Status)
	assert.Equal(t, http.StatusTooManyRequests, rightPassword(s.Browser(), "ben"))
}

func TestANewLinkLetsAThrottledChildIn(t *testing.T) {
	s := start(t, behindProxy)
	ben, b := s.AddUser("ben"), s.Browser()
	useUpTries(t, b, "ben")
	choosePassword(b, b.Get(invite(s, ben)), "/invite", newPassword)
	assert.Equal(t, http.StatusOK, tryPassword(s.Browser(), "ben", newPassword).Status)
}

func TestWrongClientSecretsBlockOnlyTheirSender(t *testing.T) {
	onBoth(t, webtest.Settings{"SERVER_TRUSTED_PROXIES": "127.0.0.1", "LIMITS_TOKEN_RATE_LIMIT_COUNT": "2"}, func(t *testing.T, s *webtest.Server) {
		s.AddClient("photos")
		ask := func(address, secret string) int {
			return askToken(from(address, s.Browser()), "grant_type", "client_credentials", "client_secret", secret).Status
		}
		assert.Equal(t, http.StatusUnauthorized, ask(outsideAddress, "a guess"))
		assert.Equal(t, http.StatusUnauthorized, ask(outsideAddress, "another guess"))
		assert.Equal(t, http.StatusTooManyRequests, ask(outsideAddress, webtest.Secret))
		assert.Equal(t, http.StatusOK, ask(homeAddress, webtest.Secret))
		s.Advance(time.Hour)
		assert.Equal(t, http.StatusOK, ask(outsideAddress, webtest.Secret))
	})
}

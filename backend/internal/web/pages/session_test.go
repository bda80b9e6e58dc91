package pages_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

const day = 24 * time.Hour

func cookiesOf(t *testing.T, answers ...*webtest.Answer) map[string]*http.Cookie {
	cookies := map[string]*http.Cookie{}
	for _, answer := range answers {
		for _, line := range answer.Header.Values("Set-Cookie") {
			cookie, err := http.ParseSetCookie(line)
			require.NoError(t, err)
			cookies[cookie.Name] = cookie
		}
	}
	return cookies
}

func remembered(s *webtest.Server, username string) (*webtest.Browser, *webtest.Answer) {
	b := s.Browser().Staying()
	return b, b.Submit(b.Get("/login"), "/login", "username", username, "password", webtest.Password, "remember", "on")
}

func TestEachSignInMakesTheEarlierCookieWorthless(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		s.AddUser("ben")
		b := s.Browser()
		b.Get("/login")
		for _, username := range []string{"anna", "anna", "ben"} {
			before := copyOf(s, b)
			assert.Contains(t, tryPassword(b, username, webtest.Password).Body, "Hello, Name of "+username)
			assert.False(t, signedIn(before))
		}
	})
}

func TestEachSignInProlongsTheCookiesThatOutliveASession(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	b := s.Browser().Staying()
	b.Header.Set("Cookie", "latchkey_language=de")
	page := b.Get("/login")
	renewed := cookiesOf(t, b.SignIn(page, "anna", webtest.Password))
	for name, value := range map[string]string{
		"latchkey_browser": cookiesOf(t, page)["latchkey_browser"].Value, "latchkey_language": "de",
	} {
		require.Contains(t, renewed, name)
		assert.Equal(t, value, renewed[name].Value)
		assert.Equal(t, int((365 * day).Seconds()), renewed[name].MaxAge)
	}
}

func TestCookiesAreSecureOnlyWhenTheIssuerIsHTTPS(t *testing.T) {
	t.Parallel()
	for issuer, prefix := range map[string]string{"http://localhost:3500": "", "https://auth.example": "__Host-"} {
		s := webtest.Start(t, webtest.Settings{"SITE_AUTH_URL": issuer})
		s.AddUser("anna")
		b := s.Browser().Staying()
		b.Client.Jar = nil
		page := b.Get("/login")
		b.Header.Set("Cookie", prefix+"latchkey_browser="+cookiesOf(t, page)[prefix+"latchkey_browser"].Value)
		cookies := cookiesOf(t, page, b.SignIn(page, "anna", webtest.Password))

		require.Len(t, cookies, 3)
		assert.Zero(t, cookies[prefix+"latchkey_session"].MaxAge, "it goes when the browser closes")
		for _, name := range []string{"latchkey_session", "latchkey_browser", "latchkey_known"} {
			cookie := cookies[prefix+name]
			assert.Equal(t, prefix != "", cookie.Secure, name)
			assert.True(t, cookie.HttpOnly, name)
			assert.Equal(t, http.SameSiteLaxMode, cookie.SameSite, name)
			assert.Equal(t, "/", cookie.Path, name)
			assert.Empty(t, cookie.Domain, name)
		}
	}
}

func TestASessionEndsAfterAnHourHoweverBusy(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	b := s.SignedIn("anna")
	s.Advance(50 * time.Minute)
	assert.True(t, signedIn(b))
	s.Advance(10 * time.Minute)
	assert.False(t, signedIn(b))
}

func TestARollingSessionEndsOnlyWhenLeftAlone(t *testing.T) {
	onBoth(t, webtest.Settings{"SESSION_SET_ROLLING_COOKIE": "true"}, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		b := s.SignedIn("anna")
		for range 3 {
			s.Advance(50 * time.Minute)
			assert.True(t, signedIn(b))
		}
		s.Advance(time.Hour)
		assert.False(t, signedIn(b))
	})
}

func TestARememberedSessionLastsAsLongAsTheSettingSays(t *testing.T) {
	t.Parallel()
	for life, settings := range map[time.Duration]webtest.Settings{
		30 * day: nil,
		2 * day:  {"SESSION_REMEMBER_SEC": "172800", "SESSION_SET_ROLLING_COOKIE": "true"},
	} {
		s := webtest.Start(t, settings)
		s.AddUser("anna")
		b, answer := remembered(s, "anna")
		assert.Equal(t, int(life.Seconds()), cookiesOf(t, answer)["latchkey_session"].MaxAge)
		s.Advance(day)
		assert.True(t, signedIn(b))
		s.Advance(life - day - time.Hour)
		assert.True(t, signedIn(b))
		s.Advance(time.Hour)
		assert.False(t, signedIn(b))
	}
}

func TestTheEditorAsksARememberedAdminToConfirm(t *testing.T) {
	s := start(t, nil)
	s.AddUser("owner", webtest.Roles("user.admin"))
	b, _ := remembered(s, "owner")
	s.Advance(time.Hour)
	page := b.Get(b.Get("/panel/menu").Header.Get("Location"))
	assert.Contains(t, page.Body, "confirm that it is you")
	assert.Contains(t, page.Body, `value="owner"`)
	assert.Contains(t, page.Body, `value="on" checked`)
	assert.Equal(t, "/panel/menu", b.SignIn(page, "owner", webtest.Password).Header.Get("Location"))
}

func TestAUserWhoIsSwitchedOffIsOutAtOnce(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		anna := s.AddUser("anna")
		s.AddUser("guest", func(u *account.User) { u.ExpiresAt = s.Now().Add(30 * time.Minute) })
		gone := s.AddUser("gone")
		browsers := []*webtest.Browser{s.SignedIn("anna"), s.SignedIn("guest"), s.SignedIn("gone")}

		s.EditUser(anna.ID, func(u *account.User) { u.LoginDisabled = true })
		require.NoError(t, s.DB.DeleteUser(t.Context(), gone, s.Now()))
		s.Advance(30 * time.Minute)
		for _, b := range browsers {
			assert.False(t, signedIn(b))
			assert.Equal(t, "/login", b.Get("/changepassword").URL.Path)
		}
		for _, username := range []string{"anna", "guest"} {
			page := tryPassword(s.Browser(), username, webtest.Password)
			assert.Equal(t, http.StatusForbidden, page.Status)
			assert.Contains(t, page.Body, "switched off or has expired")
		}

		s.EditUser(anna.ID, func(u *account.User) { u.LoginDisabled = false })
		assert.False(t, signedIn(browsers[0]), "switching her on revives no session")
	})
}

func TestSigningOutAsksFirstAndEndsOnlyThatSession(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	b, other := s.SignedIn("anna"), s.SignedIn("anna")
	stolen := copyOf(s, b)
	page := b.Get("/logout")
	assert.True(t, signedIn(b))
	assert.Contains(t, b.Submit(page, "/logout").Body, "You are signed out")
	assert.False(t, signedIn(stolen))
	assert.True(t, signedIn(other))
}

package pages_test

import (
	"encoding/base64"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/icon"
	"latchkey/backend/internal/web/webtest"
)

func TestAPasswordSignsInAndIsNoted(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		anna, b := s.AddUser("anna"), s.Browser()
		login := b.Get("/")
		assert.Equal(t, "/login", login.URL.Path)
		assert.Contains(t, b.SignIn(login, "anna", webtest.Password).Body, "Hello, Name of anna")

		anna, err := s.DB.User(t.Context(), anna.ID)
		require.NoError(t, err)
		assert.False(t, anna.LastLogin.IsZero())
		assert.Equal(t, map[string]int{activity.ByPassword: 1}, logged(s, activity.KindSignIn))
	})
}

func TestAStrangerCannotTellWhichAccountsExist(t *testing.T) {
	s := start(t, webtest.Settings{"LIMITS_PASSWORD_RATE_LIMIT_COUNT": "1"})
	s.AddUser("plain")
	s.AddUser("invited", noPassword)
	s.AddUser("disabled", func(u *account.User) { u.LoginDisabled = true })
	b := s.Browser()
	b.Get("/login")
	for _, status := range []int{http.StatusUnauthorized, http.StatusTooManyRequests} {
		unknown := tryPassword(b, "nobody", "a wrong password")
		assert.Equal(t, status, unknown.Status)
		for _, username := range []string{"plain", "invited", "disabled"} {
			known := tryPassword(b, username, "a wrong password")
			assert.Equal(t, status, known.Status)
			assert.Equal(t, unknown.Body, strings.Replace(known.Body, `value="`+username, `value="nobody`, 1))
			assert.Equal(t, unknown.Header.Values("Set-Cookie"), known.Header.Values("Set-Cookie"))
		}
	}
	assert.Equal(t, map[string]int{
		activity.UnknownUser: 1, activity.NoPassword: 1, activity.WrongPassword: 2, activity.Throttled: 4,
	}, logged(s, activity.KindRefusal), "the admin can")
}

func TestAnEmptyPasswordDoesNotOpenAnAccountWithoutOne(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna", noPassword)
	assert.Equal(t, http.StatusUnauthorized, tryPassword(s.Browser(), "anna", "").Status)
}

func TestAUsernameIsReadAsAPhoneKeyboardTypesIt(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna.B")
		for _, typed := range []string{"Anna.b ", " ANNA.B", "anna.b\u00a0"} {
			assert.Equal(t, "/", tryPassword(s.Browser(), typed, webtest.Password).URL.Path, typed)
		}
	})
}

func TestAPasswordWorksHoweverItsAccentsAreComposed(t *testing.T) {
	const composed, decomposed = "B\u00e4renh\u00f6hle", "Ba\u0308renho\u0308hle"
	s := start(t, nil)
	s.AddUser("anna", func(u *account.User) { u.PasswordHash = webtest.Hash(t, composed) })
	assert.Equal(t, "/", tryPassword(s.Browser(), "anna", decomposed).URL.Path)

	s.AddUser("imported", func(u *account.User) { u.PasswordHash = webtest.Hash(t, decomposed) })
	b := s.Browser()
	assert.Equal(t, "/", tryPassword(b, "imported", decomposed).URL.Path)
	require.Equal(t, "/", changePassword(b, decomposed, decomposed).URL.Path)
	assert.Equal(t, "/", tryPassword(s.Browser(), "imported", composed).URL.Path)
}

func TestAPasswordIsNeitherTrimmedNorCut(t *testing.T) {
	s := start(t, nil)
	longest := " " + strings.Repeat("x", 71)
	s.AddUser("anna", func(u *account.User) { u.PasswordHash = webtest.Hash(t, longest) })
	assert.Equal(t, http.StatusUnauthorized, tryPassword(s.Browser(), "anna", longest[1:]).Status)
	assert.Equal(t, http.StatusUnauthorized, tryPassword(s.Browser(), "anna", longest+"y").Status)
	assert.Equal(t, http.StatusOK, tryPassword(s.Browser(), "anna", longest).Status)
}

func TestSigningInLeadsOnlyToThisServer(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	there := s.SignedIn("anna").Staying()
	for next, want := range map[string]string{
		"/device?user_code=A%2FB": "/device?user_code=A%2FB",
		"https://evil.example":    "/", "//evil.example": "/", `/\evil.example`: "/", "/\t/evil.example": "/",
		"/\n/evil.example": "/", " //evil.example": "/", "javascript:alert(1)": "/", "@evil.example": "/", "": "/",
		"/a\r\nSet-Cookie: a=b": "/", "/\u2215evil.example": "/",
	} {
		login := "/login?next=" + url.QueryEscape(next)
		assert.Equal(t, want, there.Get(login).Header.Get("Location"), next)

		b := s.Browser().Staying()
		page := b.Get(login)
		assert.Equal(t, want, b.SignIn(page, "anna", webtest.Password).Header.Get("Location"), next)

		token, _, _ := strings.Cut(page.Form("/login").Get("_csrf"), ".")
		forged := b.Submit(page, "/login", "username", "anna", "password", webtest.Password,
			"_csrf", token+"."+base64.RawURLEncoding.EncodeToString([]byte(next)))
		assert.Equal(t, want, forged.Header.Get("Location"), next)
	}
}

func TestALoginFormStillLeadsToItsApp(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	s.AddClient("photos")
	t.Run("when posted without its cookie", func(t *testing.T) {
		b := s.Browser()
		fresh := b.SignIn(s.Browser().Get(authorize), "anna", webtest.Password)
		assert.False(t, signedIn(b))
		assert.Contains(t, fresh.Body, "Name of photos")
		assert.Equal(t, "s", b.SignIn(fresh, "anna", webtest.Password).Returned().Get("state"))
	})
	t.Run("after a typo", func(t *testing.T) {
		b := s.Browser()
		again := b.SignIn(b.Get(authorize), "anna", "a typo")
		assert.NotEmpty(t, b.SignIn(again, "anna", webtest.Password).Returned().Get("code"))
	})
	t.Run("after a night", func(t *testing.T) {
		b := s.Browser()
		page := b.Get(authorize)
		s.Advance(16 * time.Hour)
		assert.NotEmpty(t, b.SignIn(page, "anna", webtest.Password).Returned().Get("code"))
	})
}

func TestTheLoginPageWithAllThatItLoadsFitsIn25KB(t *testing.T) {
	s := start(t, nil)
	s.AddClient("photos")
	for _, l := range i18n.All() {
		b := s.Browser()
		page := b.Get(authorize, "Accept-Language", l.Tag)
		require.Equal(t, l.Tag, languageOf(t, page))
		total, loaded := len(page.Body), map[string]bool{}
		for _, match := range regexp.MustCompile(`(?:src|<link [^>]*href)="([^"]+)"`).FindAllStringSubmatch(page.Body, -1) {
			if path := match[1]; !loaded[path] {
				assert.NotRegexp(t, `@import|url\(|\bimport[ (]`, b.Get(path).Body, "%s loads more", path)
				sent := b.Get(path, "Accept-Encoding", "gzip") // asked for by hand, it stays compressed
				require.Equal(t, http.StatusOK, sent.Status)
				total, loaded[path] = total+len(sent.Body), true
			}
		}
		t.Logf("%s: %d bytes", l.Tag, total)
		assert.Len(t, loaded, 4)
		assert.LessOrEqual(t, total+icon.MaxBytes, 25_000, "with the largest icon that an upload becomes")
	}
}

func TestTheLoginPageHasAStrictPolicyThatLetsAppsWork(t *testing.T) {
	header := start(t, nil).Browser().Get("/login").Header
	policy := header.Get("Content-Security-Policy")
	assert.Contains(t, policy, "default-src 'none'")
	assert.Contains(t, policy, "frame-ancestors 'none'")
	assert.NotRegexp(t, "unsafe|form-action", policy)
	assert.Empty(t, header.Get("Cross-Origin-Opener-Policy"))
	assert.Equal(t, "no-store", header.Get("Cache-Control"))
}

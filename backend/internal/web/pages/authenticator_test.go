package pages_test

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

const authenticatorPath = "/account/authenticator"

func shownKey(page *webtest.Answer) string {
	return strings.ReplaceAll(regexp.MustCompile(`id="key">([^<]+)`).FindStringSubmatch(page.Body)[1], " ", "")
}

func codeAt(s *webtest.Server, key string, offset time.Duration) string {
	code, err := totp.GenerateCode(key, s.Now().Add(offset))
	require.NoError(s.T, err)
	return code
}

// enrol turns the code on, and moves the clock to when the app shows an unused one.
func enrol(s *webtest.Server, b *webtest.Browser) (key string) {
	page := b.Get(authenticatorPath)
	key = shownKey(page)
	require.Contains(s.T, b.Submit(page, authenticatorPath, "code", codeAt(s, key, 0)).Body, "you will be asked for a code")
	s.Advance(time.Minute)
	return key
}

func tryCode(b *webtest.Browser, code string) *webtest.Answer {
	return b.Submit(tryPassword(b, "anna", webtest.Password), "/login/code", "code", code)
}

func TestACodeIsAskedForAfterThePasswordOnTheWayToTheApp(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	s.AddClient("photos")
	key, b := enrol(s, s.SignedIn("anna")), s.Browser()

	page := b.Submit(b.Get(authorize), "/login", "username", "anna", "password", webtest.Password, "remember", "on")
	assert.False(t, signedIn(b))
	page = b.Submit(page, "/login/code", "code", codeAt(s, key, 5*time.Minute))
	assert.Equal(t, http.StatusUnauthorized, page.Status)
	code := codeAt(s, key, 0)
	assert.NotEmpty(t, b.Submit(page, "/login/code", "code", code[:3]+" "+code[3:]).Returned().Get("code"))
	s.Advance(day)
	assert.True(t, signedIn(b), "the wish to stay signed in came along")
}

func TestACodeWorksOnce(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		code := codeAt(s, enrol(s, s.SignedIn("anna")), 30*time.Second)
		statuses := atOnce(5, func(int) func() *webtest.Answer {
			b := s.Browser()
			page := tryPassword(b, "anna", webtest.Password)
			return func() *webtest.Answer { return b.Submit(page, "/login/code", "code", code) }
		})
		assert.Equal(t, map[int]int{http.StatusOK: 1, http.StatusUnauthorized: 4}, statuses)
	})
}

func TestResendingTheEnrolmentRevivesNoCode(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	b := s.SignedIn("anna")
	page := b.Get(authenticatorPath)
	first, second := codeAt(s, shownKey(page), 0), codeAt(s, shownKey(page), 30*time.Second)
	b.Submit(page, authenticatorPath, "code", first)
	assert.Equal(t, http.StatusUnauthorized, tryCode(s.Browser(), first).Status)
	assert.Equal(t, http.StatusOK, tryCode(s.Browser(), second).Status)
	b.Submit(page, authenticatorPath, "code", first)
	assert.Equal(t, http.StatusUnauthorized, tryCode(s.Browser(), second).Status)
}

func TestGuessesAtTheCodeAreThrottledFromEverywhereUntilThePasswordChanges(t *testing.T) {
	s := start(t, behindProxy)
	s.AddUser("anna")
	owner := s.SignedIn("anna")
	key := enrol(s, owner)
	for range tries {
		assert.Equal(t, http.StatusUnauthorized, tryCode(from(outsideAddress, s.Browser()), "").Status)
	}
	assert.Equal(t, http.StatusTooManyRequests, tryCode(from(mobileAddress, s.Browser()), codeAt(s, key, 0)).Status)

	changePassword(owner, webtest.Password, newPassword)
	b := s.Browser()
	assert.Equal(t, http.StatusOK, b.Submit(tryPassword(b, "anna", newPassword), "/login/code", "code", codeAt(s, key, 30*time.Second)).Status)
}

func TestThePasswordGrantIsNoWayRoundTheCode(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	s.AddClient("photos")
	b := s.SignedIn("anna")
	enrol(s, b)
	right, wrong := passwordGrant(s.Browser(), "anna", webtest.Password), passwordGrant(s.Browser(), "anna", "a guess")
	assert.Equal(t, "invalid_grant", right.JSON()["error"])
	assert.Equal(t, wrong.Body, right.Body)
	assert.Equal(t, 1, logged(s, activity.KindRefusal)[activity.CodeRequired])

	b.Submit(b.Get(authenticatorPath), authenticatorPath+"/remove")
	assert.Equal(t, http.StatusOK, passwordGrant(s.Browser(), "anna", webtest.Password).Status)
}

func TestAHalfFinishedSignInLapses(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	owner, b := s.SignedIn("anna"), s.Browser()
	key := enrol(s, owner)
	for _, meanwhile := range []func(){
		func() { s.Advance(11 * time.Minute) },
		func() { changePassword(owner, webtest.Password, newPassword) },
	} {
		page := tryPassword(b, "anna", webtest.Password)
		meanwhile()
		assert.Contains(t, b.Submit(page, "/login/code", "code", codeAt(s, key, 0)).Body, `action="/login"`)
		assert.False(t, signedIn(b))
	}
}

func TestEnrolmentKeepsItsKeyAfterAWrongCodeForThatSessionOnly(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	b := s.SignedIn("anna")
	page := b.Get(authenticatorPath)
	again := b.Submit(page, authenticatorPath, "code", "12345")
	assert.Equal(t, http.StatusUnauthorized, again.Status)
	assert.Equal(t, shownKey(page), shownKey(again))
	assert.NotEqual(t, shownKey(page), shownKey(s.SignedIn("anna").Get(authenticatorPath+"?note="+page.Form(authenticatorPath).Get("note"))))
}

func TestTheAuthenticatorsLabelHoldsAnyHouseholdsName(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	b := s.SignedIn("anna")
	for name, want := range map[string]string{
		"Müller & Großeltern + Hund": "Müller & Großeltern + Hund", "a:b/c?d#e": "a-b-c?d#e", strings.Repeat("🏠", 100): strings.Repeat("🏠", 10),
	} {
		require.NoError(t, s.DB.SetHouseholdName(t.Context(), name))
		link := regexp.MustCompile(`href="(otpauth:[^"]+)"`).FindStringSubmatch(b.Get("/account/authenticator").Body)
		require.NotNil(t, link, name)
		key, err := url.Parse(html.UnescapeString(link[1]))
		require.NoError(t, err)
		assert.Equal(t, []string{want + " localhost", "/" + want + " localhost:anna"}, []string{key.Query().Get("issuer"), key.Path})
	}
}

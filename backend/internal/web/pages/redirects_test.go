package pages_test

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

// strictly makes b ask for pages as a real browser does, and returns it. The test then fails if a form's answer is
// a page, or its redirect holds a secret.
func strictly(t *testing.T, b *webtest.Browser) *webtest.Browser {
	b.Header.Set("Accept", "text/html")
	b.Client.Transport = roundTrip(func(r *http.Request) (*http.Response, error) {
		answer, err := http.DefaultTransport.RoundTrip(r)
		if err == nil && r.Method == http.MethodPost {
			assert.Equal(t, http.StatusSeeOther, answer.StatusCode, r.URL.Path)
			for _, secret := range []string{webtest.Password, newPassword} {
				assert.NotContains(t, answer.Header.Get("Location"), url.QueryEscape(secret))
			}
		}
		return answer, err
	})
	return b
}

type roundTrip func(*http.Request) (*http.Response, error)

func (f roundTrip) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

func TestEveryFormAnswersWithARedirectWhateverBecomesOfIt(t *testing.T) {
	s := start(t, nil)
	f := fillIn(s)
	strictly(t, f.browser)
	open, session := f.own["/login"], f.own["/logout"]
	tokens := map[string]string{
		"/login/approval": open, "/login/approval/finish": open, "/setup/passkey": open, "/language": "",
		"/account/app-passwords": session, "/account/app-passwords/remove": session, "/account/apps/ask": session,
	}
	for path, token := range f.own {
		if !strings.HasSuffix(path, "/options") && path != "/logout" { // the script's requests are no forms
			tokens[path] = token
		}
	}
	for path, token := range tokens {
		f.post(path, "&_csrf=outdated")
		f.browser.Post(path, webtest.Values("_csrf", token, "username", "anna", "password", "wrong", "user_code", "BCDF-GHJK"))
	}
	for path, token := range tokens {
		f.post(path, "&_csrf="+token)
	}
	result := f.browser.Submit(f.browser.Get("/logout"), "/logout").Header.Get("Location")
	assert.Contains(t, f.browser.Get(result).Body, "You are signed out")
}

func TestARefusedFormComesBackOnceWithItsProblemAndWhatWasTyped(t *testing.T) {
	s := start(t, nil)
	b := strictly(t, s.Browser())
	page := b.Submit(b.Get("/login"), "/login", "username", "anna", "password", newPassword, "remember", "on")
	assert.Equal(t, http.StatusUnauthorized, page.Status)
	assert.Equal(t, "/login", page.URL.RequestURI())
	assert.Contains(t, page.Body, `value="anna"`)
	assert.Contains(t, page.Body, "checked")
	assert.NotContains(t, page.Body, newPassword)

	reloaded := b.Get("/login")
	assert.Equal(t, http.StatusOK, reloaded.Status)
	assert.NotContains(t, reloaded.Body, "anna")
}

func TestAProgramGetsThePageAsTheAnswerToItsForm(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	s.AddClient("photos", asksConsent)
	site := s.AddClient("notes", func(c *account.Client) { c.ProtectedSite = "https://notes.example" })
	key, program := enrol(s, s.SignedIn("anna")), s.Browser().Staying()

	assert.Equal(t, http.StatusUnauthorized, tryPassword(program, "anna", "a typo").Status)
	step := tryPassword(program, "anna", webtest.Password)
	require.Equal(t, http.StatusOK, step.Status)
	step = program.Submit(step, "/login/code", "code", "0")
	require.Equal(t, http.StatusUnauthorized, step.Status)
	assert.Equal(t, "/", program.Submit(step, "/login/code", "code", codeAt(s, key, 0)).Header.Get("Location"))

	const passwords = "/account/app-passwords"
	made := program.Submit(program.Get(passwords), passwords, "site", site.ID, "name", "Phone")
	assert.Regexp(t, `id="app-password">\w`, made.Body)
	back := program.Submit(program.Get(authorize+"&response_mode=form_post"), "/dialog/authorize/decision")
	assert.Contains(t, back.Body, `name="code"`)
	assert.Equal(t, http.StatusOK, program.Submit(program.Get("/logout"), "/logout").Status)
}

func TestABrowserWithoutCookiesIsToldWhyItsFormFailed(t *testing.T) {
	b := strictly(t, start(t, nil).Browser())
	b.Client.Jar = nil
	assert.Contains(t, tryPassword(b, "anna", webtest.Password).Body, "Please try once more")
}

func TestTheCodeStepSurvivesAReloadButNotASignInOrSignOut(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	key := enrol(s, s.SignedIn("anna"))
	b := strictly(t, s.Browser())
	opens := func(step *webtest.Answer) bool { return strings.Contains(b.Get(step.URL.String()).Body, `name="code"`) }

	abandoned, step := tryPassword(b, "anna", webtest.Password), tryPassword(b, "anna", webtest.Password)
	assert.NotContains(t, step.URL.String(), step.Form("/login/code").Get("note"))
	assert.True(t, opens(abandoned))
	assert.True(t, opens(step))
	assert.NotContains(t, s.Browser().Get(step.URL.String()).Body, `name="code"`, "another browser")

	home := b.Submit(step, "/login/code", "code", codeAt(s, key, 0))
	require.True(t, signedIn(b))
	assert.False(t, opens(step))
	assert.False(t, opens(abandoned))

	b.Submit(home, "/logout")
	s.Advance(time.Minute)
	assert.False(t, opens(step))
	b.Submit(abandoned, "/login/code", "code", codeAt(s, key, 0))
	assert.False(t, signedIn(b), "a page that the browser has kept")

	unfinished := tryPassword(b, "anna", webtest.Password)
	b.Get("/logout")
	assert.False(t, opens(unfinished))
}

func TestTwoTabsThatEachWaitForACodeBothFinish(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	key, b := enrol(s, s.SignedIn("anna")), s.Browser()
	for _, tab := range []*webtest.Answer{tryPassword(b, "anna", webtest.Password), tryPassword(b, "anna", webtest.Password)} {
		assert.Equal(t, "/", b.Submit(tab, "/login/code", "code", codeAt(s, key, 0)).URL.Path)
		s.Advance(time.Minute)
	}
}

func TestAnAppPasswordIsShownOnceAndOnlyToItsBrowser(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	site := s.AddClient("notes", func(c *account.Client) { c.ProtectedSite = "https://notes.example" })
	b := strictly(t, s.SignedIn("anna"))
	shown := b.Submit(b.Get("/account/app-passwords"), "/account/app-passwords", "site", site.ID, "name", "Phone")
	assert.Regexp(t, `id="app-password">\w`, shown.Body)
	assert.Empty(t, shown.URL.RawQuery)
	assert.Equal(t, "/", b.Get(shown.URL.Path).URL.Path)
}

func TestNothingOfTheSignedInUserCarriesOverToSomeoneElse(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna", func(u *account.User) { u.Language = "de" })
	s.AddClient("photos", asksConsent)
	for _, asks := range []string{"", "&prompt=login"} {
		b := s.Browser()
		consent := b.Submit(b.Get(authorize+"&login_hint=anna"+asks), "/login",
			"username", "anna", "password", webtest.Password, "remember", "on")
		notYou := regexp.MustCompile(`href="(/login[^"]+)"`).FindStringSubmatch(consent.Body)
		require.NotNil(t, notYou, consent.Body)
		page := b.Get(html.UnescapeString(notYou[1]))
		assert.NotContains(t, page.Body, "checked", asks)
		assert.NotContains(t, page.Body, `"anna"`, asks)
		assert.Equal(t, "en", page.Header.Get("Content-Language"), asks)
	}
}

func TestStaySignedInThatThePageTickedHoldsOnlyForTheSameUser(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	s.AddUser("ben")
	for username, stays := range map[string]bool{"anna": true, "ben": false} {
		b, _ := remembered(s, "anna")
		page := b.Get("/login?again=1&next=/changepassword")
		require.Contains(t, page.Body, "checked")
		page = b.Submit(page, "/login", "username", username, "password", "a typo", "remember", "on")
		b.Submit(page, "/login", "username", username, "password", webtest.Password, "remember", "on")
		s.Advance(2 * time.Hour)
		assert.Equal(t, stays, signedIn(b), username)
	}
}

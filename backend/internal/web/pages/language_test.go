package pages_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/web/webtest"
)

func speaks(tag string) func(*account.User) { return func(u *account.User) { u.Language = tag } }

func browserIn(s *webtest.Server, acceptLanguage string) *webtest.Browser {
	b := s.Browser()
	b.Header.Set("Accept-Language", acceptLanguage)
	return b
}

func languageOf(t *testing.T, page *webtest.Answer) string {
	t.Helper()
	tag := page.Header.Get("Content-Language")
	assert.Contains(t, page.Body, `<html lang="`+tag+`"`)
	return tag
}

func chooseLanguage(b *webtest.Browser, tag, next string) *webtest.Answer {
	return b.Submit(b.Get("/language?next="+url.QueryEscape(next)), "/language", "language", tag)
}

func TestTheUserDecidesTheLanguageThenThisBrowsersChoiceThenTheAppThenTheBrowser(t *testing.T) {
	s := start(t, nil)
	oma := s.AddUser("oma", speaks("de-AT"))
	s.AddClient("photos", asksConsent)
	assert.Equal(t, "en", languageOf(t, browserIn(s, "fi").Get(authorize)))
	b := browserIn(s, "fi, sv;q=0.5")
	assert.Equal(t, "sv", languageOf(t, b.Get(authorize)))

	login := b.Get(authorize + "&ui_locales=fi+fr-CA")
	assert.Equal(t, "fr", languageOf(t, login))
	assert.Equal(t, "fr", languageOf(t, b.SignIn(login, "oma", "a wrong password")), "and nothing tells of her own")
	assert.Equal(t, "fr", languageOf(t, b.Get("/dialog/authorize?client_id=unknown&ui_locales=fr")))

	login = chooseLanguage(b, "ja", login.URL.RequestURI())
	assert.Equal(t, "ja", languageOf(t, login))
	consent := b.SignIn(login, "oma", webtest.Password)
	assert.Equal(t, "de", languageOf(t, consent))
	assert.NotContains(t, consent.Body, `href="/language`, "a choice would change nothing")
	assert.Equal(t, "de", languageOf(t, b.Get("/no-such-page")))

	s.EditUser(oma.ID, speaks("fi"))
	assert.Equal(t, "ja", languageOf(t, b.Get("/")))
}

func TestAnAppsLanguageLastsUntilConsentAndComesBackAtSignOut(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	s.AddClient("photos", asksConsent)
	b := s.Browser()
	assert.Equal(t, "nl", languageOf(t, b.SignIn(b.Get(authorize+"&ui_locales=nl"), "anna", webtest.Password)))
	asked := b.Get("/oauth/logout?ui_locales=it")
	assert.Equal(t, "it", languageOf(t, asked))
	assert.Equal(t, "it", languageOf(t, b.Submit(asked, "/logout")))
}

func TestAnInvitationOpensInTheInvitedPersonsLanguage(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna", speaks("pl"))
	b, link := s.SignedIn("anna"), invite(s, s.AddUser("teta", noPassword, speaks("ar")))
	page := b.Get(link)
	assert.Contains(t, page.Body, `<html lang="ar" dir="rtl">`)
	assert.Contains(t, choosePassword(b, page, "/invite", "short").Body, i18n.Find("ar").Text("problem.password_short"))
}

func TestALanguageIsChosenOnlyFromTheListAndOnOurOwnPage(t *testing.T) {
	s := start(t, nil)
	b := s.Browser()
	for _, tag := range []string{"", "fi", "de_AT", "<b>", strings.Repeat("de-", 999)} {
		page := chooseLanguage(b, tag, "/login")
		assert.Equal(t, http.StatusBadRequest, page.Status)
		assert.Contains(t, page.Body, "That language is not available")
	}
	assert.Equal(t, http.StatusForbidden, b.Post("/language", webtest.Values("language", "de"), "Sec-Fetch-Site", "same-site").Status)
	assert.Equal(t, "en", languageOf(t, b.Get("/login")))
	assert.Equal(t, "/", chooseLanguage(b.Staying(), "de", "//elsewhere.example").Header.Get("Location"))
}

func TestAPasskeyIsNamedInItsOwnersLanguage(t *testing.T) {
	s := start(t, nil)
	oma := s.AddUser("oma", speaks("ar"))
	b := s.SignedIn("oma")
	b.Header.Set("User-Agent", androidChrome)
	webtest.NewAuthenticator(t, s.Config.Issuer).Add(b)
	passkeys, err := s.DB.Passkeys(t.Context(), oma.ID)
	require.NoError(t, err)
	require.Len(t, passkeys, 1)
	assert.Regexp(t, `^\p{Arabic}+ Chrome \p{Arabic}+ Android$`, passkeys[0].Name)
}

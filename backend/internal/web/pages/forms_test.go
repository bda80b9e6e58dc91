package pages_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

var (
	openForms = []string{
		"/login", "/login/code", "/login/passkey", "/login/passkey/options",
		"/setup", "/invite", "/invite/passkey", "/invite/passkey/options",
	}
	sessionForms = []string{
		"/logout", "/dialog/authorize/decision", "/device", "/changepassword", "/changepassword/remove",
		"/account/passkeys", "/account/passkeys/options", "/account/passkeys/rename", "/account/passkeys/remove",
		"/account/authenticator", "/account/authenticator/remove", "/account/sessions/end", "/account/apps/end",
	}
)

// filledIn has a signed-in browser, and for each form a body that lacks only its token.
type filledIn struct {
	browser       *webtest.Browser
	own, siblings map[string]string // tokens by form
	body          func(path string) string
}

func fillIn(s *webtest.Server) filledIn {
	s.AddUser("anna")
	s.AddClient("photos", asksConsent)
	_, invitation, _ := strings.Cut(invite(s, s.AddUser("ben")), "=")
	_, setup, _ := strings.Cut(setupLink(s), "=")
	tokens := func(b *webtest.Browser) map[string]string {
		byForm := map[string]string{}
		open, session := b.Get("/login?again=1").Form("/login").Get("_csrf"), b.Get("/").Form("/logout").Get("_csrf")
		for _, path := range openForms {
			byForm[path] = open
		}
		for _, path := range sessionForms {
			byForm[path] = session
		}
		return byForm
	}
	b := s.SignedIn("anna")
	transaction := b.Get(authorize).Form("/dialog/authorize/decision").Get("transaction_id")
	return filledIn{b.Staying(), tokens(b), tokens(s.SignedIn("ben")), func(path string) string {
		form := webtest.Values("username", "anna", "password", webtest.Password, "oldpassword", webtest.Password,
			"newpassword1", newPassword, "newpassword2", newPassword, "transaction_id", transaction, "token", invitation)
		if path == "/setup" {
			form.Set("token", setup)
		}
		return form.Encode()
	}}
}

func (f filledIn) post(path, more string, header ...string) *webtest.Answer {
	return f.browser.Send(http.MethodPost, path, f.body(strings.Split(path, "?")[0])+more,
		append(header, "Content-Type", "application/x-www-form-urlencoded")...)
}

func TestEveryFormRefusesAPostThatItsOwnPageDidNotSend(t *testing.T) {
	s := start(t, nil)
	f := fillIn(s)
	for path, token := range f.own {
		own := "&_csrf=" + token
		for name, answer := range map[string]*webtest.Answer{
			"no token":              f.post(path, ""),
			"an empty token":        f.post(path, "&_csrf="),
			"another's token":       f.post(path, "&_csrf="+f.siblings[path]),
			"the token in the URL":  f.post(path+"?_csrf="+token, ""),
			"another site":          f.post(path, own, "Sec-Fetch-Site", "cross-site"),
			"an app on this site":   f.post(path, own, "Sec-Fetch-Site", "same-site"),
			"another origin":        f.post(path, own, "Origin", "https://evil.example"),
			"another port":          f.post(path, own, "Origin", "http://localhost:1"),
			"a page with no origin": f.post(path, own, "Origin", "null"),
		} {
			assert.Equal(t, http.StatusForbidden, answer.Status, "%s with %s", path, name)
		}
	}
	assert.True(t, signedIn(f.browser))
	assert.Empty(t, s.Events(activity.KindChange))
	assert.Equal(t, map[string]int{activity.ByPassword: 2}, logged(s, activity.KindSignIn))

	ownPage := f.post("/login", "&_csrf="+f.own["/login"], "Origin", s.URL, "Sec-Fetch-Site", "same-origin")
	assert.Equal(t, http.StatusSeeOther, ownPage.Status)
}

func TestMalformedFieldsAreRefusedWithTheCause(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		f := fillIn(s)
		for fields, cause := range map[string]string{
			"&id=a%00b": "NUL", "&id=%ff": "UTF-8", "&id=a&id=b": "more than once", "&id=%zz": "percent-encoded",
		} {
			for path, token := range f.own {
				answer := f.post(path, "&_csrf="+token+fields)
				assert.Equal(t, http.StatusBadRequest, answer.Status, path+fields)
				assert.Contains(t, answer.Body, cause, path)
			}
			for _, path := range []string{"/", "/login", "/invite", "/setup", "/device", "/changepassword"} {
				assert.Equal(t, http.StatusBadRequest, f.browser.Get(path+"?"+strings.ReplaceAll(fields, "id", "token")).Status, path+fields)
			}
		}
		assert.Equal(t, http.StatusBadRequest, f.browser.Send(http.MethodPost, "/login", "{}", "Content-Type", "application/json").Status)
		assert.Empty(t, s.Events(activity.KindChange))
	})
}

func TestNonsenseInAnyFieldIsNeverTheServersFault(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		f := fillIn(s)
		for _, nonsense := range []string{"", "-", `"><b>'; --`, "{}", strings.Repeat("ä", 1500)} {
			for path, token := range f.own {
				if path == "/logout" {
					continue
				}
				form := webtest.Values("_csrf", token, "password", strings.Repeat("x", 100))
				for _, name := range []string{"username", "token", "note", "code", "ceremony", "credential", "id", "name", "user_code", "transaction_id"} {
					form.Set(name, nonsense)
				}
				answer := f.browser.Post(path, form)
				assert.Less(t, answer.Status, http.StatusInternalServerError, "%s with %.20q", path, nonsense)
				assert.NotContains(t, answer.Body, "<b>")
			}
		}
	})
}

func TestOddHeadersAndCookiesDoNotStopASignIn(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		b := s.Browser()
		b.Header.Set("User-Agent", "\xff<b>"+strings.Repeat("ä", 500))
		b.Header.Set("Cookie", "latchkey_known=..x."+strings.Repeat("y", 22)+"; other="+strings.Repeat("z", 30_000))
		home := tryPassword(b, "anna", webtest.Password)
		require.Equal(t, "/", home.URL.Path)
		assert.Contains(t, home.Body, "Unknown device")
	})
}

func TestOpeningTheAddressOfAFormLeadsBack(t *testing.T) {
	page := start(t, nil).Browser().Get("/login/passkey")
	assert.Contains(t, page.Body, "out of date")
	assert.Contains(t, page.Body, `href="/"`)
}

package pages_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

const iPhone = "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.0 Mobile/15E148 Safari/604.1"

func TestTheHomePageHasATileForEachAppThatTheUserMayOpen(t *testing.T) {
	s := start(t, nil)
	for name, edit := range map[string]func(*account.Client){
		"photos":    func(*account.Client) {},
		"recipes":   func(c *account.Client) { c.RequiredRole = []string{"api.read"} },
		"wiki":      func(c *account.Client) { c.HomeURL, c.ProtectedSite = "", "https://wiki.example" },
		"money":     func(c *account.Client) { c.RequiredRole = []string{"adult"} },
		"retired":   func(c *account.Client) { c.ClientDisabled = true },
		"sensor":    func(c *account.Client) { c.AllowedScope = []string{account.ScopeAuthClient} },
		"addressee": func(c *account.Client) { c.HomeURL = "" },
	} {
		s.AddClient(name, func(c *account.Client) { c.HomeURL = "https://" + name + ".example" }, edit)
	}
	s.AddUser("ben")
	s.AddUser("owner", webtest.Roles("user.admin"))
	home := s.SignedIn("ben").Get("/").Body
	for _, name := range []string{"photos", "recipes", "wiki"} {
		assert.Contains(t, home, `href="https://`+name+`.example"`)
	}
	assert.NotRegexp(t, "money|retired|sensor|addressee|/panel", home)
	assert.Contains(t, s.SignedIn("owner").Get("/").Body, `href="/panel/menu"`)
}

func TestOnlyItsOwnerSignsADeviceOut(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		const end = "/account/sessions/end"
		s.AddUser("anna")
		s.AddUser("ben")
		phone, laptop, bens := s.Browser(), s.SignedIn("anna"), s.SignedIn("ben")
		phone.Header.Set("User-Agent", iPhone)
		tryPassword(phone, "anna", webtest.Password)
		home := laptop.Get("/")
		assert.Contains(t, home.Body, "Safari on iPhone")
		assert.NotContains(t, bens.Get("/").Body, "iPhone")

		bens.Submit(home, end, "_csrf", bens.Get("/").Form("/logout").Get("_csrf"))
		assert.True(t, signedIn(phone))
		assert.NotContains(t, laptop.Submit(home, end).Body, "iPhone")
		assert.False(t, signedIn(phone))
		assert.True(t, signedIn(laptop))
	})
}

func TestDisconnectingAnAppEndsOnlyOnesOwnConsentAndTokens(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddClient("photos", asksConsent)
		connect := func(username string) (*webtest.Browser, string) {
			s.AddUser(username)
			b := s.SignedIn(username)
			code := b.Submit(b.Get(authorize), "/dialog/authorize/decision").Returned().Get("code")
			tokens := askToken(s.Browser(), "grant_type", "authorization_code", "code", code, "redirect_uri", webtest.RedirectURI)
			return b, tokens.JSON()["refresh_token"].(string)
		}
		annas, annasToken := connect("anna")
		bens, bensToken := connect("ben")

		assert.NotContains(t, annas.Submit(annas.Get("/"), "/account/apps/end").Body, "Name of photos")
		assert.False(t, refreshes(s, annasToken))
		assert.Contains(t, annas.Get(authorize).Body, "would like to")
		assert.True(t, refreshes(s, bensToken))
		assert.NotEmpty(t, bens.Get(authorize).Returned().Get("code"))
	})
}

func TestSomeoneWithoutTheRoleIsToldWhomToAskButAStrangerIsNot(t *testing.T) {
	s := start(t, nil)
	s.AddUser("mum", webtest.Roles("user.admin"))
	s.AddUser("former", webtest.Roles("user.admin"), func(u *account.User) { u.LoginDisabled = true })
	s.AddUser("dad", webtest.Roles("user.admin"))
	s.AddUser("ben")
	s.AddClient("photos", func(c *account.Client) { c.RequiredRole = []string{"adult"} })
	b := s.Browser()
	login := b.Get(authorize)
	assert.NotContains(t, login.Body, "Name of mum")
	assert.Contains(t, b.SignIn(login, "ben", webtest.Password).Body, "Name of mum or Name of dad")
}

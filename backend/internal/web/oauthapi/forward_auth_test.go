package oauthapi_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

func TestASiteLearnsWhoSignedInAndOnlyItsOwnRoles(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("zoe", webtest.Roles("api.read", "api.write", "bank"), func(u *account.User) { u.Name = "Zoë O'Neill" })
		s.AddClient("notes", protecting(notesSite))
		guest := newSiteGuest(s, notesSite, s.Browser())

		login := guest.follow(guest.open("/search?q=x"))
		assert.Contains(t, login.Body, "Name of notes")
		back := guest.open(guest.callback(guest.atLatchkey.SignIn(login, "zoe", webtest.Password)))
		assertKeptFromSite(t, http.StatusFound, back)
		assert.Equal(t, notesSite+"/search?q=x", back.Header.Get("Location"))

		answer := guest.open("/search?q=x", "Remote-User", "admin", "Authorization", "Bearer the-apps-own")
		assert.Equal(t, http.StatusOK, answer.Status)
		assert.Equal(t, []string{"zoe", "Zoë O'Neill", "zoe@home.invalid", "api.read,api.write"}, siteIdentityOf(answer))
	})
}

func TestASiteThatNoClientClaimsIsRefused(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		s.AddClient("notes", protecting(notesSite))
		s.AddClient("protects-nothing")
		guest := newSiteGuest(s, notesSite, s.SignedIn("anna")).enter()

		others := []string{
			"https://other.example", "http://notes.example", "https://notes.example:8443", "https://a.notes.example",
			"https://notes.example, other.example", "https://notes.example@other.example", "ftp://notes.example", "https://\xff<b>",
		}
		for _, guest.origin = range others {
			answer := guest.open("/")
			assertKeptFromSite(t, http.StatusForbidden, answer)
			assert.Contains(t, answer.Body, "<p>The reason: no client claims this site.</p>")
			assert.Empty(t, answer.Header.Get("Location"))
		}
		events := s.Events(activity.KindRefusal)
		require.Len(t, events, len(others))
		assert.Equal(t, activity.UnknownSite, events[0].What)

		guest.origin = "https://NOTES.example:443"
		assert.Equal(t, http.StatusOK, guest.open("/").Status)
	})
}

func TestAProxyThatNamesNoSiteIsToldWhichHeadersToSend(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddClient("notes", protecting(notesSite))
	answer := s.Browser().Get("/forward-auth", "Host", "notes.example")
	assertKeptFromSite(t, http.StatusForbidden, answer)
	assert.Contains(t, answer.JSON()["error_description"], "X-Forwarded-Host")
}

func TestASiteOnTheIssuersHostIsRefusedBecauseItWouldGetLatchkeysCookie(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddClient("notes", protecting("http://localhost:8080"))
	assertKeptFromSite(t, http.StatusForbidden, newSiteGuest(s, "http://localhost:8080", nil).open("/"))
	assert.Equal(t, []string{activity.SiteSharesHost}, siteRefusals(s))
}

func TestADisabledSiteLetsNobodyIn(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	site := s.AddClient("notes", protecting(notesSite))
	guest, token := newSiteGuest(s, notesSite, s.SignedIn("anna")).enter(), siteBearer(s, "notes")

	s.EditClient(site.ID, func(c *account.Client) { c.ClientDisabled = true })
	assertKeptFromSite(t, http.StatusForbidden, guest.open("/"))
	assertKeptFromSite(t, http.StatusForbidden, newSiteGuest(s, notesSite, nil).ask("/", "Authorization", token))
	assert.Contains(t, siteRefusals(s), string(account.DeniedClientOff))
}

func TestARelativeWithoutASitesRoleIsToldWhomToAsk(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("olivia", webtest.Roles(account.ScopeUserAdmin))
	anna := s.AddUser("anna", webtest.Roles("notes"))
	site := s.AddClient("notes", protecting(notesSite, "notes"))
	guest := newSiteGuest(s, notesSite, s.SignedIn("anna")).enter()

	s.EditUser(anna.ID, webtest.Roles("api.read"))
	page := guest.follow(guest.open("/"))
	assert.Equal(t, http.StatusForbidden, page.Status)
	assert.Contains(t, page.Body, "Name of olivia")
	events := s.Events(activity.KindRefusal)
	require.Len(t, events, 1)
	assert.Equal(t, []string{"missing_role", anna.ID, site.ID}, []string{events[0].What, events[0].UserID, events[0].ClientID})

	assertKeptFromSite(t, http.StatusForbidden, guest.ask("/data.json"))
}

func TestASiteThatIsNotTrustedAsksForConsentOnce(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite), func(c *account.Client) { c.TrustedClient = false })
	guest := newSiteGuest(s, notesSite, s.SignedIn("anna"))

	denied := guest.atLatchkey.Submit(guest.follow(guest.open("/")), "/dialog/authorize/decision", "cancel", "Deny")
	assert.Empty(t, denied.Header.Get("Location"))
	assertKeptFromSite(t, http.StatusFound, guest.open("/"))

	guest.open(guest.callback(guest.atLatchkey.Submit(guest.follow(guest.open("/")), "/dialog/authorize/decision")))
	assert.Equal(t, http.StatusOK, guest.open("/").Status)
	newSiteGuest(s, notesSite, s.SignedIn("anna")).enter()
}

func TestWhatEndsASignInEndsItAtEverySite(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddClient("notes", protecting(notesSite))
		s.AddClient("wiki", protecting(wikiSite))
		for name, end := range map[string]func(user *account.User, b *webtest.Browser){
			"signed-out": func(_ *account.User, b *webtest.Browser) { b.Submit(b.Get("/logout"), "/logout") },
			"timed-out":  func(*account.User, *webtest.Browser) { s.Advance(s.Config.SessionLife) },
			"deleted": func(user *account.User, _ *webtest.Browser) {
				require.NoError(t, s.DB.DeleteUser(t.Context(), user, s.Now()))
			},
			"disabled": func(user *account.User, _ *webtest.Browser) {
				s.EditUser(user.ID, func(u *account.User) { u.LoginDisabled = true })
			},
			"expired": func(user *account.User, _ *webtest.Browser) {
				s.EditUser(user.ID, func(u *account.User) { u.ExpiresAt = s.Now() })
			},
		} {
			user, browser := s.AddUser(name), s.SignedIn(name)
			guests := []*siteGuest{newSiteGuest(s, notesSite, browser).enter(), newSiteGuest(s, wikiSite, browser).enter()}
			end(user, browser)
			for _, guest := range guests {
				assert.Equal(t, "/login", guest.follow(guest.open("/")).URL.Path, name)
				assert.Contains(t, []int{http.StatusUnauthorized, http.StatusForbidden}, guest.ask("/").Status, name)
			}
		}
	})
}

func TestASitesCookieOpensNothingElse(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite))
	s.AddClient("wiki", protecting(wikiSite))
	browser := s.SignedIn("anna")
	notes, wiki := newSiteGuest(s, notesSite, browser).enter(), newSiteGuest(s, wikiSite, browser).enter()
	pass := notes.cookies[notes.cookieName("pass")]

	wiki.cookies[wiki.cookieName("pass")] = pass
	assertKeptFromSite(t, http.StatusUnauthorized, wiki.ask("/"))
	assertKeptFromSite(t, http.StatusUnauthorized, wiki.ask("/", "Authorization", "Bearer "+pass))
	assert.Equal(t, "/login", s.Browser().Get("/", "Cookie", "latchkey_session="+pass).URL.Path)
}

func TestASitesTicketWorksOnceAndOnlyThereInTheBrowserThatAsked(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		s.AddClient("notes", protecting(notesSite))
		s.AddClient("wiki", protecting(wikiSite))
		guest := newSiteGuest(s, notesSite, s.SignedIn("anna"))
		ticket := guest.ticket("/")

		assertKeptFromSite(t, http.StatusForbidden, newSiteGuest(s, wikiSite, guest.atLatchkey).open(ticket))
		assertKeptFromSite(t, http.StatusForbidden, guest.open(ticket[:len(ticket)-4]))

		stranger := newSiteGuest(s, notesSite, s.Browser())
		for range 2 { // without a mark, then with one of its own
			assert.Equal(t, "/login", stranger.follow(stranger.open(ticket)).URL.Path)
			assertKeptFromSite(t, http.StatusUnauthorized, stranger.ask("/"))
		}

		guest.open(ticket)
		assert.Equal(t, http.StatusOK, guest.ask("/").Status)
		delete(guest.cookies, guest.cookieName("pass"))
		guest.open(ticket)
		assertKeptFromSite(t, http.StatusUnauthorized, guest.ask("/"))

		late := guest.ticket("/")
		s.Advance(s.Config.CodeLife)
		guest.open(late)
		assertKeptFromSite(t, http.StatusUnauthorized, guest.ask("/"))
	})
}

func TestTwoTabsOfASiteBothReturnToTheirOwnPage(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite))
	guest := newSiteGuest(s, notesSite, s.SignedIn("anna"))
	first, second := guest.ticket("/a"), guest.ticket("/b")
	assert.Equal(t, notesSite+"/a", guest.open(first).Header.Get("Location"))
	assert.Equal(t, notesSite+"/b", guest.open(second).Header.Get("Location"))
}

func TestASiteSignInBegunInAnotherBrowserFinishes(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite))
	begun := newSiteGuest(s, notesSite, nil).open("/list")

	guest := newSiteGuest(s, notesSite, s.SignedIn("anna"))
	again := guest.open(guest.callback(guest.follow(begun)))
	assert.Equal(t, notesSite+"/list", guest.open(guest.callback(guest.follow(again))).Header.Get("Location"))
}

func TestABrowserThatKeepsNoSiteCookieIsToldSoAndNotSentInCircles(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite))
	guest := newSiteGuest(s, notesSite, s.SignedIn("anna"))
	answer := guest.open("/")
	for range 2 {
		clear(guest.cookies)
		answer = guest.open(guest.callback(guest.follow(answer)))
	}
	assertKeptFromSite(t, http.StatusForbidden, answer)
	assert.Contains(t, answer.Body, "allow cookies")
}

func TestTheWayBackStaysOnTheSiteWhateverTheURI(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite))
	browser, longest := s.SignedIn("anna"), "/?"+strings.Repeat("a&", 2047)
	for uri, want := range map[string]string{
		"/a%2Fb;c?q=a+b%20c&r=%26&bad=%zz": "/a%2Fb;c?q=a+b%20c&r=%26&bad=%zz",
		"/grüße?q=a b\xff":                 "/gr%C3%BC%C3%9Fe?q=a%20b%FF",
		"//other.example/":                 "//other.example/",
		"/.latchkey/callbacks":             "/.latchkey/callbacks",
		"@other.example/":                  "/",
		".other.example/":                  "/",
		"https://other.example/":           "/",
		"":                                 "/",
		longest:                            longest,
		longest + "a":                      "/",
	} {
		guest := newSiteGuest(s, notesSite, browser)
		ticket := guest.ticket(uri)
		assert.Less(t, len(ticket), 8000, "nginx refuses a request line of 8 KB")
		assert.Equal(t, notesSite+want, guest.open(ticket).Header.Get("Location"))
	}
}

func TestASitesCookiesAreForItsHostAloneAndSecureOnHTTPS(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite))
	s.AddClient("wiki", protecting(wikiSite))
	for origin, secure := range map[string]bool{notesSite: true, wikiSite: false} {
		guest := newSiteGuest(s, origin, s.SignedIn("anna"))
		sent := guest.open("/")
		for _, answer := range []*webtest.Answer{sent, guest.open(guest.callback(guest.follow(sent)))} {
			require.Len(t, answer.Header.Values("Set-Cookie"), 1, "nginx passes on only one")
			cookie := siteCookieOf(t, answer.Header.Get("Set-Cookie"))
			assert.Equal(t, secure, cookie.Secure)
			assert.Equal(t, secure, strings.HasPrefix(cookie.Name, "__Host-"))
			assert.True(t, cookie.HttpOnly)
			assert.Equal(t, http.SameSiteLaxMode, cookie.SameSite)
			assert.Equal(t, "/", cookie.Path)
			assert.Empty(t, cookie.Domain)
		}
	}
}

func TestASitesCookieOutlivesTheBrowserOnlyIfTheSignInDoes(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite))
	for remember, life := range map[string]time.Duration{"": 0, "on": s.Config.RememberedLife} {
		guest := newSiteGuest(s, notesSite, s.Browser())
		back := guest.atLatchkey.Submit(guest.follow(guest.open("/")), "/login",
			"username", "anna", "password", webtest.Password, "remember", remember)
		cookie := siteCookieOf(t, guest.open(guest.callback(back)).Header.Get("Set-Cookie"))
		assert.InDelta(t, life.Seconds(), cookie.MaxAge, 600)
	}
}

func TestForwardAuthAnswersUnderAnyHostNameAndSetsNoPolicyForTheSite(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, webtest.Settings{"SITE_AUTH_URL": "https://auth.example", "SITE_VHOST": "auth.example"})
	s.AddClient("notes", protecting(notesSite))
	guest := newSiteGuest(s, notesSite, nil)

	for status, answer := range map[int]*webtest.Answer{
		http.StatusFound:        guest.open("/", "Host", "latchkey:3500"),
		http.StatusUnauthorized: guest.open("/", "X-Forward-Auth-Status", "401"),
	} {
		assert.Equal(t, status, answer.Status)
		assert.Regexp(t, `^https://auth\.example/dialog/authorize\?`, answer.Header.Get("Location"))
		assert.NotContains(t, answer.Header, "Strict-Transport-Security")
	}
	assert.NotContains(t, guest.ask("/").Header, "Strict-Transport-Security")
}

func TestASiteIsUnavailableWithoutTheDatabaseAndNobodyIsSignedOut(t *testing.T) {
	t.Parallel()
	cluster := storetest.NewCluster(t)
	s := webtest.Start(t, webtest.Settings{"DATABASE_URL": cluster.URL()})
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite))
	guest := newSiteGuest(s, notesSite, s.SignedIn("anna")).enter()

	cluster.Stop()
	assertKeptFromSite(t, http.StatusServiceUnavailable, guest.open("/"))
	assertKeptFromSite(t, http.StatusServiceUnavailable, guest.ask("/"))
	cluster.Start()
	assert.Equal(t, http.StatusOK, guest.open("/").Status)
}

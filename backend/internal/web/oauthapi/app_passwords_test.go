package oauthapi_test

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

const appPasswordsPath = "/account/app-passwords"

var shownAppPassword = regexp.MustCompile(`lkap(-[a-z2-9]{4}){6}`)

func askForAppPassword(b *webtest.Browser, site *account.Client, name string) *webtest.Answer {
	return b.Submit(b.Get(appPasswordsPath), appPasswordsPath, "site", site.ID, "name", name)
}

func makeAppPassword(t *testing.T, b *webtest.Browser, site *account.Client, name string) string {
	t.Helper()
	page := askForAppPassword(b, site, name)
	require.Regexp(t, shownAppPassword, page.Body)
	return shownAppPassword.FindString(page.Body)
}

func TestAnAppPasswordOpensItsOwnSiteAndNothingElse(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna", webtest.Roles("api.read")) // who may not change how she signs in
		s.AddUser("ben")
		notes := s.AddClient("notes", protecting(notesSite))
		s.AddClient("wiki", protecting(wikiSite), opening("/api/"))
		phone := s.SignedIn("anna")
		password := makeAppPassword(t, phone, notes, "Reader <b>")
		basic := basicOf("anna:" + password)

		for _, answer := range []*webtest.Answer{
			askSiteWith(s, notesSite, basic),
			newSiteGuest(s, notesSite, nil).open("/feed", "Authorization", basic), // feed readers accept HTML too
			askSiteWith(s, notesSite, basicOf("Anna :"+strings.ToUpper(strings.ReplaceAll(password, "-", " ")))),
		} {
			assert.Equal(t, []string{"anna", "Name of anna", "anna@home.invalid", "api.read"}, siteIdentityOf(answer))
			assert.Equal(t, []string{""}, answer.Header.Values("Authorization"))
		}
		home := phone.Get("/").Body
		assert.Contains(t, home, "Reader &lt;b&gt;")
		assert.Contains(t, home, "Used just now")
		assert.NotContains(t, home+fmt.Sprint(s.Events(activity.KindChange)), password)

		assertKeptFromSite(t, http.StatusUnauthorized, askSiteWith(s, wikiSite, basic))
		for _, other := range []string{basicOf("ben:" + password), basicOf("anna:" + webtest.Password), "Bearer " + password} {
			assertKeptFromSite(t, http.StatusUnauthorized, askSiteWith(s, notesSite, other))
		}
		stranger := s.Browser()
		assert.Equal(t, http.StatusUnauthorized, stranger.SignIn(stranger.Get("/login"), "anna", password).Status)

		for _, slip := range []string{
			"Bearer " + password, basicOf(password + ":"), basicOf("anna:“" + password + "”."), basicOf("anna:I" + password[1:]),
			basicOf("anna:" + strings.ReplaceAll(password, "-", "–")), "Token " + strings.ReplaceAll(password, "-", ""),
		} {
			assert.Equal(t, []string{""}, newSiteGuest(s, wikiSite, nil).ask("/api/", "Authorization", slip).Header.Values("Authorization"))
		}
		// It passes for other reasons here, and that app must not learn it.
		for _, answer := range []*webtest.Answer{
			newSiteGuest(s, wikiSite, nil).ask("/api/", "Authorization", basic),
			newSiteGuest(s, wikiSite, s.SignedIn("ben")).enter().ask("/", "Authorization", basic),
		} {
			assert.Equal(t, []string{""}, answer.Header.Values("Authorization"))
			assert.NotEqual(t, "anna", answer.Header.Get("Remote-User"))
		}
	})
}

func TestAnAppPasswordEndsWithEachEndingAndNeverRevives(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		type scene struct {
			user  *account.User
			site  *account.Client
			phone *webtest.Browser
		}
		flipUser := func(c scene, set func(u *account.User, on bool)) {
			s.EditUser(c.user.ID, func(u *account.User) { set(u, true) })
			s.EditUser(c.user.ID, func(u *account.User) { set(u, false) })
		}
		for name, end := range map[string]func(scene){
			"removed": func(c scene) { c.phone.Submit(c.phone.Get("/"), appPasswordsPath+"/remove") },
			"new-password": func(c scene) {
				c.phone.Submit(c.phone.Get("/changepassword"), "/changepassword",
					"oldpassword", webtest.Password, "newpassword1", "another password", "newpassword2", "another password")
			},
			"disabled": func(c scene) { flipUser(c, func(u *account.User, on bool) { u.LoginDisabled = on }) },
			"blocked":  func(c scene) { flipUser(c, func(u *account.User, on bool) { u.ChosenAppsOnly = on }) },
			"site-off": func(c scene) {
				s.EditClient(c.site.ID, func(c *account.Client) { c.ClientDisabled = true })
				s.EditClient(c.site.ID, func(c *account.Client) { c.ClientDisabled = false })
			},
			"disconnected": func(c scene) { require.NoError(t, s.DB.EndApp(t.Context(), c.user.ID, c.site.ID, s.Now())) },
			"lost-phone":   func(c scene) { require.NoError(t, s.DB.ShutOut(t.Context(), c.user.ID, s.Now())) },
			"everyone-out": func(scene) { require.NoError(t, s.DB.EndEverything(t.Context(), s.Now())) },
		} {
			origin := "https://" + name + ".example"
			c := scene{user: s.AddUser(name), site: s.AddClient(name, protecting(origin)), phone: s.SignedIn(name)}
			basic := basicOf(name + ":" + makeAppPassword(t, c.phone, c.site, "Reader"))
			require.Equal(t, http.StatusOK, askSiteWith(s, origin, basic).Status, name)
			end(c)
			assert.Equal(t, http.StatusUnauthorized, askSiteWith(s, origin, basic).Status, name)
		}
	})
}

func TestAnAppPasswordOutlastsItsBrowserAndWaitsOutTheHours(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	anna, notes := s.AddUser("anna"), s.AddClient("notes", protecting(notesSite))
	phone := s.SignedIn("anna")
	basic := basicOf("anna:" + makeAppPassword(t, phone, notes, "Reader"))
	phone.Submit(phone.Get("/"), "/logout")

	s.Advance(400 * 24 * time.Hour)
	require.NoError(t, s.DB.Prune(t.Context(), s.Now()))
	s.EditUser(anna.ID, func(u *account.User) {
		u.Hours = u.Local(s.Now().Add(2*time.Hour)).Format("15:04-") + u.Local(s.Now().Add(6*time.Hour)).Format("15:04")
	})
	assertKeptFromSite(t, http.StatusForbidden, askSiteWith(s, notesSite, basic))
	s.Advance(4 * time.Hour)
	assert.Equal(t, http.StatusOK, askSiteWith(s, notesSite, basic).Status)
}

func TestWhatWasMadeAtASiteDuringAnHourStaysDeadAfterALaterTick(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	notes := s.AddClient("notes", protecting(notesSite), func(c *account.Client) { c.ChosenUsersOnly = true })
	anna := s.AddUser("anna", func(u *account.User) { u.Apps = account.Apps{"notes": {AllowedUntil: s.Now().Add(time.Minute)}} })
	phone := s.SignedIn("anna")
	guest, basic := newSiteGuest(s, notesSite, phone).enter(), basicOf("anna:"+makeAppPassword(t, phone, notes, "Reader"))

	s.Advance(2 * time.Minute)
	assertKeptFromSite(t, http.StatusForbidden, askSiteWith(s, notesSite, basic))
	s.SetAppSettings(anna.ID, notes.ID, account.AppSettings{Allowed: new(true)})
	assertKeptFromSite(t, http.StatusUnauthorized, askSiteWith(s, notesSite, basic))
	assertKeptFromSite(t, http.StatusUnauthorized, guest.ask("/"))
	guest.enter()
}

func TestWrongAppPasswordsAreThrottledForThatNameAlone(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddUser("ben")
	notes := s.AddClient("notes", protecting(notesSite), opening("/api/"))
	annas := basicOf("anna:" + makeAppPassword(t, s.SignedIn("anna"), notes, "Reader"))
	bens := basicOf("ben:" + makeAppPassword(t, s.SignedIn("ben"), notes, "Reader"))

	for range 2 * s.Config.PasswordFailures { // a program that still has an ended one
		assertKeptFromSite(t, http.StatusUnauthorized, askSiteWith(s, notesSite, basicOf("ben:lkap-aaaa-aaaa-aaaa")))
	}
	for i := range s.Config.PasswordFailures {
		assertKeptFromSite(t, http.StatusUnauthorized, askSiteWith(s, notesSite, basicOf(fmt.Sprint("anna:lkap-aaaa-aaaa-aaaa-", i))))
		newSiteGuest(s, notesSite, nil).ask("/api/", "Sec-Fetch-Site", "cross-site", "Authorization", basicOf(fmt.Sprint("ben:lkap-aaaa-aaaa-bbbb-", i)))
		newSiteGuest(s, notesSite, nil).ask("/api/", "Authorization", basicOf(fmt.Sprint("ben:the app's own ", i)))
	}
	assertKeptFromSite(t, http.StatusForbidden, askSiteWith(s, notesSite, annas))
	assert.Equal(t, http.StatusOK, askSiteWith(s, notesSite, bens).Status)
	assert.Subset(t, siteRefusals(s), []string{activity.WrongAppPassword, activity.Throttled})
	s.Advance(time.Duration(s.Config.PasswordWindow))
	assert.Equal(t, http.StatusOK, askSiteWith(s, notesSite, annas).Status)
}

func TestOnlyAProgramIsAskedForAPasswordAndOnlyWhereOneExists(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	notes, guest := s.AddClient("notes", protecting(notesSite)), newSiteGuest(s, notesSite, nil)
	const bearer = `Bearer realm="Latchkey"`
	assert.Equal(t, bearer, guest.ask("/").Header.Get("WWW-Authenticate"))

	makeAppPassword(t, s.SignedIn("anna"), notes, "Files")
	assert.Equal(t, `Basic realm="Latchkey", charset="UTF-8", `+bearer, guest.ask("/").Header.Get("WWW-Authenticate"))
	assert.Equal(t, bearer, guest.ask("/", "Referer", notesSite+"/").Header.Get("WWW-Authenticate"))
	assert.Equal(t, bearer, guest.ask("/", "Accept", "image/avif,*/*").Header.Get("WWW-Authenticate"))
	for _, accept := range []string{"text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2", "application/rss+xml, text/html;q=0.7"} {
		assert.Contains(t, guest.ask("/", "Accept", accept).Header.Get("WWW-Authenticate"), "Basic")
	}
	assertKeptFromSite(t, http.StatusFound, guest.open("/", "Authorization", basicOf("anna:remembered for the app")))
}

func TestMakingAnAppPasswordNeedsANameAnOpenSiteAndARecentSignIn(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	notes, wiki, app := s.AddClient("notes", protecting(notesSite)), s.AddClient("wiki", protecting(wikiSite, "adults")), s.AddClient("photos")
	phone := s.SignedIn("anna")
	makeAppPassword(t, phone, notes, "Reader")
	assert.NotContains(t, phone.Get(appPasswordsPath).Body, wiki.Name)

	for _, c := range []struct {
		site        *account.Client
		name, cause string
	}{
		{notes, " ", "Use 1 to 100 characters"},
		{notes, "reader", "already have one of that name"},
		{wiki, "Reader", "not open to you"},
		{app, "Reader", "not open to you"},
		{&account.Client{ID: "gone"}, "Reader", "not open to you"},
	} {
		page := askForAppPassword(phone, c.site, c.name)
		assert.Contains(t, page.Body, c.cause)
		assert.NotRegexp(t, shownAppPassword, page.Body)
	}
	form := phone.Get(appPasswordsPath)
	s.Advance(16 * time.Minute)
	assert.Equal(t, "/login", phone.Submit(form, appPasswordsPath, "site", notes.ID, "name", "Late").URL.Path)
}

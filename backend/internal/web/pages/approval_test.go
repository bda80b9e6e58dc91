package pages_test

import (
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
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/webtest"
)

const androidChrome = "Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Mobile Safari/537.36"

// waiter is a browser that waits for another device.
type waiter struct {
	*webtest.Browser
	page *webtest.Answer
	code string
}

func wait(t *testing.T, b *webtest.Browser, start string) *waiter {
	t.Helper()
	return waiterOn(t, b, b.Post("/login/approval", b.Get(start).Form("/login")))
}

func waiterOn(t *testing.T, b *webtest.Browser, page *webtest.Answer) *waiter {
	t.Helper()
	shown := regexp.MustCompile(`>(\d{4}-\d{4})<`).FindStringSubmatch(page.Body)
	require.NotNil(t, shown, page.Body)
	return &waiter{b, page, shown[1]}
}

func (w *waiter) finish() *webtest.Answer { return w.Submit(w.page, "/login/approval/finish") }

func (w *waiter) status() int {
	return w.Get("/login/approval/status?note=" + w.page.URL.Query().Get("note")).Status
}

func (w *waiter) scannedBy(phone *webtest.Browser) *webtest.Answer {
	return phone.Get("/device?user_code="+w.code, "Sec-Fetch-Site", "none")
}

func (w *waiter) allowedBy(t *testing.T, phone *webtest.Browser) *waiter {
	t.Helper()
	require.Contains(t, phone.Submit(w.scannedBy(phone), "/device", "allow", "Allow").Body, "may sign in")
	return w
}

func TestAPhoneSeesWhoAsksAndSignsThatBrowserInOnce(t *testing.T) {
	onBoth(t, webtest.Settings{"SERVER_TRUSTED_PROXIES": "127.0.0.1"}, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		s.AddClient("photos")
		phone, b := s.SignedIn("anna"), s.Browser()
		b.Header.Set("User-Agent", androidChrome)
		b.Header.Set("X-Forwarded-For", "203.0.113.7")
		w := wait(t, b, authorize)
		assert.Equal(t, http.StatusNoContent, w.status())
		assert.Contains(t, w.finish().Body, "not been allowed yet")

		asked := w.scannedBy(phone)
		for _, fact := range []string{"Chrome on Android", "Name of photos", "Another network", "203.0.113.0/24", w.code} {
			assert.Contains(t, asked.Body, fact)
		}
		assert.Contains(t, wait(t, s.Browser(), "/login").scannedBy(phone).Body, "The same network")
		w.allowedBy(t, phone)
		assert.Equal(t, http.StatusOK, w.status())

		other := s.Browser()
		form := other.Get("/login").Form("/login")
		form.Set("note", w.page.URL.Query().Get("note"))
		assert.Equal(t, http.StatusGone, other.Post("/login/approval/finish", form).Status)
		assert.False(t, signedIn(other))

		assert.Equal(t, map[int]int{http.StatusSeeOther: 1, http.StatusGone: 4}, normalized(atOnce(5, func(int) func() *webtest.Answer {
			twin := copyOf(s, b).Staying()
			return func() *webtest.Answer { return twin.Submit(w.page, "/login/approval/finish") }
		})))
		assert.Contains(t, w.scannedBy(phone).Body, "No device is waiting")
		assert.Equal(t, 1, logged(s, activity.KindSignIn)[activity.ByApproval])
	})
}

// normalized counts a request that lost the approval to another after it had read it as one that came too late.
func normalized(statuses map[int]int) map[int]int {
	statuses[http.StatusGone] += statuses[http.StatusForbidden]
	delete(statuses, http.StatusForbidden)
	return statuses
}

func TestAnApprovedBrowserGoesOnToItsAppButIsNeverRecent(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna", webtest.Roles(account.ScopeUserAdmin, "api.read"))
	s.AddClient("photos")
	w := wait(t, s.Browser(), authorize).allowedBy(t, s.SignedIn("anna"))
	assert.NotEmpty(t, w.finish().Returned().Get("code"))

	for _, page := range []*webtest.Answer{
		w.Get("/panel/menu"), w.Get("/changepassword"), w.Get("/account/passkeys"), w.Get("/account/authenticator"),
		w.Get("/account/app-passwords"), wait(t, s.Browser(), "/login").scannedBy(w.Browser),
	} {
		assert.Contains(t, page.Body, "confirm that it is you")
		assert.NotContains(t, page.Body, "Use another device")
	}
	assert.Equal(t, http.StatusUnauthorized, w.Get("/panel/api/users").Status)

	tryPassword(w.Browser, "anna", webtest.Password)
	assert.Equal(t, http.StatusOK, w.Get("/panel/api/users").Status)
	wait(t, w.Browser, "/login?again=1").allowedBy(t, s.SignedIn("anna")).finish()
	assert.Equal(t, http.StatusUnauthorized, w.Get("/panel/api/users").Status)
}

func TestAnAppThatDemandsAFreshSignInGetsOneFromThePhone(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	s.AddClient("photos")
	phone := s.SignedIn("anna")
	for _, demand := range []string{"&prompt=login", "&max_age=0", "&max_age=600"} {
		s.Advance(20 * time.Minute)
		w := wait(t, s.Browser(), authorize+demand)
		s.Advance(time.Second)
		confirm := w.scannedBy(phone)
		require.Contains(t, confirm.Body, "confirm that it is you", demand)
		phone.Submit(phone.SignIn(confirm, "anna", webtest.Password), "/device", "allow", "Allow")
		assert.NotEmpty(t, w.finish().Returned().Get("code"), demand)
	}
	s.Advance(20 * time.Minute)
	assert.NotEmpty(t, wait(t, s.Browser(), authorize+"&max_age=3600").allowedBy(t, phone).finish().Returned().Get("code"))
}

func TestAnApprovalEndsWithEachEndingAndWithinMinutes(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		for name, end := range map[string]func(u *account.User, phone *webtest.Browser){
			"minutes":      func(*account.User, *webtest.Browser) { s.Advance(signin.ApprovalLife + time.Second) },
			"signed-out":   func(_ *account.User, phone *webtest.Browser) { phone.Submit(phone.Get("/"), "/logout") },
			"new-password": func(_ *account.User, phone *webtest.Browser) { changePassword(phone, webtest.Password, newPassword) },
			"disabled": func(u *account.User, _ *webtest.Browser) {
				s.EditUser(u.ID, func(u *account.User) { u.LoginDisabled = true })
				s.EditUser(u.ID, func(u *account.User) { u.LoginDisabled = false })
			},
			"lost-phone": func(u *account.User, _ *webtest.Browser) {
				require.NoError(t, s.DB.ShutOut(t.Context(), u.ID, s.Now()))
			},
			"everyone": func(*account.User, *webtest.Browser) { require.NoError(t, s.DB.EndEverything(t.Context(), s.Now())) },
		} {
			user, phone := s.AddUser(name), s.SignedIn(name)
			w := wait(t, s.Browser(), "/login").allowedBy(t, phone)
			end(user, phone)
			assert.GreaterOrEqual(t, w.finish().Status, http.StatusForbidden, name)
			assert.False(t, signedIn(w.Browser), name)
		}
	})
}

func TestAnApprovedSessionEndsWithItsApproverAndOutlastsNoShortOne(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		anna := s.AddUser("anna")
		approve := func() (phone *webtest.Browser, w *waiter) {
			phone, b := s.SignedIn("anna"), s.Browser()
			form := b.Get("/login").Form("/login")
			form.Set("remember", "on")
			w = waiterOn(t, b, b.Post("/login/approval", form)).allowedBy(t, phone)
			w.finish()
			require.True(t, signedIn(b))
			return phone, w
		}
		phone, w := approve()
		phone.Submit(phone.Get("/"), "/logout")
		assert.False(t, signedIn(w.Browser))

		_, w = approve()
		sessions, err := s.DB.Sessions(t.Context(), anna.ID, s.Now())
		require.NoError(t, err)
		for _, session := range sessions {
			assert.False(t, session.Remembered)
			if !session.Approved() {
				require.NoError(t, s.DB.EndSession(t.Context(), anna.ID, session.ID, s.Now()))
			}
		}
		assert.False(t, signedIn(w.Browser))

		w = wait(t, s.Browser(), "/login").allowedBy(t, s.SignedIn("anna"))
		w.Submit(tryPassword(w.Browser, "anna", webtest.Password), "/logout")
		w.finish()
		assert.False(t, signedIn(w.Browser), "its own sign-out ends what it was waiting for")
	})
}

func TestThePhoneIsToldOfTheSameNetworkOnlyWhereThatIsKnown(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ trusted, phone, browser, want string }{
		{"127.0.0.1", "192.168.1.20", "192.168.1.21", "The same network"},
		{"127.0.0.1", "203.0.113.7", "203.0.113.8", "Another network"},
		{"", "192.168.1.20", "203.0.113.77", "An unknown network"},
	} {
		s := webtest.Start(t, webtest.Settings{"SERVER_TRUSTED_PROXIES": c.trusted})
		s.AddUser("anna")
		phone, b := s.SignedIn("anna"), s.Browser()
		phone.Header.Set("X-Forwarded-For", c.phone)
		b.Header.Set("X-Forwarded-For", c.browser)
		assert.Contains(t, wait(t, b, "/login").scannedBy(phone).Body, c.want)
	}
}

func TestNothingIsApprovedUnseenOrAfterANo(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	phone := s.SignedIn("anna")
	own, strangers := wait(t, s.Browser(), "/login"), wait(t, s.Browser(), "/login")
	asked := own.scannedBy(phone)
	phone.Submit(asked, "/device", "allow", "Allow", "user_code", strangers.code)
	phone.Submit(asked, "/device", "allow", "Allow", "shown", "")
	assert.Equal(t, []int{http.StatusNoContent, http.StatusNoContent}, []int{own.status(), strangers.status()})

	assert.Contains(t, phone.Submit(asked, "/device", "cancel", "Deny").Body, "was not signed in")
	assert.Contains(t, phone.Submit(asked, "/device", "allow", "Allow").Body, "no longer waiting")
	assert.Contains(t, own.finish().Body, "did not allow it")
	assert.False(t, signedIn(own.Browser))
}

func TestACodeIsReadInTheDigitsOfAnyKeyboard(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	phone, w := s.SignedIn("anna"), wait(t, s.Browser(), "/login")
	for zero, dash := range map[rune]string{'0': " ", '٠': "-", '۰': "", '０': "ー"} {
		typed := strings.Map(func(r rune) rune { return zero + r - '0' }, w.code[:4]) + dash + w.code[5:]
		assert.Contains(t, phone.Submit(phone.Get("/device"), "/device", "user_code", typed).Body, "Sign in on another device?", typed)
	}
}

func TestWaitingBrowsersAndWrongCodesAreThrottled(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	phone, b := s.SignedIn("anna"), s.Browser()
	var w *waiter
	for range 20 {
		w = wait(t, b, "/login")
	}
	assert.Equal(t, http.StatusTooManyRequests, b.Post("/login/approval", b.Get("/login").Form("/login")).Status)
	assert.Equal(t, http.StatusForbidden, b.Post("/login/approval", url.Values{}).Status)

	typeCode := func(code string) int { return phone.Submit(phone.Get("/device"), "/device", "user_code", code).Status }
	s.Advance(signin.ApprovalLife + time.Second)
	for range s.Config.PasswordFailures {
		assert.Equal(t, http.StatusBadRequest, typeCode(w.code))
	}
	assert.Equal(t, http.StatusTooManyRequests, typeCode(wait(t, b, "/login").code))
}

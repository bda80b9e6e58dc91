package pages_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

// reopened is the browser after it was closed, which loses a session's cookie and keeps the others.
func reopened(s *webtest.Server, b *webtest.Browser) *webtest.Browser {
	origin, err := url.Parse(s.URL)
	require.NoError(s.T, err)
	again := copyOf(s, b)
	again.Client.Jar.SetCookies(origin, []*http.Cookie{{Name: "latchkey_session", Path: "/", MaxAge: -1}})
	require.False(s.T, signedIn(again))
	return again
}

func approvedBy(t *testing.T, phone, b *webtest.Browser) *webtest.Browser {
	t.Helper()
	wait(t, b, "/login?again=1").allowedBy(t, phone).finish()
	require.True(t, signedIn(b))
	return b
}

func TestABrowserThatWasClosedAndSignsInAgainIsListedOnce(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		phone, before := s.SignedIn("anna"), s.SignedIn("anna")
		laptop := reopened(s, before)
		home := tryPassword(laptop, "anna", webtest.Password)
		assert.Equal(t, 1, strings.Count(home.Body, "/account/sessions/end"), "only the phone is another device")
		assert.False(t, signedIn(before), "a copy of the lost cookie")
		assert.True(t, signedIn(phone))
	})
}

func TestABrowserThatHasSignedInItselfKeepsItsAppsWhenItsEarlierApproverSignsOut(t *testing.T) {
	s, photos := start(t, nil), webtest.NewReceiver(t)
	s.AddUser("anna")
	s.AddClient("photos", func(c *account.Client) { c.BackchannelLogoutURI = photos.URL })
	phone := s.SignedIn("anna")
	laptop := reopened(s, approvedBy(t, phone, s.Browser()))
	tryPassword(laptop, "anna", webtest.Password)
	require.NotEmpty(t, laptop.Get(authorize).Returned().Get("code"))

	phone.Submit(phone.Get("/"), "/logout")
	s.SendLogouts()
	assert.Empty(t, photos.Take())
}

func TestAPhoneWhoseSessionHasRunOutCanStillSignOutWhatItApproved(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		phone := s.SignedIn("anna")
		s.Advance(s.Config.SessionLife - time.Minute)
		laptop := approvedBy(t, phone, s.Browser())
		s.Advance(2 * time.Minute)
		require.False(t, signedIn(phone))
		require.True(t, signedIn(laptop))

		phone.Submit(phone.Get("/logout"), "/logout")
		assert.False(t, signedIn(laptop))
		assert.NotContains(t, phone.Get("/logout").Body, `action="/logout"`)
	})
}

func TestABrowserThatWasClosedCanStillEndItsSession(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	before := s.SignedIn("anna")
	laptop := reopened(s, before)
	laptop.Submit(laptop.Get("/logout"), "/logout")
	assert.False(t, signedIn(before))
}

func TestABrowserThatIsSignedOutWithItsApproverTakesAlongThoseThatItApprovedBefore(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		phone, laptop, unrelated := s.SignedIn("anna"), s.SignedIn("anna"), s.SignedIn("anna")
		inApp := approvedBy(t, laptop, s.Browser())
		approvedBy(t, phone, laptop)

		phone.Submit(phone.Get("/"), "/logout")
		assert.Equal(t, []bool{false, false, true}, []bool{signedIn(laptop), signedIn(inApp), signedIn(unrelated)})
	})
}

func TestAStrangerNeverQueuesForTheLockOfEndings(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		b := s.Browser()
		b.Client.Timeout = 20 * time.Second // only so that a request which waits fails the test
		form := b.Get("/login").Form("/login")
		ask := func() int { return b.Post("/login/approval", form).Status }
		whileLocked := func(send func()) {
			require.NoError(t, s.DB.Exclusive(t.Context(), func(*store.Store) error {
				send()
				return nil
			}))
		}
		token, _, _ := strings.Cut(form.Get("_csrf"), ".")
		whileLocked(func() { assert.Equal(t, http.StatusOK, b.Post("/logout", webtest.Values("_csrf", token)).Status) })

		for range 19 {
			require.Equal(t, http.StatusOK, ask())
		}
		last := func() { assert.Equal(t, http.StatusOK, ask()) }
		if s.DB.Postgres() {
			whileLocked(last)
		} else { // which has one writer
			last()
		}
		whileLocked(func() { assert.Equal(t, http.StatusTooManyRequests, ask()) })
	})
}

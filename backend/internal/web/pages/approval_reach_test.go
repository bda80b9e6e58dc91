package pages_test

import (
	"net/http"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

func TestAPhonesSignOutReachesTheAppsOfAnApprovedBrowserWhoseSessionHasRunOut(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		photos, phone := webtest.NewReceiver(t), s.Browser()
		s.AddUser("anna")
		s.AddClient("photos", func(c *account.Client) { c.BackchannelLogoutURI = photos.URL })
		phone.Submit(phone.Get("/login"), "/login", "username", "anna", "password", webtest.Password, "remember", "on")
		require.NotEmpty(t, approvedBy(t, phone, s.Browser()).Get(authorize).Returned().Get("code"))
		s.Advance(24 * time.Hour)
		require.NoError(t, s.DB.Prune(t.Context(), s.Now()))

		phone.Submit(phone.Get("/"), "/logout")
		s.SendLogouts()
		assert.Len(t, photos.Take(), 1)
	})
}

func TestAChainOfApprovalsIsKeptForAsLongAsItsEndIsSignedIn(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		remembered := func() *webtest.Browser {
			b := s.Browser()
			b.Submit(b.Get("/login"), "/login", "username", "anna", "password", webtest.Password, "remember", "on")
			return b
		}
		phone, laptop, last := remembered(), remembered(), s.Browser()
		form := last.Get("/login").Form("/login")
		form.Set("remember", "on")
		waiterOn(t, last, last.Post("/login/approval", form)).allowedBy(t, laptop).finish()
		approvedBy(t, phone, laptop)
		itself := s.SignedIn("anna")
		approvedBy(t, itself, itself)
		s.Advance(24 * time.Hour)
		require.NoError(t, s.DB.Prune(t.Context(), s.Now()))
		require.Equal(t, []bool{false, true}, []bool{signedIn(laptop), signedIn(last)})
		assert.NotContains(t, itself.Get("/logout").Body, `action="/logout"`, "a circle keeps nothing")

		phone.Submit(phone.Get("/"), "/logout")
		assert.False(t, signedIn(last))
	})
}

func TestBrowsersThatShareAProxysAddressAreNotOnTheSameNetwork(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ trusted, header, phone, stranger string }{
		{"", "X-Real-Ip", "192.168.1.20", "203.0.113.7"},
		{"127.0.0.1", "Forwarded", "for=192.168.1.20", "for=203.0.113.7"},
		{"127.0.0.1", "X-Forwarded-For", "198.51.100.1, 172.18.0.3", "203.0.113.7, 172.18.0.3"},
		{"127.0.0.1", "X-Forwarded-Proto", "http", "http"},
		{"127.0.0.1", "X-Forwarded-Host", "localhost", "localhost"},
		{"127.0.0.1", "Cf-Connecting-Ip", "198.51.100.1", "203.0.113.7"},
	} {
		s := webtest.Start(t, webtest.Settings{"SERVER_TRUSTED_PROXIES": c.trusted})
		s.AddUser("anna")
		phone, b := s.SignedIn("anna"), s.Browser()
		phone.Header.Set(c.header, c.phone)
		b.Header.Set(c.header, c.stranger)
		assert.Contains(t, wait(t, b, "/login").scannedBy(phone).Body, "An unknown network", c.header)
	}
}

func TestAProxyThatSendsNoHeaderIsFoundByWhatItChanged(t *testing.T) {
	t.Parallel()
	for _, issuer := range []string{"https://localhost", "http://auth.example"} {
		s := webtest.Start(t, webtest.Settings{"SITE_AUTH_URL": issuer})
		s.AddUser("anna")
		assert.Contains(t, wait(t, s.Browser(), "/login").scannedBy(s.SignedIn("anna")).Body, "An unknown network", issuer)
	}
}

func TestAFloodOfWaitingStrangersLeavesTheHouseholdRoomWithinABound(t *testing.T) {
	s := start(t, behindProxy)
	s.AddUser("anna")
	require.Equal(t, http.StatusOK, rightPassword(from(homeAddress, s.Browser()), "anna"))
	waitUntil := func(from, to int) {
		for i := from; i < to; i++ {
			id := strconv.Itoa(i)
			request := &store.SignInRequest{ID: id, CodeHash: []byte(id), ExpiresAt: s.Now().Add(time.Hour)}
			require.NoError(t, s.DB.CreateSignInRequest(t.Context(), request))
		}
	}
	b := s.Browser()
	form := b.Get("/login").Form("/login")
	ask := func(address string) int { return from(address, b).Post("/login/approval", form).Status }

	waitUntil(0, 500)
	assert.Equal(t, http.StatusTooManyRequests, ask(outsideAddress))
	assert.Equal(t, http.StatusTooManyRequests, ask(outsideAddress+", 172.18.0.3"), "by a proxy's private address")
	assert.Equal(t, http.StatusOK, ask("192.168.1.20"))
	assert.Equal(t, http.StatusOK, ask(homeAddress))
	waitUntil(502, 1000)
	assert.Equal(t, http.StatusTooManyRequests, ask("192.168.1.20"))
}

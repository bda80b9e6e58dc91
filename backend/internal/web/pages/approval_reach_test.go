package pages_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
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

func TestBrowsersThatShareAProxysAddressAreNotOnTheSameNetwork(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ trusted, header, phone, stranger string }{
		{"", "X-Real-Ip", "192.168.1.20", "203.0.113.7"},
		{"127.0.0.1", "Forwarded", "for=192.168.1.20", "for=203.0.113.7"},
		{"127.0.0.1", "X-Forwarded-For", "198.51.100.1, 172.18.0.3", "203.0.113.7, 172.18.0.3"},
	} {
		s := webtest.Start(t, webtest.Settings{"SERVER_TRUSTED_PROXIES": c.trusted})
		s.AddUser("anna")
		phone, b := s.SignedIn("anna"), s.Browser()
		phone.Header.Set(c.header, c.phone)
		b.Header.Set(c.header, c.stranger)
		assert.Contains(t, wait(t, b, "/login").scannedBy(phone).Body, "An unknown network", c.header)
	}
}

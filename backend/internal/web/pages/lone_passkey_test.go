package pages_test

import (
	"testing"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/web/webtest"
)

func TestSomeoneWithOnlyOnePasskeyThatDoesNotSyncIsToldOnce(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		const warning = "is not synced"
		accept := func(username string, flags protocol.AuthenticatorFlags) (*webtest.Browser, *webtest.Answer) {
			b, device := s.Browser(), webtest.NewAuthenticator(t, s.Config.Issuer)
			device.Flags |= flags
			form := b.Get(invite(s, s.AddUser(username, noPassword))).Form("/invite")
			return b, b.Post("/invite/passkey", device.Answer(b, "/invite/passkey", form))
		}
		b, home := accept("oma", 0)
		assert.Contains(t, home.Body, warning)
		assert.NotContains(t, b.Get("/").Body, warning)

		_, home = accept("opa", protocol.FlagBackupEligible|protocol.FlagBackupState)
		assert.Contains(t, home.Body, "You are all set")
		assert.NotContains(t, home.Body, warning)

		s.AddUser("anna")
		assert.NotContains(t, webtest.NewAuthenticator(t, s.Config.Issuer).Add(s.SignedIn("anna")).Body, warning)
	})
}

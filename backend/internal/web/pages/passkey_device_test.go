package pages_test

import (
	"encoding/base64"
	"net/url"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

// device holds one passkey.
type device struct{ *webtest.Authenticator }

var base64URL = base64.RawURLEncoding.EncodeToString

func newDevice(s *webtest.Server) *device {
	return &device{webtest.NewAuthenticator(s.T, s.Config.Issuer)}
}

func (d *device) invitationForm(b *webtest.Browser, page *webtest.Answer) url.Values {
	return d.Answer(b, "/invite/passkey", page.Form("/invite"))
}

// change posts a form of the passkeys page about this passkey.
func (d *device) change(b *webtest.Browser, verb string, fields ...string) *webtest.Answer {
	csrf := b.Get("/").Form("/logout").Get("_csrf")
	return b.Post("/account/passkeys/"+verb, webtest.Values(append(fields, "_csrf", csrf, "id", base64URL(d.ID))...))
}

func passkeysOf(s *webtest.Server, user *account.User) []store.Passkey {
	passkeys, err := s.DB.Passkeys(s.T.Context(), user.ID)
	require.NoError(s.T, err)
	return passkeys
}

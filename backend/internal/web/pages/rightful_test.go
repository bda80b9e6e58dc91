package pages_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/webtest"
)

func TestASyncedPasskeySignsInWhateverItsFlagsAndCounterDo(t *testing.T) {
	s := start(t, nil)
	_, _, d := withPasskey(s, "anna")
	plain := d.Flags
	for i, step := range []struct {
		flags   protocol.AuthenticatorFlags
		counter uint32
	}{
		{0, 7},
		{protocol.FlagBackupEligible | protocol.FlagBackupState, 0},
		{protocol.FlagBackupEligible, 9},
		{protocol.FlagBackupEligible, 2},
		{0, 1},
	} {
		d.Flags, d.Counter = plain|step.flags, step.counter
		assert.Equal(t, http.StatusOK, d.SignIn(s.Browser()).Status, "step %d", i)
	}
}

func TestEachRefusalOfAPasskeyLogsItsCause(t *testing.T) {
	t.Parallel()
	for cause, spoil := range map[string]func(d *device){
		"its counter did not go up": func(d *device) { d.Counter = 1 },
		"it was removed here":       func(d *device) { d.ID = []byte("another") },
		"its user was deleted":      func(d *device) { d.UserID = "nobody" },
		"https://other.example":     func(d *device) { d.Origin = "https://other.example" },
		"User verification":         func(d *device) { d.Flags = protocol.FlagUserPresent },
		"signature":                 func(d *device) { d.Key = webtest.NewAuthenticator(t, d.Origin).Key },
	} {
		s := webtest.Start(t, nil)
		_, _, d := withPasskey(s, "anna")
		d.Counter = 5
		require.Equal(t, http.StatusOK, d.SignIn(s.Browser()).Status)
		d.Counter++
		spoil(d)
		assert.Equal(t, http.StatusUnauthorized, d.SignIn(s.Browser()).Status, cause)
		events := s.Events(activity.KindRefusal)
		require.Len(t, events, 1, cause)
		assert.Contains(t, events[0].Detail, cause)
	}
}

func TestAPasskeyOfAnotherHostIsNoWayIn(t *testing.T) {
	s := start(t, nil)
	anna, b, d := withPasskey(s, "anna")
	require.NoError(t, s.DB.SetPasskeyRPID(t.Context(), base64URL(d.ID), "old.example"))
	assert.Contains(t, b.Get("/account/passkeys").Body, "made for old.example and does not work here")
	form := b.Get("/").Form("/logout")
	form.Set("oldpassword", webtest.Password)
	assert.Equal(t, http.StatusConflict, b.Post("/changepassword/remove", form).Status)

	require.NoError(t, s.DB.SetPasskeyRPID(t.Context(), base64URL(d.ID), ""))
	moved := *s.Config
	moved.Issuer = "https://new.example"
	require.NoError(t, signin.New(&moved, s.DB, s.Box, s.Log, nil, s.Now).CompletePasskeys(t.Context()))
	assert.Equal(t, "localhost", passkeysOf(s, anna)[0].RPID, "an upgrade that comes with a move finds the host all the same")
}

func TestAnotherPagesDeviceLinksUseUpNobodysGuesses(t *testing.T) {
	s := start(t, behindProxy)
	s.AddClient("tv", webtest.Public)
	for name, header := range map[string][]string{
		"image":     {"Sec-Fetch-Site", "same-site", "Sec-Fetch-Dest", "image"},
		"pop-up":    {"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document"},
		"tapped":    {"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document", "Sec-Fetch-User", "?1"},
		"referred":  {"Referer", "http://notes.example/"},
		"plainhttp": {},
	} {
		s.AddUser(name)
		b := s.SignedIn(name)
		for range 2 * tries {
			b.Get("/device?user_code=BBBB-BBBB", header...)
		}
		code := s.Browser().Post(oauth.DevicePath, webtest.Values("client_id", "tv")).JSON()["user_code"].(string)
		assert.Contains(t, b.Submit(b.Get("/device"), "/device", "user_code", code).Body, "Sign in on", name)
		assert.Contains(t, b.Get("/device?user_code="+code, "Sec-Fetch-Site", "none").Body, "Sign in on", name)
	}
}

func TestAnotherPagesPostsUseUpNobodysGuesses(t *testing.T) {
	s := start(t, behindProxy)
	s.AddUser("anna")
	s.AddClient("photos")
	s.AddClient("tv", webtest.Public)
	page, ownPage := s.Browser(), s.Browser()
	page.Header.Set("Origin", "https://app.example.evil.example")
	ownPage.Header.Set("Origin", "https://app.example")
	for range tries {
		passwordGrant(page, "anna", "a wrong password")
	}
	assert.Equal(t, http.StatusTooManyRequests, passwordGrant(page, "anna", webtest.Password).Status)
	assert.Equal(t, http.StatusOK, rightPassword(s.Browser(), "anna"))
	assert.Equal(t, http.StatusOK, passwordGrant(s.Browser(), "anna", webtest.Password).Status)
	assert.Equal(t, http.StatusOK, passwordGrant(ownPage, "anna", webtest.Password).Status)

	for range 51 {
		page.Post(oauth.DevicePath, webtest.Values("client_id", "tv"))
	}
	assert.Equal(t, http.StatusOK, s.Browser().Post(oauth.DevicePath, webtest.Values("client_id", "tv")).Status)
}

func TestStrangersGuessesLockNobodyOutWhoComesByAPrivateNetwork(t *testing.T) {
	s := start(t, behindProxy)
	s.AddUser("anna")
	for i := range 5 * tries {
		tryPassword(from(fmt.Sprint("203.0.113.", i), s.Browser()), "anna", "a wrong password")
	}
	assert.Equal(t, http.StatusTooManyRequests, rightPassword(from("100.128.0.1", s.Browser()), "anna"))
	for _, address := range []string{"100.64.0.1", "100.127.255.254", "fd7a:115c:a1e0::1", "fe80::1"} {
		assert.Equal(t, http.StatusOK, rightPassword(from(address, s.Browser()), "anna"), address)
	}
}

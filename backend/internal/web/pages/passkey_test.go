package pages_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/webtest"
)

// withPasskey adds a user who has a password and a passkey, and is signed in.
func withPasskey(s *webtest.Server, username string) (*account.User, *webtest.Browser, *device) {
	user, d := s.AddUser(username), newDevice(s)
	b := s.SignedIn(username)
	require.Contains(s.T, d.Add(b).Body, "Your passkey is ready")
	return user, b, d
}

func TestAPasskeyAnswerWorksOnce(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		_, _, d := withPasskey(s, "anna")
		b := s.Browser()
		form := d.LoginForm(b)
		statuses := atOnce(8, func(int) func() *webtest.Answer {
			tab := copyOf(s, b).Staying()
			return func() *webtest.Answer { return tab.Post("/login/passkey", form) }
		})
		assert.Equal(t, map[int]int{http.StatusSeeOther: 1, http.StatusUnauthorized: 7}, statuses)
		assert.Equal(t, map[string]int{activity.BadPasskey: 7}, logged(s, activity.KindRefusal))
		assert.Contains(t, d.SignIn(b).Body, "Hello, Name of anna")
	})
}

func TestAPasskeyAnswerThatProvesNothingIsRefused(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		_, _, annas := withPasskey(s, "anna")
		ben, _, _ := withPasskey(s, "ben")
		for name, spoil := range map[string]func(d *device){
			"made for another origin": func(d *device) { d.Origin = "http://localhost:1" },
			"made for another host":   func(d *device) { d.Host = "evil.example" },
			"without unlocking":       func(d *device) { d.Flags = protocol.FlagUserPresent },
			"with another key":        func(d *device) { d.Key = newDevice(s).Key },
			"of an unknown passkey":   func(d *device) { d.ID = []byte("unknown") },
			"naming another user":     func(d *device) { d.UserID = ben.ID },
			"naming nobody":           func(d *device) { d.UserID = "" },
			"naming what is not text": func(d *device) { d.UserID = "\x00\xff" },
		} {
			spoilt, b := *annas.Authenticator, s.Browser()
			d := device{&spoilt}
			spoil(&d)
			assert.Equal(t, http.StatusUnauthorized, d.SignIn(b).Status, name)
			assert.False(t, signedIn(b), name)
		}
	})
}

func TestAPasskeyChallengeBelongsToOneBrowserForADay(t *testing.T) {
	s := start(t, nil)
	_, _, d := withPasskey(s, "anna")
	b, other := s.Browser(), s.Browser()
	carried, overnight, late := d.LoginForm(b), d.LoginForm(b), d.LoginForm(b)
	carried.Set("_csrf", other.Get("/login").Form("/login").Get("_csrf"))
	assert.Equal(t, http.StatusBadRequest, other.Post("/login/passkey", carried).Status)

	s.Advance(16 * time.Hour)
	assert.Equal(t, http.StatusOK, b.Post("/login/passkey", overnight).Status)
	s.Advance(8 * time.Hour)
	assert.Equal(t, http.StatusBadRequest, b.Post("/login/passkey", late).Status)
}

func TestAPasskeyPassesThrottlingAndTheCodeButNotTheOffSwitch(t *testing.T) {
	s := start(t, behindProxy)
	anna, b, d := withPasskey(s, "anna")
	enrol(s, b)
	other := s.Browser()
	useUpTries(t, other, "anna")
	assert.Equal(t, "/", d.SignIn(other).URL.Path)

	s.EditUser(anna.ID, func(u *account.User) { u.LoginDisabled = true })
	assert.Equal(t, http.StatusForbidden, d.SignIn(other).Status)
}

func TestANewPasskeyMustBeUnlockedNewAndMadeHere(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		_, _, bens := withPasskey(s, "ben")
		anna, b := s.AddUser("anna", noPassword), s.Browser()
		page := b.Get(invite(s, anna))
		for _, spoil := range []func(d *device){
			func(d *device) { d.Flags = protocol.FlagUserPresent },
			func(d *device) { d.Origin = "https://evil.example" },
			func(d *device) { d.ID = bens.ID },
		} {
			d := newDevice(s)
			spoil(d)
			page = b.Post("/invite/passkey", d.invitationForm(b, page))
			assert.Contains(t, page.Body, "could not be saved")
		}
		assert.Equal(t, "/", b.Post("/invite/passkey", newDevice(s).invitationForm(b, page)).URL.Path, "the link still works")
	})
}

func TestOnlyItsOwnerRenamesOrRemovesAPasskey(t *testing.T) {
	s := start(t, nil)
	anna, b, d := withPasskey(s, "anna")
	_, bens, _ := withPasskey(s, "ben")
	assert.Contains(t, d.change(b, "rename", "name", " <Oma’s> phone ").Body, "&lt;Oma’s&gt; phone")
	assert.Contains(t, d.change(b, "rename", "name", strings.Repeat("x", 101)).Body, "Use 1 to 100")
	assert.Equal(t, http.StatusNotFound, d.change(bens, "rename", "name", "Mine").Status)
	assert.Equal(t, http.StatusNotFound, d.change(bens, "remove").Status)
	assert.Equal(t, "<Oma’s> phone", passkeysOf(s, anna)[0].Name)

	d.change(b, "remove")
	assert.Equal(t, http.StatusUnauthorized, d.SignIn(s.Browser()).Status)
	assert.Equal(t, map[string]int{"own_passkey_added": 2, "own_passkey_renamed": 1, "own_passkey_removed": 1}, logged(s, activity.KindChange))
}

func TestTheLastWayInCannotBeRemoved(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		anna := s.AddUser("anna")
		b := s.SignedIn("anna")
		csrf := b.Get("/").Form("/logout")
		csrf.Set("oldpassword", webtest.Password)
		assert.Contains(t, b.Post("/changepassword/remove", csrf).Body, "your only way to sign in")

		devices := []*device{newDevice(s), newDevice(s), newDevice(s)}
		for _, d := range devices {
			d.Add(b)
		}
		assert.Contains(t, b.Post("/changepassword/remove", csrf).Body, "Your password is removed")
		devices[2].change(b, "remove")

		atOnce(2, func(i int) func() *webtest.Answer {
			own := s.Browser()
			devices[i].SignIn(own)
			form := own.Get("/").Form("/logout")
			form.Set("id", passkeysOf(s, anna)[i].ID)
			return func() *webtest.Answer { return own.Post("/account/passkeys/remove", form) }
		})
		require.Len(t, passkeysOf(s, anna), 1)
		refusals := 0
		for _, d := range devices {
			if own := s.Browser(); d.SignIn(own).Status == http.StatusOK {
				assert.Equal(t, http.StatusConflict, d.change(own, "remove").Status)
				refusals++
			}
		}
		assert.Equal(t, 1, refusals)
	})
}

func TestAddingAFirstPasswordSignsNobodyOut(t *testing.T) {
	s := start(t, nil)
	d, phone, laptop := newDevice(s), s.Browser(), s.Browser()
	phone.Post("/invite/passkey", d.invitationForm(phone, phone.Get(invite(s, s.AddUser("anna", noPassword)))))
	d.SignIn(laptop)
	assert.Contains(t, changePassword(phone, "", newPassword).Body, "Your password is ready")
	assert.True(t, signedIn(laptop))
	assert.Equal(t, "/", tryPassword(s.Browser(), "anna", newPassword).URL.Path)
}

func TestTheTwentyFirstPasskeyIsRefusedBeforeItIsMade(t *testing.T) {
	s := start(t, nil)
	_, b, _ := withPasskey(s, "anna")
	for range 19 {
		newDevice(s).Add(b)
	}
	csrf := b.Get("/").Form("/logout")
	assert.Equal(t, http.StatusConflict, b.Post("/account/passkeys/options", csrf).Status)
	assert.Contains(t, b.Post("/account/passkeys", csrf).Body, "Remove one first")
}

func TestPasskeysAreOfferedOnlyWhereBrowsersAllowThem(t *testing.T) {
	t.Parallel()
	for issuer, why := range map[string]string{
		"https://auth.example:8443": "", "http://auth.localhost": "", "http://localhost:3500": "",
		"https://192.168.1.5": "IP address", "http://[::1]:3500": "IP address", "http://auth.example": "https", "https://nas": "domain",
	} {
		s := webtest.Start(t, webtest.Settings{"SITE_AUTH_URL": issuer})
		assert.Contains(t, s.SignIn.WhyNoPasskeys(), why, issuer)
		for _, path := range []string{"/login", invite(s, s.AddUser("anna"))} {
			assert.Equal(t, why == "", strings.Contains(s.Browser().Get(path).Body, "passkey"), issuer+path)
		}
		_, err := s.SignIn.BeginPasskeySignIn(signin.Visitor{Browser: "a browser"})
		assert.Equal(t, why == "", err == nil, "%s: %v", issuer, err)
	}
}

package pages_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

func TestAPasswordChangeShutsOutACopiedCookie(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		anna := s.SignedIn("anna")
		thief := copyOf(s, anna)
		changePassword(anna, webtest.Password, newPassword)

		assert.True(t, signedIn(anna))
		assert.False(t, signedIn(thief))
	})
}

func TestAPasswordChangeCanTakeAThiefsPasskeyWithIt(t *testing.T) {
	s := start(t, nil)
	_, _, planted := withPasskey(s, "anna")
	anna := s.SignedIn("anna")
	page := anna.Get("/changepassword")
	require.Contains(t, page.Body, "Remove my passkeys too")
	choosePassword(anna, page, "/changepassword", newPassword, "oldpassword", webtest.Password, "removepasskeys", "on")

	assert.Equal(t, http.StatusUnauthorized, planted.SignIn(s.Browser()).Status)
}

func TestRemovingAPasskeySignsItsLostPhoneOut(t *testing.T) {
	s := start(t, nil)
	_, laptop, passkey := withPasskey(s, "anna")
	phone := s.Browser()
	passkey.SignIn(phone)
	require.True(t, signedIn(phone))
	passkey.change(laptop, "remove")

	assert.True(t, signedIn(laptop))
	assert.False(t, signedIn(phone))
}

func TestWhoeverHadTheOldPasswordCannotLockItsOwnerOut(t *testing.T) {
	s := start(t, webtest.Settings{"SERVER_TRUSTED_PROXIES": "127.0.0.1", "LIMITS_PASSWORD_RATE_LIMIT_COUNT": "1"})
	user := s.AddUser("anna")
	var thief []*webtest.Browser
	for range 5 {
		thief = append(thief, from(outsideAddress, s.SignedIn("anna")))
	}
	phone := from("192.168.1.5", s.Browser())
	choosePassword(phone, phone.Get(invite(s, user)), "/invite", newPassword)
	for _, b := range thief {
		tryPassword(b, "anna", "a wrong guess")
	}
	assert.Equal(t, http.StatusOK, tryPassword(phone, "anna", newPassword).Status)
}

func TestNothingThatAThiefDoesWithdrawsTheRecoveryLink(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		anna, thief, first := withPasskey(s, "anna")
		link := invite(s, anna)
		require.Contains(t, changePassword(thief, webtest.Password, webtest.Password).Body, "Your password is changed")
		newDevice(s).Add(thief)
		require.Contains(t, first.change(thief, "remove").Body, "The passkey is removed")
		removed := thief.Submit(thief.Get("/changepassword"), "/changepassword/remove", "oldpassword", webtest.Password)
		require.Contains(t, removed.Body, "Your password is removed")

		hers := s.Browser()
		choosePassword(hers, hers.Get(link), "/invite", newPassword)
		assert.True(t, signedIn(hers))
		assert.False(t, signedIn(thief))
	})
}

func TestRemovingThePasswordTakesTheCurrentOne(t *testing.T) {
	s := start(t, nil)
	_, thief, _ := withPasskey(s, "anna")
	for _, guess := range []string{"", "a wrong password"} {
		page := thief.Submit(thief.Get("/changepassword"), "/changepassword/remove", "oldpassword", guess)
		assert.Contains(t, page.Body, "That is not your current password")
	}
	assert.Equal(t, http.StatusOK, rightPassword(s.Browser(), "anna"))
}

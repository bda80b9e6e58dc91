package pages_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

func TestAPasswordChangeEndsTheUsersOtherSignIns(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		s.AddUser("ben")
		s.AddClient("photos")
		phone, laptop, bens := s.SignedIn("anna"), s.SignedIn("anna"), s.SignedIn("ben")
		token, bensToken := refreshToken(s, "anna"), refreshToken(s, "ben")

		assert.Contains(t, changePassword(phone, webtest.Password, newPassword).Body, "Your password is changed")
		assert.True(t, signedIn(phone))
		assert.False(t, signedIn(laptop))
		assert.False(t, refreshes(s, token))
		assert.True(t, signedIn(bens))
		assert.True(t, refreshes(s, bensToken))
		assert.Equal(t, http.StatusUnauthorized, tryPassword(laptop, "anna", webtest.Password).Status)
		assert.Equal(t, http.StatusOK, tryPassword(laptop, "anna", newPassword).Status)
	})
}

func TestARefusedPasswordChangeSaysWhyAndChangesNothing(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	b, other := s.SignedIn("anna"), s.SignedIn("anna")
	for words, answer := range map[string]*webtest.Answer{
		"not your current password": changePassword(b, "a wrong password", newPassword),
		"Use at least 8":            changePassword(b, webtest.Password, "seven77"),
		"too long":                  changePassword(b, webtest.Password, strings.Repeat("ä", 257)),
		"not the same": b.Submit(b.Get("/changepassword"), "/changepassword",
			"oldpassword", webtest.Password, "newpassword1", newPassword, "newpassword2", "another password"),
	} {
		assert.Equal(t, http.StatusBadRequest, answer.Status, words)
		assert.Contains(t, answer.Body, words)
	}
	assert.True(t, signedIn(other))
	assert.Empty(t, s.Events(activity.KindChange))
}

func TestChangingCredentialsNeedsOneOfFourRoles(t *testing.T) {
	s := start(t, nil)
	for _, role := range []string{"user.password", "user.admin", "auth.password", "auth.admin"} {
		s.AddUser(role, webtest.Roles(role))
		assert.Contains(t, s.SignedIn(role).Get("/changepassword").Body, `name="oldpassword"`, role)
	}

	assert.Equal(t, "/", changePassword(s.SignedIn("auth.password"), webtest.Password, newPassword).URL.Path)

	s.AddUser("child", webtest.Roles("api.read", "USER.PASSWORD"))
	b := s.SignedIn("child")
	home := b.Get("/")
	assert.NotContains(t, home.Body, "/changepassword")
	assert.Contains(t, b.Get("/changepassword").Body, "Ask Name of user.admin")
	for _, path := range credentialForms() {
		assert.Equal(t, http.StatusForbidden, b.Post(path, home.Form("/logout")).Status, path)
	}
}

func credentialForms() (paths []string) {
	for _, path := range sessionForms {
		if strings.Contains(path, "pass") || strings.Contains(path, "authenticator") {
			paths = append(paths, path)
		}
	}
	return paths
}

func TestChangingCredentialsNeedsARecentSignIn(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	b := s.SignedIn("anna")
	form := b.Get("/changepassword")
	s.Advance(15 * time.Minute)
	for _, path := range credentialForms() {
		assert.Equal(t, "/login", b.Post(path, form.Form("/changepassword")).URL.Path, path)
	}
	login := choosePassword(b, form, "/changepassword", newPassword, "oldpassword", webtest.Password)
	assert.Empty(t, s.Events(activity.KindChange))
	assert.Equal(t, "/changepassword", b.SignIn(login, "anna", webtest.Password).URL.Path)
}

func TestPasswordManagersFindTheChangePage(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	b := s.Browser()
	assert.Equal(t, "/changepassword", b.SignIn(b.Get("/.well-known/change-password"), "anna", webtest.Password).URL.Path)
}

func TestADisabledUserCannotSendAnOpenPasswordForm(t *testing.T) {
	s := start(t, nil)
	anna := s.AddUser("anna")
	b := s.SignedIn("anna")
	form := b.Get("/changepassword")
	s.EditUser(anna.ID, func(u *account.User) { u.LoginDisabled = true })
	assert.Equal(t, "/login", choosePassword(b, form, "/changepassword", newPassword, "oldpassword", webtest.Password).URL.Path)
	assert.Empty(t, s.Events(activity.KindChange))
}

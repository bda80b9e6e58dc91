package panel_test

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

func signedIn(b *webtest.Browser) bool { return b.Get("/secure").Status == http.StatusOK }

func (e *editor) ok(t *testing.T, method, path, body string) map[string]any {
	t.Helper()
	answer := e.call(method, path, body)
	require.Equal(t, http.StatusOK, answer.Status, answer.Body)
	return answer.JSON()
}

func (e *editor) passkeyOf(t *testing.T, userID string) string {
	return e.ok(t, "GET", "/users/"+userID, "")["passkeys"].([]any)[0].(map[string]any)["id"].(string)
}

func TestAnAdminWhoEndsTheirOwnSignInsGetsANewCookie(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	origin, err := url.Parse(s.URL)
	require.NoError(t, err)
	e := openEditor(s, "maria")
	webtest.NewAuthenticator(t, s.URL).Add(e.Browser)
	own := "/users/" + e.user.ID
	for _, c := range [][3]string{
		{"PUT", own + "/password", `{"password": "a brand new password"}`},
		{"DELETE", own + "/sessions"},
		{"DELETE", own + "/passkeys/" + e.passkeyOf(t, e.user.ID)},
		{"POST", own + "/lost-phone"},
	} {
		thief := s.Browser()
		thief.Client.Jar.SetCookies(origin, e.Client.Jar.Cookies(origin))
		require.True(t, signedIn(thief))
		e.ok(t, c[0], c[1], c[2])
		assert.False(t, signedIn(thief), c[1])
		assert.True(t, signedIn(e.Browser), c[1])
	}
}

func TestALostPhoneOpensNothingFromThatMomentAndTheLinkLetsItsOwnerBackIn(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e, lost := openEditor(s, "maria"), openEditor(s, "paul")
		passkey := webtest.NewAuthenticator(t, s.URL)
		passkey.Add(lost.Browser)
		onThePhone := lost.ok(t, "POST", "/users/"+s.AddUser("anna").ID+"/link", "")["url"].(string)

		link := e.ok(t, "POST", "/users/"+lost.user.ID+"/lost-phone", "")["link"].(map[string]any)["url"].(string)
		b := lost.Browser
		assert.False(t, signedIn(b))
		assert.Equal(t, http.StatusUnauthorized, passkey.SignIn(b).Status)
		assert.Equal(t, http.StatusUnauthorized, b.SignIn(b.Get("/login"), "paul", webtest.Password).Status)
		assert.Equal(t, http.StatusGone, b.Get(onThePhone).Status)

		b = s.Browser()
		b.Submit(b.Get(link), "/invite", "newpassword1", "a brand new password", "newpassword2", "a brand new password")
		assert.True(t, signedIn(b))

		off := s.AddUser("off", func(u *account.User) { u.LoginDisabled = true })
		assert.Empty(t, e.ok(t, "POST", "/users/"+off.ID+"/lost-phone", ""))
		assert.Equal(t, false, e.ok(t, "GET", "/users/"+off.ID, "")["hasPassword"])
	})
}

func TestTheLinksThatAnAdminMadeEndWithTheirAdminRights(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	maria := openEditor(s, "maria")
	for name, edit := range map[string]func(*account.User){
		"disabled": func(u *account.User) { u.LoginDisabled = true },
		"demoted":  webtest.Roles("api.read"),
	} {
		other := openEditor(s, name)
		link := other.ok(t, "POST", "/users/"+maria.user.ID+"/link", "")["url"].(string)
		s.EditUser(other.user.ID, edit)
		assert.Equal(t, http.StatusGone, s.Browser().Get(link).Status, name)
	}
}

func TestRemovingAPasskeySignsOutButNeverLocksOutTheLastAdmin(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, anna := openEditor(s, "maria"), s.AddUser("anna")
	hers, passkey := s.SignedIn("anna"), webtest.NewAuthenticator(t, s.URL)
	passkey.Add(hers)
	id := e.passkeyOf(t, anna.ID)
	assert.Equal(t, http.StatusConflict, e.call("DELETE", "/users/"+e.user.ID+"/passkeys/"+id, "").Status, "it is not maria's")
	e.ok(t, "DELETE", "/users/"+anna.ID+"/passkeys/"+id, "")
	assert.False(t, signedIn(hers))
	assert.Equal(t, http.StatusUnauthorized, passkey.SignIn(hers).Status)

	webtest.NewAuthenticator(t, s.URL).Add(e.Browser)
	require.NoError(t, s.DB.SetPassword(t.Context(), e.user.ID, "", s.Now()))
	own := e.passkeyOf(t, e.user.ID)
	assert.Equal(t, "last_admin", e.call("DELETE", "/users/"+e.user.ID+"/passkeys/"+own, "").JSON()["error"])

	other := openEditor(s, "paul")
	require.NoError(t, s.DB.SetPasskeyRPID(t.Context(), own, "old.example"))
	assert.Equal(t, "last_admin", e.call("DELETE", "/users/"+other.user.ID, "").JSON()["error"], "her passkey is dead")
}

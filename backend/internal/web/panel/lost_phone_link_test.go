package panel_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

func lostPhoneLink(t *testing.T, e *editor, userID string) string {
	t.Helper()
	return e.ok(t, "POST", "/users/"+userID+"/lost-phone", "")["link"].(map[string]any)["url"].(string)
}

func TestALostPhonesLinkEndsWithTheSignInsOfTheAdminWhoMadeIt(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, ben, imported := openEditor(s, "maria"), s.AddUser("ben"), s.AddUser("imported")
	s.SignedIn("ben")
	bens, neverSignedIn := lostPhoneLink(t, e, ben.ID), lostPhoneLink(t, e, imported.ID)
	e.ok(t, "PUT", "/users/"+e.user.ID+"/password", `{"password": "a brand new password"}`)
	assert.Equal(t, http.StatusGone, s.Browser().Get(bens).Status)
	assert.Equal(t, http.StatusGone, s.Browser().Get(neverSignedIn).Status)
}

func TestAnAdminsOwnLinkOutlastsTheirSignInsOnlyWhileNoOtherAdminCanSignIn(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		maria := openEditor(s, "maria")
		link := lostPhoneLink(t, maria, maria.user.ID)
		require.NoError(t, s.DB.EndEverything(t.Context(), s.Now()))
		assert.Equal(t, http.StatusOK, s.Browser().Get(link).Status)

		openEditor(s, "tom").ok(t, "DELETE", "/users/"+maria.user.ID+"/sessions", "")
		assert.Equal(t, http.StatusGone, s.Browser().Get(link).Status)
	})
}

func TestSigningEveryoneOutLeavesANewcomerANewcomer(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e, imported := openEditor(s, "maria"), s.AddUser("imported")
		newcomer := s.AddUser("newcomer", func(u *account.User) { u.PasswordHash = "" })
		lostPhoneLink(t, e, imported.ID)
		require.NoError(t, s.DB.EndEverything(t.Context(), s.Now())) // as a restore does

		e = openEditor(s, "tom")
		link := func(u *account.User) string { return e.ok(t, "POST", "/users/"+u.ID+"/link", "")["url"].(string) }
		invitation, recovery := link(newcomer), link(imported)
		e.ok(t, "PUT", "/users/"+e.user.ID+"/password", `{"password": "a brand new password"}`)
		assert.Equal(t, http.StatusOK, s.Browser().Get(invitation).Status)
		assert.Equal(t, http.StatusGone, s.Browser().Get(recovery).Status)
	})
}

func TestSigningEveryoneOutNeverTakesTheLastWayIntoTheEditor(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		maria := openEditor(s, "maria")
		tom := s.AddUser("tom", webtest.Roles(account.ScopeUserAdmin), func(u *account.User) { u.PasswordHash = "" })
		require.NoError(t, s.DB.CreatePasskey(t.Context(), &store.Passkey{ID: "old", UserID: tom.ID, RPID: "old.example"}))
		link := lostPhoneLink(t, maria, maria.user.ID)
		maria.csrf = maria.ok(t, "GET", "/session", "")["csrf"].(string)

		assert.Contains(t, maria.call("DELETE", "/live", "").Body, "no admin could sign in")
		assert.Equal(t, http.StatusOK, s.Browser().Get(link).Status)

		require.NoError(t, s.DB.DeletePasskey(t.Context(), tom.ID, "old"))
		assert.Less(t, maria.call("DELETE", "/live", "").Status, http.StatusMultipleChoices)
		assert.Equal(t, http.StatusOK, s.Browser().Get(link).Status)
	})
}

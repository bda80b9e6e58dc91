package panel_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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

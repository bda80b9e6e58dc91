package panel_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/web/webtest"
)

func TestALostPhonesLinkEndsWithTheSignInsOfTheAdminWhoMadeIt(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, ben := openEditor(s, "maria"), s.AddUser("ben")
	s.SignedIn("ben")
	link := e.ok(t, "POST", "/users/"+ben.ID+"/lost-phone", "")["link"].(map[string]any)["url"].(string)
	e.ok(t, "PUT", "/users/"+e.user.ID+"/password", `{"password": "a brand new password"}`)
	assert.Equal(t, http.StatusGone, s.Browser().Get(link).Status)
}

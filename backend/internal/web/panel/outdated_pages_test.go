package panel_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

func TestAnAnswerToARequestThatHasChangedIsRefused(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e, games := openEditor(s, "maria"), s.AddClient("games")
		zoe := s.AddUser("zoe", chosenAppsOnly, hoursFromNow(s, 3*time.Hour, 6*time.Hour))
		phone, pair := s.SignedIn("zoe"), zoe.ID+"/"+games.ID
		ask := func() {
			s.Advance(time.Second)
			phone.Submit(phone.Get(authorizeAt("games")), "/account/apps/ask")
		}
		refused := func(answer, why string) {
			before := e.ok(t, "GET", "/users/"+zoe.ID, "")["apps"]
			assert.Equal(t, "outdated", e.call("POST", "/requests/"+pair, answer).JSON()["error"], why)
			assert.Equal(t, before, e.ok(t, "GET", "/users/"+zoe.ID, "")["apps"], why)
			assert.Len(t, e.overview(t, "requests", "denial"), 1, why)
		}

		ask()
		first := e.answer(t, "always")
		e.ok(t, "POST", "/requests/"+pair, e.answer(t, "no"))
		ask()
		refused(first, "asked again after a no")

		second := e.answer(t, "always")
		e.ok(t, "PUT", "/access/"+pair, `{"allowed": false}`)
		refused(second, "unticked since")

		third := e.answer(t, "always")
		e.ok(t, "PUT", "/access/"+pair, `{"allowed": true}`)
		ask()
		refused(third, "now a request for more time")

		assert.Equal(t, http.StatusBadRequest, e.call("POST", "/requests/"+pair, `{"answer": "always"}`).Status)
		assert.False(t, getsIn(phone, "games"))
	})
}

func TestATickFromAPageThatShowedAnotherLevelOrOtherHoursIsRefused(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, zoe := openEditor(s, "maria"), s.AddUser("zoe", chosenAppsOnly)
	path := "/access/" + zoe.ID + "/" + s.AddClient("photos", func(c *account.Client) { c.Levels = []string{"user", "admin"} }).ID
	e.ok(t, "PUT", path, `{"level": "admin"}`)
	for _, shown := range []string{`"shownLevel": "user"`, `"shownHours": "15:00-20:00"`, `"shownUserHours": "15:00-20:00"`} {
		assert.Equal(t, "outdated", e.call("PUT", path, `{"allowed": true, `+shown+`}`).JSON()["error"], shown)
	}
	assert.False(t, getsIn(s.SignedIn("zoe"), "photos"))
	assert.Equal(t, true, e.ok(t, "PUT", path, `{"allowed": true, "shownLevel": "admin", "shownHours": ""}`)["ticked"])
}

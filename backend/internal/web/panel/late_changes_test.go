package panel_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

// hoursFromNow are open every day, between these two times from now.
func hoursFromNow(s *webtest.Server, from, to time.Duration) func(*account.User) {
	return func(u *account.User) {
		u.Hours = u.Local(s.Now().Add(from)).Format("15:04-") + u.Local(s.Now().Add(to)).Format("15:04")
	}
}

func TestATickAtNightAnswersTheRequestForAnApp(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, zoe := openEditor(s, "maria"), s.AddUser("zoe", chosenAppsOnly, hoursFromNow(s, 3*time.Hour, 6*time.Hour))
	films := s.AddClient("films", func(c *account.Client) { c.HomeURL = "https://films.example/" })
	phone := s.SignedIn("zoe")
	phone.Submit(phone.Get(authorizeAt("films")), "/account/apps/ask")
	require.Len(t, e.overview(t, "requests", "denial"), 1)

	e.ok(t, "PUT", "/access/"+zoe.ID+"/"+films.ID, `{"allowed": true}`)
	assert.Empty(t, e.overview(t, "requests", "denial"), "she never asked for more time")
	phone.Submit(phone.Get("/"), "/account/apps/ask")
	assert.Equal(t, []any{"outside_hours"}, e.overview(t, "requests", "denial"))
}

func TestAnAppThatCanBeToldAtLastHearsOfWhoeverIsOutByThen(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		films, receiver, names := s.AddClient("films"), webtest.NewReceiver(t), map[string]string{}
		signIn := func(name string, edits ...func(*account.User)) string {
			user := s.AddUser(name, edits...)
			names[user.ID] = name
			require.Equal(t, http.StatusOK, s.Browser().Post("/oauth/token", webtest.Values("grant_type", "password",
				"username", name, "password", webtest.Password, "client_id", "films", "client_secret", webtest.Secret)).Status)
			return user.ID
		}
		told := func() (subjects []string) {
			s.SendLogouts()
			for _, token := range receiver.Take() {
				subjects = append(subjects, names[token.Sub]+token.Sid)
			}
			return subjects
		}
		signIn("welcome")
		signIn("closed", hoursFromNow(s, -2*time.Hour, 2*time.Hour))
		signIn("open-again", hoursFromNow(s, -12*time.Hour, 4*time.Hour))
		s.EditUser(signIn("disabled"), func(u *account.User) { u.LoginDisabled = true })
		s.EditUser(signIn("blocked"), chosenAppsOnly)
		s.AddUser("never-there", chosenAppsOnly)
		s.Advance(16 * time.Hour)
		require.Empty(t, told())

		s.EditClient(films.ID, func(c *account.Client) { c.BackchannelLogoutURI = receiver.URL })
		assert.ElementsMatch(t, []string{"closed", "disabled", "blocked"}, told())
		s.Advance(14 * time.Hour)
		assert.Equal(t, []string{"open-again"}, told(), "whose session in the app has outlasted one closing")
		s.EditClient(films.ID, func(c *account.Client) { c.BackchannelLogoutURI += "/moved" })
		assert.Empty(t, told())
	})
}

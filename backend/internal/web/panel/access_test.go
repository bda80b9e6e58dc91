package panel_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

func authorizeAt(clientID string) string {
	return "/dialog/authorize?" + webtest.Values("response_type", "code", "client_id", clientID, "redirect_uri", webtest.RedirectURI).Encode()
}

func getsIn(b *webtest.Browser, clientID string) bool {
	return b.Get(authorizeAt(clientID)).Header.Get("Location") != ""
}

func chosenAppsOnly(u *account.User) { u.ChosenAppsOnly = true }

// overview lists one member of each entry of one of its lists.
func (e *editor) overview(t *testing.T, list, member string) (values []any) {
	entries, _ := e.ok(t, "GET", "/overview", "")[list].([]any)
	for _, entry := range entries {
		values = append(values, entry.(map[string]any)[member])
	}
	return values
}

// answer is the body that answers the latest request, as the overview shows it now.
func (e *editor) answer(t *testing.T, choice string) string {
	times, denials := e.overview(t, "requests", "askedAt"), e.overview(t, "requests", "denial")
	require.NotEmpty(t, times)
	return toJSON(t, map[string]any{"answer": choice, "askedAt": times[len(times)-1], "denial": denials[len(times)-1]})
}

func TestAskingAgainAndAgainMakesOneRequestWhichIsAnsweredInThreeWays(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, webtest.Settings{"SESSION_EXPIRE_SEC": "86400"}, func(t *testing.T, s *webtest.Server) {
		e, zoe, films := openEditor(s, "maria"), s.AddUser("zoe", chosenAppsOnly), s.AddClient("films")
		phone, path := s.SignedIn("zoe"), "/requests/"+zoe.ID+"/"+films.ID
		refused := phone.Get(authorizeAt("films"))
		require.Contains(t, refused.Body, "Ask for Name of films")
		ask := func() *webtest.Answer { return phone.Submit(refused, "/account/apps/ask") }
		for range 3 {
			assert.Contains(t, ask().Body, "You have asked. Once Name of maria has said yes")
		}
		assert.Equal(t, []any{"Name of zoe"}, e.overview(t, "requests", "userName"))
		assert.Len(t, s.Events(activity.KindChange), 1)
		assert.Empty(t, e.overview(t, "attention", "title"), "a refusal that was meant is only a line in the activity")

		assert.Contains(t, phone.Get("/").Body, "Waiting for Name of maria")

		late := e.answer(t, "always")
		e.ok(t, "POST", path, e.answer(t, "no"))
		assert.Contains(t, phone.Get("/").Body, "The answer was no")
		assert.Contains(t, phone.Get(authorizeAt("films")).Body, "the answer was no")
		assert.Empty(t, e.overview(t, "requests", "userName"))
		assert.Equal(t, http.StatusConflict, e.call("POST", path, late).Status, "another admin's late yes")

		ask()
		e.ok(t, "POST", path, e.answer(t, "hour"))
		s.Advance(55 * time.Minute)
		assert.True(t, getsIn(phone, "films"))
		s.Advance(5 * time.Minute)
		assert.False(t, getsIn(phone, "films"))

		e = openEditor(s, "other")
		assert.Empty(t, e.overview(t, "requests", "userName"))
		ask()
		e.ok(t, "POST", path, e.answer(t, "always"))
		s.Advance(2 * time.Hour)
		assert.NotEmpty(t, ask().Returned().Get("code"), "the app's own request goes on")
	})
}

func TestEachAnswerIsUndoneAndTheRequestWaitsAgain(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e, films := openEditor(s, "maria"), s.AddClient("films")
		closed := hoursFromNow(s, 3*time.Hour, 6*time.Hour)
		for name, edit := range map[string]func(*account.User){
			"not-chosen": chosenAppsOnly,
			"unticked":   func(u *account.User) { u.Apps = account.Apps{"films": {Allowed: new(false)}} },
			"closed":     closed,
			"closed-here": func(u *account.User) {
				closed(u)
				u.Apps, u.Hours = account.Apps{"films": {Hours: u.Hours}}, ""
			},
		} {
			child := s.AddUser(name, edit)
			phone, path := s.SignedIn(name), "/requests/"+child.ID+"/"+films.ID
			phone.Submit(phone.Get(authorizeAt("films")), "/account/apps/ask")
			state := func() []any {
				return []any{e.ok(t, "GET", "/users/"+child.ID, "")["apps"], e.ok(t, "GET", "/overview", "")["requests"]}
			}
			before := state()
			for _, answer := range []string{"always", "hour", "no"} {
				s.Advance(time.Second)
				undo := e.ok(t, "POST", path, e.answer(t, answer))
				require.NotEqual(t, before, state())
				e.ok(t, "PUT", path, toJSON(t, undo))
				assert.Equal(t, before, state(), name+" "+answer)
			}
		}
	})
}

func TestAskingForAnAppIsNoSecondRefusal(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e := openEditor(s, "maria")
		s.AddUser("zoe", chosenAppsOnly)
		s.AddClient("films")
		s.AddClient("games")
		// In the log, and in the chart.
		refusals := func() (counts [2]float64) {
			for _, event := range s.Events(activity.KindRefusal) {
				counts[0] += float64(event.Repeats)
			}
			for _, count := range e.overview(t, "days", "refusals") {
				counts[1] += count.(float64)
			}
			return counts
		}
		phone := s.SignedIn("zoe")
		refused := phone.Get(authorizeAt("films"))
		assert.Equal(t, [2]float64{1, 1}, refusals())
		phone.Submit(refused, "/account/apps/ask")
		assert.Equal(t, [2]float64{1, 1}, refusals())

		refused = phone.Get(authorizeAt("games"))
		s.Advance(time.Second)
		phone.Submit(refused, "/account/apps/ask")
		assert.Equal(t, [2]float64{2, 2}, refusals(), "when both are written together")

		s.Advance(time.Minute)
		phone.Get(authorizeAt("films"))
		assert.Equal(t, [2]float64{3, 3}, refusals(), "trying again counts")
	})
}

func TestAChildReadsWhenAnAppOpensAgainAndMayAskForMoreTime(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	tokyo, err := account.Location("Asia/Tokyo")
	require.NoError(t, err)
	now := s.Now().In(tokyo)
	monday := time.Date(now.Year(), now.Month(), now.Day()+8-int(now.Weekday()), 12, 0, 0, 0, tokyo)
	s.Advance(monday.Sub(s.Now()))
	e, zoe := openEditor(s, "maria"), s.AddUser("zoe")
	films := s.AddClient("films", func(c *account.Client) { c.HomeURL = "https://films.example/" })
	e.ok(t, "PUT", "/time-zone", `{"timeZone": "Asia/Tokyo"}`)
	phone, path := s.SignedIn("zoe"), "/"+zoe.ID+"/"+films.ID
	for hours, words := range map[string]string{
		"15:00-20:00": "today at 15:00", "09:30-11:00": "tomorrow at 09:30",
		"Sat 09:00-11:00": "on Saturday at 09:00", "Mon 09:00-11:00": "in a week at 09:00",
	} {
		e.ok(t, "PUT", "/access"+path, `{"hours": "`+hours+`"}`)
		assert.Contains(t, phone.Get(authorizeAt("films")).Body, "It opens again <strong>"+words)
		assert.Contains(t, phone.Get("/").Body, "Opens "+words)
	}
	assert.Contains(t, phone.Submit(phone.Get("/"), "/account/apps/ask").Body, "You have asked Name of maria for more time")
	assert.Equal(t, []any{"outside_hours"}, e.overview(t, "requests", "denial"))
	e.ok(t, "POST", "/requests"+path, e.answer(t, "hour"))
	assert.Contains(t, phone.Get("/").Body, "until 13:0")
}

func TestOnlyAUsersOwnPageCanAskAndOnlyForWhatATickWouldGive(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, _, films := openEditor(s, "maria"), s.AddUser("zoe", chosenAppsOnly), s.AddClient("films")
	off := s.AddClient("off", func(c *account.Client) { c.ClientDisabled = true })
	phone := s.SignedIn("zoe")
	refused := phone.Get(authorizeAt("films"))
	assert.Equal(t, http.StatusForbidden, phone.Post("/account/apps/ask", webtest.Values("id", films.ID)).Status)
	for _, id := range []string{off.ID, "no such app", ""} {
		assert.Equal(t, "/", phone.Submit(refused, "/account/apps/ask", "id", id, "next", "//other.example").URL.Path)
	}
	assert.Empty(t, e.overview(t, "requests", "userName"))
	assert.Empty(t, s.Events(activity.KindChange))
}

func TestBadSettingsAreRefusedAtTheirFieldAndNothingIsWritten(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, zoe := openEditor(s, "maria"), s.AddUser("zoe")
	photos := s.AddClient("photos", func(c *account.Client) { c.Levels = []string{"user", "admin"} })
	path := "/access/" + zoe.ID + "/" + photos.ID
	e.ok(t, "PUT", path, `{"level": "admin", "claims": {"preferred_username": "zo"}}`)
	before := e.ok(t, "GET", "/users/"+zoe.ID, "")["apps"]
	for _, c := range []struct{ method, path, body, field string }{
		{"PUT", path, `{"allowed": false, "hours": "3-8"}`, "hours"},
		{"PUT", path, `{"level": "owner"}`, "level"},
		{"PUT", path, `{"claims": {"sub": "x"}}`, "claims"},
		{"PUT", path, `{"claims": {"email": "Maria@home.invalid"}}`, "claims"},
		{"PUT", "/users/" + zoe.ID, `{"version": 0, "hours": "Mon"}`, "hours"},
		{"PUT", "/clients/" + photos.ID, `{"version": 0, "levels": ["user"]}`, "levels"},
		{"PUT", "/clients/" + photos.ID, `{"version": 0, "levels": ["admin"]}`, "levels"},
		{"PUT", "/clients/" + photos.ID, `{"version": 0, "levelClaim": "email"}`, "levelClaim"},
		{"POST", "/users", `{"name": "Zo", "username": "ZO"}`, "username"},
		{"POST", "/users", `{"name": "Al", "username": "al", "apps": {"ghost": {"allowed": true}}}`, "apps"},
		{"PUT", "/time-zone", `{"timeZone": "Mars/Olympus"}`, "timeZone"},
		{"PUT", "/time-zone", `{"timeZone": "localtime"}`, "timeZone"},
	} {
		assert.Contains(t, e.call(c.method, c.path, c.body).JSON()["fields"], c.field, c.body)
	}
	assert.Equal(t, before, e.ok(t, "GET", "/users/"+zoe.ID, "")["apps"])
	assert.Len(t, s.Events(activity.KindChange), 1)

	e.ok(t, "PUT", "/clients/"+photos.ID, `{"version": 0, "levels": ["member", "admin"]}`)
	e.ok(t, "DELETE", "/users/"+zoe.ID, "")
	assert.Contains(t, e.call("POST", "/users", `{"name": "Zo", "username": "ZO"}`).Body, "The deleted user zoe was called zo in an app")
}

func TestANewAppWithADeletedOnesIDInheritsNoTick(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e, sam, films := openEditor(s, "maria"), s.AddUser("sam"), s.AddClient("films")
		s.AddClient("documents")
		e.ok(t, "PUT", "/users/"+sam.ID+"/apps", `{"clients": ["`+films.ID+`"]}`)
		phone := s.SignedIn("sam")
		assert.Equal(t, []bool{true, false}, []bool{getsIn(phone, "films"), getsIn(phone, "documents")})
		e.ok(t, "DELETE", "/clients/"+films.ID, "")
		s.AddClient("films")
		assert.False(t, getsIn(phone, "films"))
	})
}

func TestNoticesAndStepsCanBeDismissed(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e := openEditor(s, "maria")
		assert.Equal(t, []any{false, false, false, false, false, false}, e.overview(t, "checklist", "done"))
		s.AddClient("documents", func(c *account.Client) { c.RequiredRole = []string{"adults"} })
		s.AddUser("zoe")
		webtest.NewAuthenticator(t, s.URL).Add(e.Browser)
		assert.Equal(t, []any{false, true, false, true, true, false}, e.overview(t, "checklist", "done"))
		assert.Equal(t, []any{"Name of documents requires a role that nobody has"}, e.overview(t, "attention", "title"))

		for _, key := range []any{e.overview(t, "attention", "key")[0], e.overview(t, "checklist", "key")[0]} {
			e.ok(t, "POST", "/dismissals", toJSON(t, map[string]any{"key": key}))
		}
		assert.Empty(t, e.overview(t, "attention", "title"))
		assert.Equal(t, []any{"app", "name", "invitation", "passkey", "backup"}, e.overview(t, "checklist", "step"))
	})
}

func TestAnAppsStatusSaysWhyItFailedUntilItWorks(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, path := openEditor(s, "maria"), "/clients/"+s.AddClient("films").ID+"/status"
	trade := func(secret string) map[string]any {
		s.Advance(time.Second)
		s.Browser().Post("/oauth/token", webtest.Values("grant_type", "authorization_code", "client_id", "films", "client_secret", secret,
			"code", e.Get(authorizeAt("films")).Returned().Get("code"), "redirect_uri", webtest.RedirectURI))
		return e.ok(t, "GET", path, "")
	}
	assert.Empty(t, e.ok(t, "GET", path, ""))
	failed := trade("not the secret")
	assert.NotContains(t, failed, "worked")
	assert.Subset(t, failed["refusal"], map[string]any{"title": "Wrong client secret", "certain": true})
	worked := trade(webtest.Secret)
	assert.NotContains(t, worked, "refusal")
	assert.Subset(t, worked["worked"], map[string]any{"who": "Name of maria"})

	s.AddUser("zoe", chosenAppsOnly)
	require.False(t, getsIn(s.SignedIn("zoe"), "films"))
	assert.NotContains(t, e.ok(t, "GET", path, ""), "refusal", "keeping her out is no fault")
}

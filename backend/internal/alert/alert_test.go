package alert_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }

type household struct {
	*webtest.Server
	inbox *webtest.Inbox
}

func start(t *testing.T, settings webtest.Settings) household {
	t.Parallel()
	inbox := webtest.NewInbox(t)
	settings["ALERT_URL"], settings["LIMITS_PASSWORD_RATE_LIMIT_COUNT"] = inbox.URL+"/hush?auth=hush", "1"
	return household{webtest.Start(t, settings), inbox}
}

// alerts does once what a running server does all the time.
func (h household) alerts() []webtest.Post {
	require.NoError(h.T, h.Log.Flush(h.T.Context()))
	require.NoError(h.T, h.Alerts.Look(h.T.Context()))
	require.NoError(h.T, h.Alerts.SendDue(h.T.Context()))
	return h.inbox.Take()
}

func (h household) only() webtest.Post {
	h.T.Helper()
	posts := h.alerts()
	require.Len(h.T, posts, 1)
	return posts[0]
}

func (h household) ask(user *account.User, client *account.Client) {
	v := signin.Visitor{Session: &store.SignedIn{User: *user}}
	require.NoError(h.T, h.SignIn.RequestAccess(h.T.Context(), v, client.ID))
}

func (h household) lockOut(username string) {
	b := h.Browser()
	for range 3 {
		b.SignIn(b.Get("/login"), username, "a typed secret")
	}
}

func child(u *account.User) { u.Name, u.ChosenAppsOnly = "Léna <b>", true }

func TestARequestIsAlertedOnceWithALinkToItsAnswer(t *testing.T) {
	h := start(t, webtest.Settings{})
	lena, films := h.AddUser("lena", child), h.AddClient("films")
	assert.Empty(t, h.alerts())
	h.ask(lena, films)
	post := h.only()
	assert.Equal(t, "Léna <b> asks for Name of films.\n"+h.URL+"/panel/menu", post.Body)
	assert.Equal(t, "text/plain; charset=utf-8", post.Header.Get("Content-Type"))
	assert.Equal(t, "Someone asks for an app", post.Header.Get("Title"))
	assert.Equal(t, h.URL+"/panel/menu", post.Header.Get("Click"))

	require.NoError(t, h.DB.DeclineAccessRequest(t.Context(), lena.ID, films.ID))
	h.ask(lena, films)
	assert.Empty(t, h.alerts(), "she asks again at once")
	h.Advance(time.Hour)
	assert.Empty(t, h.alerts(), "the request only waits")
}

func TestOnlyAnAdminsNewBrowserIsAlerted(t *testing.T) {
	h := start(t, webtest.Settings{"ALERT_FORMAT": "JSON"})
	anna := h.AddUser("anna", webtest.Roles(account.ScopeUserAdmin))
	h.AddUser("ben")
	h.SignedIn("ben")
	assert.Empty(t, h.alerts())

	phone := h.SignedIn("anna")
	post := h.only()
	var sent map[string]string
	require.NoError(t, json.Unmarshal([]byte(post.Body), &sent))
	assert.Equal(t, "application/json", post.Header.Get("Content-Type"))
	assert.Equal(t, "admin_new_browser", sent["event"])
	assert.Equal(t, h.URL+"/panel/users/"+anna.ID, sent["url"])
	assert.Contains(t, sent["message"], "Name of anna")

	phone.Submit(phone.Get("/"), "/logout")
	require.Equal(t, "/", phone.SignIn(phone.Get("/login"), "anna", webtest.Password).URL.Path)
	assert.Empty(t, h.alerts())
	h.SignedIn("anna")
	h.only()
}

func TestAStrangerCanNeitherFloodTheAdminNorSilenceOtherAlerts(t *testing.T) {
	h := start(t, webtest.Settings{})
	h.lockOut("a password in the wrong field")
	assert.Empty(t, h.alerts())

	for i := range 12 {
		h.lockOut(h.AddUser(fmt.Sprint("user", i)).Username)
	}
	posts := h.alerts()
	require.Len(t, posts, 8)
	assert.Contains(t, posts[0].Body, "is locked out")
	assert.Contains(t, posts[0].Body, h.URL+"/panel/activity/")
	assert.NotContains(t, posts[0].Body, "typed secret")
	assert.Equal(t, 1, strings.Count(fmt.Sprint(posts), "only in the editor"))

	h.Advance(7 * time.Hour)
	h.lockOut("user0")
	h.ask(h.AddUser("lena", child), h.AddClient("films"))
	assert.Contains(t, h.only().Body, "asks for")
	h.Advance(18 * time.Hour)
	h.lockOut("user0")
	h.only()
}

func TestAnAppThatCannotBeToldIsAlertedOnce(t *testing.T) {
	h := start(t, webtest.Settings{})
	app := webtest.NewReceiver(t)
	app.AnswerWith(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) })
	client := h.AddClient("photos", func(c *account.Client) { c.BackchannelLogoutURI = app.URL + "?key=hush" })
	h.AddUser("ben")
	b := h.SignedIn("ben")
	require.NotEmpty(t, b.Get("/dialog/authorize?response_type=code&client_id=photos&scope=openid&redirect_uri="+webtest.RedirectURI).Returned().Get("code"))
	b.Submit(b.Get("/"), "/logout")
	h.SendLogouts()
	assert.Empty(t, h.alerts(), "it may only be restarting")

	var posts []webtest.Post
	for range 30 {
		h.Advance(time.Hour)
		h.SendLogouts()
		posts = append(posts, h.alerts()...)
	}
	require.Len(t, posts, 1)
	assert.Contains(t, posts[0].Body, "/panel/clients/"+client.ID)
	assert.NotContains(t, posts[0].Body, "hush")
}

func TestAnAlertThatIsRefusedIsFlaggedAndFollowsAGoodTest(t *testing.T) {
	h := start(t, webtest.Settings{})
	h.inbox.AnswerWith(func(w http.ResponseWriter, r *http.Request) {
		http.Error(w, fmt.Sprintf(`{"error_description": "no topic %s"}`, r.URL), http.StatusForbidden)
	})
	h.AddUser("anna", webtest.Roles(account.ScopeUserAdmin))
	editor := h.SignedIn("anna")
	h.only()
	assert.Empty(t, h.alerts())
	h.Advance(6 * time.Second)
	h.only()
	overview := editor.Get("/panel/api/overview").Body
	assert.Contains(t, overview, "Alerts do not arrive")
	assert.Contains(t, overview, "403 Forbidden")
	assert.NotContains(t, overview, "hush")
	assert.ErrorContains(t, h.Admin.SendTestAlert(t.Context()), "403 Forbidden.")

	h.inbox.AnswerWith(nil)
	h.inbox.Take()
	require.NoError(t, h.Admin.SendTestAlert(t.Context()))
	assert.Len(t, h.alerts(), 2)
	assert.NotContains(t, editor.Get("/panel/api/overview").Body, "Alerts do not arrive")
}

func TestReplicasThatLookAtOnceSendOneAlert(t *testing.T) {
	inbox := webtest.NewInbox(t)
	webtest.OnBoth(t, webtest.Settings{"ALERT_URL": inbox.URL}, func(t *testing.T, s *webtest.Server) {
		household{Server: s}.ask(s.AddUser("lena", child), s.AddClient("films"))
		var replicas sync.WaitGroup
		for range 6 {
			replicas.Go(func() {
				assert.NoError(t, s.Alerts.Look(t.Context()))
				assert.NoError(t, s.Alerts.SendDue(t.Context()))
			})
		}
		replicas.Wait()
		assert.Len(t, inbox.Take(), 1)
	})
}

func TestAClockThatIsBehindIsAlertedOnce(t *testing.T) {
	h := start(t, webtest.Settings{})
	h.AddUser("anna", webtest.Roles(account.ScopeUserAdmin))
	h.SignedIn("anna")
	require.NoError(t, h.Log.Flush(t.Context()))
	h.Advance(-30 * 24 * time.Hour)
	h.Alerts.ClockBehind(t.Context())
	h.Alerts.ClockBehind(t.Context())
	assert.Contains(t, h.only().Body, "clock is behind")
}

func TestSettingUpIsNoCauseForAnAlert(t *testing.T) {
	h := start(t, webtest.Settings{})
	link, err := h.SignIn.SetupLink(t.Context())
	require.NoError(t, err)
	b := h.Browser()
	b.Submit(b.Get(link), "/setup", "name", "Anna", "username", "anna", "newpassword1", webtest.Password, "newpassword2", webtest.Password)
	require.Equal(t, http.StatusOK, b.Get("/secure").Status)
	assert.Empty(t, h.alerts())
}

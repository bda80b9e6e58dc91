package main

import (
	"fmt"
	"maps"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

// seedTold is seed with a back-channel logout URI for the client.
func (in *install) seedTold(r *webtest.Receiver) {
	in.write("users.json", users)
	in.write("clients.json", strings.Replace(clients, "{", fmt.Sprintf(`{"backchannelLogoutURI": %q,`, r.URL), 1))
	in.run("import", "--users", "users.json", "--clients", "clients.json")
}

func (in *install) signInAndOut() {
	b := in.site().SignedIn("anna")
	require.NotEmpty(in.t, b.Get(authorize).Returned().Get("code"))
	b.Submit(b.Get("/"), "/logout")
}

func (in *install) awaitEmptyQueue() {
	db := in.database()
	until(in.t, "an empty queue", func() bool {
		var waiting int
		require.NoError(in.t, db.QueryRow(`SELECT count(*) FROM lk_logouts`).Scan(&waiting))
		return waiting == 0
	})
}

func TestALogoutSurvivesTheAppsAbsenceAndAKill(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		r := webtest.NewReceiver(t)
		r.AnswerWith(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
		in.seedTold(r)
		server := in.serve()
		in.signInAndOut()
		server.await("did not accept a logout token")
		server.kill()
		lost := r.Take()

		r.AnswerWith(nil)
		in.serve()
		in.awaitEmptyQueue()
		delivered := r.Take()
		require.Len(t, delivered, 1)
		assert.Equal(t, lost[0].Sid, delivered[0].Sid)
		assert.NotEqual(t, lost[0].Jti, delivered[0].Jti)
	})
}

func TestTwoReplicasDoNotBothSendALogout(t *testing.T) {
	t.Parallel()
	const browsers = 12
	a := newInstall(t, "DATABASE_URL", storetest.PostgresURL(t), keySetting, "a shared key")
	b, r := newInstall(t), webtest.NewReceiver(t)
	maps.Copy(b.env, a.env)
	b.env["SERVER_PORT"] = b.port
	a.seedTold(r)
	a.serve()
	b.serve()
	for range browsers {
		require.NotEmpty(t, a.site().SignedIn("anna").Get(authorize).Returned().Get("code"))
	}
	// The app holds its first answer back until the other replica is sending too, so both work through the queue together.
	var arrived atomic.Int32
	both := make(chan struct{})
	r.AnswerWith(func(_ http.ResponseWriter, request *http.Request) {
		if arrived.Add(1) == 2 {
			close(both)
		}
		select {
		case <-both:
		case <-request.Context().Done():
		}
	})
	editor := a.site().SignedIn("anna")
	csrf := editor.Get("/panel/api/session").JSON()["csrf"].(string)
	require.Equal(t, http.StatusOK, editor.Send(http.MethodDelete, "/panel/api/live", "", "X-CSRF-Token", csrf).Status)

	a.awaitEmptyQueue()
	tokens, sids := r.Take(), map[string]bool{}
	for _, token := range tokens {
		sids[token.Sid] = true
	}
	assert.Len(t, sids, browsers+1, "one for each browser, and one for the subject")
	assert.Len(t, tokens, browsers+1)
}

func TestARestoreTellsTheAppsOfSignInsThatTheBackupNeverSaw(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		r := webtest.NewReceiver(t)
		in.seedTold(r)
		in.run("backup", "earlier")
		server := in.serve()
		require.NotEmpty(t, in.site().SignedIn("anna").Get(authorize).Returned().Get("code"))
		server.stop()

		in.run("restore", "--force", "earlier")
		in.serve()
		in.awaitEmptyQueue()
		assert.Len(t, r.Take(), 2, "one for the subject, and one for the browser")
	})
}

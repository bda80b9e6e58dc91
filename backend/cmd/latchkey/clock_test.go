package main

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

const year = 365 * 24 * time.Hour

// moveClock is for a stopped server. A test cannot set the machine's clock, so it moves every stored time the other way.
func (in *install) moveClock(by time.Duration) {
	in.t.Helper()
	db, columns := in.database(), `SELECT s.name, c.name FROM sqlite_schema s, pragma_table_info(s.name) c WHERE s.type = 'table'`
	if in.env["DATABASE_URL"] != "" {
		columns = `SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = 'public'`
	}
	rows, err := db.Query(columns)
	require.NoError(in.t, err)
	defer rows.Close()
	var updates []string
	for rows.Next() {
		var table, column string
		require.NoError(in.t, rows.Scan(&table, &column))
		if strings.HasSuffix("_"+column, "_at") || column == "auth_time" || column == "last_login" {
			updates = append(updates, fmt.Sprintf(`UPDATE %s SET %s = %[2]s - (%d) WHERE %[2]s > 0`, table, column, by.Milliseconds()))
		}
	}
	require.NoError(in.t, rows.Err())
	_, err = db.Exec(strings.Join(updates, ";"))
	require.NoError(in.t, err)
}

func (in *install) addGuest(expiresAt time.Time) {
	in.write("guest.json", fmt.Sprintf(`[{"username": "gus", "password": %q, "role": "api.read", "expiresAt": %q}]`,
		webtest.Password, expiresAt.Format(time.RFC3339)))
	in.run("import", "--users", "guest.json")
}

func (in *install) overview() string {
	return in.site().SignedIn("anna").Get("/panel/api/overview").Body
}

func TestOneStartTenYearsAheadLosesNothing(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		began := time.Now().UnixMilli()
		in.seed().addGuest(time.Now().Add(24 * time.Hour))
		server, db := in.serve(), in.database()
		access, refresh := tokens(t, in.passwordGrant("anna", webtest.Password))
		guests, _ := tokens(t, in.passwordGrant("gus", webtest.Password))
		keys := get(in.url() + "/oauth/jwks")
		require.Equal(t, http.StatusOK, keys.status)
		server.stop()
		events, stopped := count(t, db, "lk_events"), time.Now().UnixMilli()

		in.moveClock(10 * year)
		in.env["BACKUP_DIR"] = "elsewhere"
		server = in.serve()
		server.await("the clock has leapt ahead")
		assert.Contains(t, in.overview(), "Is the server’s clock right?")
		assert.False(t, in.active(access), "access goes by the clock")
		meanwhile, _ := tokens(t, in.clientGrant())
		for range 11 {
			in.passwordGrant("gus", "wrong")
		}
		server.await("made a backup") // by when every other job has had its turn
		server.stop()

		in.moveClock(-10 * year)
		in.serve()
		assert.True(t, in.active(access))
		assert.True(t, in.active(guests))
		tokens(t, in.refresh(refresh))
		assert.Equal(t, keys, get(in.url()+"/oauth/jwks"))
		assert.Equal(t, events, count(t, db, fmt.Sprint("lk_events WHERE at BETWEEN ", began, " AND ", stopped)))
		assert.Zero(t, count(t, db, fmt.Sprint("lk_events WHERE at > ", time.Now().UnixMilli())))
		assert.False(t, in.active(meanwhile), "it would last ten years")
		assert.Zero(t, count(t, db, fmt.Sprint("lk_tallies WHERE count > 1 AND expires_at > ", time.Now().Add(time.Hour).UnixMilli())))
		assert.NotContains(t, in.overview(), "clock right")
	})
}

func TestThreeYearsBehindNobodyGetsInWhoHadExpired(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		in.seed().addGuest(time.Now().Add(-time.Hour))
		in.serve().stop()

		in.moveClock(-3 * year)
		server := in.serve()
		server.await("the clock is behind")
		refusal := in.passwordGrant("gus", webtest.Password)
		assert.Equal(t, http.StatusServiceUnavailable, refusal.status)
		assert.Contains(t, refusal.body, "clock is behind")
		assert.Contains(t, get(in.url()+"/login").body, "clock is wrong. Nothing is lost. Tell the person")
		for _, path := range []string{"/login", "/forward-auth", "/status", authorize} {
			assert.Equal(t, http.StatusServiceUnavailable, get(in.url()+path).status, path)
		}
		assert.Equal(t, http.StatusOK, get(in.url()+"/assets/pages.css").status)

		// Or it was the earlier clock that was wrong.
		assert.Contains(t, in.run("accept-clock"), "now believes")
		server.await("the clock is believed again")
		tokens(t, in.passwordGrant("anna", webtest.Password))
		assert.Zero(t, count(t, in.database(), fmt.Sprint("lk_signing_keys WHERE active_at > ", time.Now().UnixMilli())))
	})
}

func TestAnUpgradeFreesAKeyThatAWrongClockHadDated(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	require.NoError(t, os.CopyFS(in.path("data"), os.DirFS("testdata/schema6")))
	_, err := in.database().Exec(`UPDATE lk_signing_keys SET active_at = $1`, time.Now().Add(10*year).UnixMilli())
	require.NoError(t, err)
	in.serve()
	tokens(t, in.clientGrant())
	assert.Zero(t, count(t, in.database(), fmt.Sprint("lk_signing_keys WHERE active_at > ", time.Now().UnixMilli())))
}

func TestAnUpgradeWithTheClockWeeksBehindIsNoticed(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	require.NoError(t, os.CopyFS(in.path("data"), os.DirFS("testdata/schema6")))
	_, err := in.database().Exec(`UPDATE lk_events SET at = CASE WHEN kind = 'change' THEN $1 ELSE $2 END`,
		time.Now().AddDate(0, 0, -20).UnixMilli(), time.Now().AddDate(0, 0, 20).UnixMilli())
	require.NoError(t, err)
	in.serve().await("the clock is behind")
}

func TestAKeyThatSignedDuringALeapStaysPublishedOnceThatIsBelieved(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	in.serve().stop()
	in.moveClock(100 * 24 * time.Hour)
	server := in.serve()
	require.Equal(t, http.StatusOK, in.editor()("/keys", "{}").status)
	published := get(in.url() + "/oauth/jwks").field("keys")
	require.Len(t, published, 4)
	in.run("accept-clock")
	server.await("the clock is believed again")
	assert.ElementsMatch(t, published, get(in.url()+"/oauth/jwks").field("keys"))
}

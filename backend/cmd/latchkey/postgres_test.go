package main

import (
	"crypto/rand"
	"database/sql"
	"maps"
	"math"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

// asAdmin opens a database with one connection, beside Latchkey's.
func asAdmin(t *testing.T, databaseURL string) (db *sql.DB, run func(statement string)) {
	db, err := sql.Open("postgres", databaseURL)
	require.NoError(t, err)
	db.SetMaxOpenConns(1)
	t.Cleanup(func() { _ = db.Close() })
	return db, func(statement string) {
		t.Helper()
		_, err := db.Exec(statement)
		require.NoError(t, err)
	}
}

func changed(t *testing.T, databaseURL string, change func(*url.URL)) string {
	u, err := url.Parse(databaseURL)
	require.NoError(t, err)
	change(u)
	return u.String()
}

func alterDatabase(t *testing.T, databaseURL string) string {
	u, err := url.Parse(databaseURL)
	require.NoError(t, err)
	return "ALTER DATABASE " + strings.Trim(u.Path, "/")
}

func TestBehindPgBouncerEveryAnswerIsRight(t *testing.T) {
	t.Parallel()
	pooled := storetest.Pooled(t, storetest.PostgresURL(t))
	replicas := []*install{newInstall(t, "DATABASE_URL", pooled, keySetting, "a shared key"), newInstall(t, "DATABASE_URL", pooled, keySetting, "a shared key")}
	for _, server := range []*process{replicas[0].launch(), replicas[1].launch()} { // both migrate at once
		server.await("msg=serving")
	}
	in := replicas[0].seed()
	assert.Equal(t, map[int]int{http.StatusOK: 120}, together(120, func(i int) answer {
		issuer, other := replicas[i%2], replicas[i/2%2]
		issued := issuer.clientGrant()
		token, _ := issued.field("access_token").(string)
		assert.Equal(t, true, other.introspect(token).field("active"), issued.body)
		revoked := other.post("/oauth/token/revoke", "token", token)
		assert.Equal(t, false, issuer.introspect(token).field("active"), revoked.body)
		return revoked
	}))
	in.run("backup", "backup")
}

func TestALockedTableCausesNoPileOfConnections(t *testing.T) {
	t.Parallel()
	for _, route := range []string{"direct", "PgBouncer"} {
		t.Run(route, func(t *testing.T) {
			t.Parallel()
			databaseURL := storetest.PostgresURL(t)
			db, run := asAdmin(t, databaseURL)
			if route == "PgBouncer" { // set up as the manual says
				run(alterDatabase(t, databaseURL) + ` SET client_connection_check_interval = '1s'`)
				databaseURL = storetest.Pooled(t, databaseURL)
			}
			in := newInstall(t, "DATABASE_URL", databaseURL).seed()
			in.serve()
			run(`BEGIN; LOCK TABLE lk_clients`)
			for range 2 {
				assert.Equal(t, map[int]int{http.StatusServiceUnavailable: 100}, together(100, func(int) answer { return in.clientGrant() }))
			}
			until(t, "the waiting statements to be given up", func() bool {
				var waiting int
				require.NoError(t, db.QueryRow(`SELECT count(*) FROM pg_locks WHERE NOT granted
					AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`).Scan(&waiting))
				return waiting == 0
			})
			run(`ROLLBACK`)
			until(t, "the recovery", func() bool { return in.clientGrant().status == http.StatusOK })
		})
	}
}

func TestAfterBeingReadOnlyTheServerRecoversAndMeanwhileSaysSo(t *testing.T) {
	t.Parallel()
	direct := storetest.PostgresURL(t)
	in := newInstall(t, "DATABASE_URL", direct).seed()
	in.serve()
	access, _ := tokens(t, in.clientGrant())
	_, run := asAdmin(t, direct)
	alter := alterDatabase(t, direct)
	run(alter + ` SET default_transaction_read_only = on`)
	run(`SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()`)
	until(t, "the server to notice", func() bool { return get(in.url()+"/status").status == http.StatusServiceUnavailable })

	assert.Equal(t, map[int]int{http.StatusServiceUnavailable: 40}, together(40, func(int) answer { return in.clientGrant() }))
	assert.Equal(t, http.StatusServiceUnavailable, get(in.url()+"/status").status)
	assert.True(t, in.active(access))
	assert.Contains(t, newInstall(t, "DATABASE_URL", direct).refused(), "default_transaction_read_only")

	run(alter + ` RESET default_transaction_read_only`)
	until(t, "the recovery", func() bool {
		return together(40, func(int) answer { return in.clientGrant() })[http.StatusOK] == 40 &&
			get(in.url()+"/status").status == http.StatusOK
	})
}

func TestAWriteWhoseReplyIsLostIsA503AndIsNotRunTwice(t *testing.T) {
	t.Parallel()
	direct := storetest.PostgresURL(t)
	network := newNetwork(t, direct)
	in := newInstall(t, "DATABASE_URL", changed(t, direct, func(u *url.URL) { u.Host = network.address })).seed()
	in.serve()
	db, _ := asAdmin(t, direct)

	network.cutAt.Store(new("INSERT 0 1"))
	assert.Equal(t, http.StatusServiceUnavailable, in.clientGrant().status)
	var stored int
	require.NoError(t, db.QueryRow(`SELECT count(*) FROM lk_access_tokens`).Scan(&stored))
	assert.Equal(t, 1, stored)
	tokens(t, in.clientGrant())
	tokens(t, in.passwordGrant("anna", webtest.Password))
}

func TestADatabaseThatCannotServeStopsTheStartWithItsRemedy(t *testing.T) {
	t.Parallel()
	cluster := storetest.NewCluster(t).URL()
	_, run := asAdmin(t, cluster)
	password := rand.Text()
	run(`CREATE USER tenant PASSWORD '` + password + `'`)
	run(`REVOKE CREATE ON SCHEMA public FROM PUBLIC`)
	run(`CREATE DATABASE western ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0`)
	run(`CREATE DATABASE taken`)
	as := func(user bool, database string) *install {
		return newInstall(t, "DATABASE_URL", changed(t, cluster, func(u *url.URL) {
			if u.Path = "/" + database; user {
				u.User = url.UserPassword("tenant", password)
			}
		}))
	}
	assert.Contains(t, as(false, "western").refused(), "ENCODING 'UTF8'")
	as(false, "taken").seed()
	assert.Contains(t, as(true, "taken").refused(), "REASSIGN OWNED")

	const remedy = "GRANT CREATE ON SCHEMA public TO tenant"
	assert.Contains(t, as(true, "postgres").refused(), remedy)
	run(remedy)
	as(true, "postgres").serve()
}

func TestAStandbyAnswersNothingAboutATokenAndAnUnusedFileIsPointedOut(t *testing.T) {
	t.Parallel()
	cluster := storetest.NewCluster(t)
	in := newInstall(t).seed()
	in.env["DATABASE_URL"] = cluster.URL()
	assert.Contains(t, in.refused(), "latchkey.db is not in use")
	in.run("new-household")
	in.serve().await("latchkey.db is not in use")
	access, _ := tokens(t, in.seed().clientGrant())

	cluster.Demote()
	assert.Equal(t, http.StatusServiceUnavailable, in.introspect(access).status)
	assert.Equal(t, http.StatusServiceUnavailable, in.post("/oauth/token/revoke", "token", "one that it has not heard of").status)
	assert.Contains(t, newInstall(t, "DATABASE_URL", cluster.URL()).refused(), "standby")
	in.run("backup", "from-the-standby")
}

func TestTheSecondHostTakesOverFromASilentFirst(t *testing.T) {
	t.Parallel()
	direct := storetest.PostgresURL(t)
	first := newNetwork(t, direct)
	in := newInstall(t, "DATABASE_URL", changed(t, direct, func(u *url.URL) { u.Host = first.address + "," + u.Host })).seed()
	in.serve()
	require.Equal(t, http.StatusOK, in.signInStatus())

	first.silentUpTo.Store(math.MaxInt64)
	until(t, "a job to give up on its connection", func() bool { return first.abandoned.Load() > 0 })
	until(t, "the second host", func() bool { return in.clientGrant().status == http.StatusOK })
	assert.Equal(t, http.StatusOK, in.signInStatus())
}

func TestConnectionsThatAFirewallHasForgottenHoldUpNoSignIn(t *testing.T) {
	t.Parallel()
	direct := storetest.PostgresURL(t)
	firewall := newNetwork(t, direct)
	in := newInstall(t, "DATABASE_URL", changed(t, direct, func(u *url.URL) { u.Host = firewall.address })).seed()
	in.serve()
	require.Equal(t, map[int]int{http.StatusOK: 40}, together(40, func(int) answer { return get(in.url() + "/status") }))
	require.Equal(t, http.StatusOK, in.signInStatus())

	firewall.silentUpTo.Store(firewall.accepted.Load())
	until(t, "a job to give up on its connection", func() bool { return firewall.abandoned.Load() > 0 })
	until(t, "new connections", func() bool { return get(in.url()+"/status").status == http.StatusOK })
	until(t, "the other jobs to give up on theirs", func() bool {
		require.Equal(t, http.StatusOK, in.signInStatus())
		return firewall.abandoned.Load() == firewall.unanswered.Load()
	})
}

func TestReplicasThatUpgradeTogetherBehindASmallPoolMakeOneBackup(t *testing.T) {
	t.Parallel()
	first := firstRelease(t, true)
	first.env["DATABASE_URL"] = storetest.Pooled(t, first.env["DATABASE_URL"])
	var replicas []*process
	for range 4 {
		replica := &install{t: t, dir: first.dir, port: freePort(t), env: maps.Clone(first.env)}
		replica.env["SERVER_PORT"] = replica.port
		replicas = append(replicas, replica.launch())
	}
	var said string
	for _, replica := range replicas {
		replica.await("msg=serving")
		said += replica.stderr.String()
	}
	assert.Equal(t, 1, strings.Count(said, "upgrading the database"), said)
}

func TestAnUpgradeStartsNoEmptyHouseholdInAnotherSchema(t *testing.T) {
	t.Parallel()
	in := firstRelease(t, true)
	_, run := asAdmin(t, in.env["DATABASE_URL"])
	run(`CREATE SCHEMA AUTHORIZATION CURRENT_USER`)
	assert.Contains(t, in.refused(), "SET search_path = public")
	run(alterDatabase(t, in.env["DATABASE_URL"]) + ` SET search_path = public`)
	in.serve()
	tokens(t, in.clientGrant())
}

func TestAReplicaSaysThatItWaitsForAnothersMigrationAndTakesOverIfThatEnds(t *testing.T) {
	t.Parallel()
	in := firstRelease(t, true)
	_, other := asAdmin(t, in.env["DATABASE_URL"])
	other(`BEGIN; SELECT pg_advisory_xact_lock(x'6c617463686b657a'::bigint)`) // the turn to migrate
	server := in.launch()
	server.await("waiting for another Latchkey")
	assert.NotContains(t, server.stderr.String(), "upgrading the database")

	other(`ROLLBACK`)
	server.await("msg=serving")
	tokens(t, in.clientGrant())
}

package main

import (
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

func TestAHouseholdMovesInWithItsDotenvAndItsDatabase(t *testing.T) {
	t.Parallel()
	source := newInstall(t, "DATABASE_URL", storetest.PostgresURL(t))
	script, err := os.ReadFile("../../internal/transfer/testdata/collab_auth.sql")
	require.NoError(t, err)
	db := source.database()
	_, err = db.Exec(string(script))
	require.NoError(t, err)
	address, err := url.Parse(source.env["DATABASE_URL"])
	require.NoError(t, err)
	password, _ := address.User.Password()

	in := newInstall(t)
	in.write(".env", strings.Join([]string{
		"\ufeff# The old server's settings", "NODE_ENV=production", "SITE_VHOST=localhost", "SITE_OWN_HOST=localhost",
		"SITE_SECURITY_CONTACT=mailto:admin@home.example", `SITE_SECURITY_EXPIRES="Tue, 1 Jan 2030 08:00:00 -0600"`,
		"SERVER_TLS=FALSE", "SERVER_TLS_KEY=", "SERVER_PID_FILENAME=", "SERVER_LOG_FILTER=error", "SERVER_LOG_ROTATE_INTERVAL=7d",
		`SESSION_SECRET="a $ecret"`, "SESSION_ENABLE_POSTGRES=true", "SESSION_PRUNE_INTERVAL_SEC=0", "DATABASE_ENABLE_POSTGRES=true",
		"PGHOSTADDR=" + address.Hostname(), "PGPORT=" + address.Port(), "PGUSER=" + address.User.Username(),
		"PGPASSWORD='" + password + "'", "PGDATABASE=" + address.Path[1:], keySetting + `="old household key" # keep this`,
	}, "\r\n"))
	importing := []string{"import", "--from-collab-auth", address.String()}

	in.env[keySetting] = "a wrong key"
	assert.Contains(t, in.refused(importing...), `("sensor"), field "clientSecret"`)
	delete(in.env, keySetting)
	assert.Contains(t, in.run(append(importing, "--dry-run")...), "Would add 2 users and 2 clients.")
	assert.Zero(t, count(t, db, `pg_tables WHERE tablename LIKE 'lk%'`))

	assert.Contains(t, in.run(importing...), "Added 2 users and 2 clients.")
	assert.Contains(t, in.run(importing...), "Added 0 users and 0 clients.")
	assert.Equal(t, []string{".env"}, in.files())
	in.serve()
	assert.Equal(t, "ok\n", in.run("healthcheck"))
	tokens(t, in.post("/oauth/token", "grant_type", "password", "username", "Anna", "password", "Grüne-Tür-42",
		"client_id", "sensor", "client_secret", "garden-sensor+7"))
}

func TestADryRunSeesWhatIsThereAndAddsNothing(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		in.seed().write("clients.json", `[{"clientId": "app"}, {"clientId": "api"}]`)
		assert.Equal(t, "Would add 0 users and 1 client.\n  Clients: api\n  Clients already there, left as they are: app\n"+
			"This was a dry run: nothing was written.\n", in.run("import", "--clients", "clients.json", "--dry-run"))
		assert.Equal(t, 1, count(t, in.database(), "lk_clients"))

		generated := regexp.MustCompile(`secret of api, shown only now: (\w+)`).FindStringSubmatch(in.run("import", "--clients", "clients.json"))
		require.NotNil(t, generated)
		in.serve()
		assert.Equal(t, http.StatusOK, in.post("/oauth/token/revoke", "token", "x", "client_id", "api", "client_secret", generated[1]).status)
	})
}

func TestACommandInTheWrongPlaceCreatesNothing(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		for _, command := range []string{"backup backup", "recover anna", "reset-key --confirm"} {
			assert.Contains(t, in.refused(strings.Fields(command)...), "there is no Latchkey database", command)
		}
		in.write("good.json", users)
		in.write("bad.json", `[{"username": "anna"}]`)
		in.run("import", "--users", "good.json", "--dry-run")
		assert.Contains(t, in.refused("import", "--users", "bad.json"), "nothing was imported")
		assert.Contains(t, in.refused("import", "--users", "none.json"), "none.json")
		assert.Contains(t, in.refused("import"), "say what to import")
		assert.Contains(t, in.refused("restore", "bad.json"), "not a backup")
		assert.Equal(t, []string{"bad.json", "good.json"}, in.files())
		if in.env["DATABASE_URL"] != "" {
			assert.Zero(t, count(t, in.database(), `pg_tables WHERE tablename LIKE 'lk%'`))
		}
	})
}

func TestRecoverLetsALockedOutAdminBackInButRevivesNobody(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	in.write("users.json", `[{"username": "off", "password": "long enough", "loginDisabled": true}]`)
	in.run("import", "--users", "users.json")
	in.serve()
	assert.Contains(t, in.refused("recover", "nobody"), "The admins are: anna")
	assert.Contains(t, in.refused("recover", "off"), "disabled or has expired")

	link := regexp.MustCompile(`http\S+`).FindString(in.run("recover", "Anna"))
	browser := in.site().Browser()
	browser.Submit(browser.Get(link), "/invite", "newpassword1", "a new password", "newpassword2", "a new password")
	assert.Equal(t, http.StatusOK, browser.Get("/panel/api/session").Status)
	tokens(t, in.passwordGrant("anna", "a new password"))
	assert.Equal(t, http.StatusBadRequest, in.passwordGrant("anna", webtest.Password).status)
	assert.Equal(t, 1, count(t, in.database(), `lk_events WHERE what = 'recovery_link_made' AND actor = 'command line'`))
}

func TestAnotherSealingKeyIsRefusedUntilAResetThatKeepsTheUsers(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		server := in.seed().serve()
		access, _ := tokens(t, in.passwordGrant("anna", webtest.Password))
		oldKeyID := in.publishedKeys().Keys[0].KeyID
		server.stop()
		db := in.database()
		_, err := db.Exec(`INSERT INTO lk_authenticators SELECT id, 'a sealed seed', 0 FROM lk_users`)
		require.NoError(t, err)
		assert.Contains(t, in.refused("reset-key", "--confirm"), "nothing to reset")

		in.env[keySetting] = "another key"
		assert.Regexp(t, `(?s)sealed with another key.*nothing was changed.*Remove the setting`, in.refused())
		assert.Regexp(t, `(?s)secret set again in the editor: app.*authenticator app again: anna.*--confirm`, in.refused("reset-key"))
		delete(in.env, keySetting)
		server = in.serve()
		assert.True(t, in.active(access))

		require.NoError(t, os.Remove(in.path("data/sealing.key")))
		assert.Contains(t, in.run("reset-key", "--confirm"), "sealing.key")
		assert.Equal(t, 1, server.status(), "a server that still has the old key stops")
		in.serve()
		assert.Empty(t, new(in.publishedKeys()).Key(oldKeyID))
		assert.Equal(t, http.StatusUnauthorized, in.clientGrant().status)
		assert.Equal(t, http.StatusOK, in.site().SignedIn("anna").Get("/panel/api/session").Status)
		assert.Zero(t, count(t, db, "lk_access_tokens"))
		assert.Equal(t, 1, count(t, db, `lk_events WHERE what = 'sealing_key_reset'`))
	})
}

func TestABackupMadeUnderLoadMovesAHouseholdToTheOtherDatabase(t *testing.T) {
	onBoth(t, func(t *testing.T, from *install) {
		to := newInstall(t, "SITE_AUTH_URL", from.url())
		if from.env["DATABASE_URL"] == "" {
			to.env["DATABASE_URL"] = storetest.PostgresURL(t)
		}
		from.seed().serve()
		access, refresh := tokens(t, from.passwordGrant("anna", webtest.Password))

		// Each round adds rows to several tables, which a backup of more than one moment would tear apart.
		browser, backup := from.site().SignedIn("anna"), from.launch("backup", to.path("backup"))
		for running := true; running; {
			tokens(t, from.post("/oauth/token", "grant_type", "authorization_code", "redirect_uri", webtest.RedirectURI,
				"code", browser.Get(authorize).Returned().Get("code")))
			select {
			case <-backup.exited:
				running = false
			default:
			}
		}
		require.Zero(t, backup.status(), backup.stderr.String())
		assert.Contains(t, backup.stdout.String(), "It holds the sealing key")
		assertMode(t, 0o600, to.path("backup"))
		assert.Contains(t, from.refused("backup", to.path("backup")), "--force")

		assert.Contains(t, to.run("restore", "backup", "--keep-sign-ins"), "Restored 1 user and 1 client")
		server := to.serve()
		assert.True(t, to.active(access))
		tokens(t, to.refresh(refresh))
		assert.Equal(t, from.publishedKeys(), to.publishedKeys())
		server.stop()
	})
}

func TestARestoreRevivesNoTokenSessionOrLink(t *testing.T) {
	t.Parallel()
	in := newInstall(t, keySetting, "the household's own key").seed()
	server := in.serve()
	access, refresh := tokens(t, in.passwordGrant("anna", webtest.Password))
	own, _ := tokens(t, in.clientGrant())
	browser := in.site().SignedIn("anna")
	link := regexp.MustCompile(`http\S+`).FindString(in.run("recover", "anna"))
	assert.Contains(t, in.run("backup", "backup"), "It does not hold the sealing key")
	server.stop()

	assert.Contains(t, in.refused("restore", "backup"), "not empty")
	assert.Contains(t, in.run("restore", "backup", "--force"), "everyone signs in again")
	in.serve()
	assert.False(t, in.active(access))
	assert.False(t, in.active(own))
	assert.Equal(t, "invalid_grant", in.refresh(refresh).field("error"))
	assert.Equal(t, http.StatusUnauthorized, browser.Get("/secure").Status)
	assert.NotContains(t, browser.Get(link).Body, `action="/invite"`)
	tokens(t, in.passwordGrant("anna", webtest.Password))
}

package main

import (
	"bufio"
	"database/sql"
	"fmt"
	"html"
	"net"
	"net/http"
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/web/webtest"
)

// database opens the install's database from outside.
func (in *install) database() *sql.DB {
	in.t.Helper()
	driver, source := "sqlite", in.path("data/latchkey.db")+"?_pragma=busy_timeout(60000)"
	if url := in.env["DATABASE_URL"]; url != "" {
		driver, source = "postgres", url
	}
	db, err := sql.Open(driver, source)
	require.NoError(in.t, err)
	in.t.Cleanup(func() { _ = db.Close() })
	return db
}

func count(t *testing.T, db *sql.DB, table string) (n int) {
	t.Helper()
	require.NoError(t, db.QueryRow(`SELECT count(*) FROM `+table).Scan(&n))
	return n
}

func assertMode(t *testing.T, mode os.FileMode, path string) {
	t.Helper()
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, mode, info.Mode().Perm(), path)
}

func TestInAnEmptyFolderThePrintedLinkMakesTheFirstAdmin(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "SERVER_PID_FILENAME", "latchkey.pid")
	assert.Contains(t, in.refused("healthcheck"), "does not answer")
	server := in.serve()
	link := server.printed(`(\S+/setup\?token=\S+)\n`)
	assert.Contains(t, server.stdout.String(), "Open "+in.url()+"\n")

	browser := in.site().Browser()
	browser.Submit(browser.Get(link), "/setup", "name", "Anna", "username", "anna", "newpassword1", webtest.Password, "newpassword2", webtest.Password)
	assert.Equal(t, http.StatusOK, browser.Get("/panel/api/session").Status)
	assert.Equal(t, "ok\n", in.run("healthcheck"))
	assert.Equal(t, fmt.Sprintln(server.Process.Pid), in.read("latchkey.pid"))
	assertMode(t, 0o700, in.path("data"))
	for _, name := range []string{"latchkey.db", "latchkey.db-wal", "sealing.key"} {
		assertMode(t, 0o600, in.path("data/"+name))
	}
	assert.Contains(t, in.refused("serve"), "SERVER_PORT")

	server.stop()
	assert.Equal(t, []string{"data"}, in.files())
	_, token, _ := strings.Cut(link, "=")
	assert.NotContains(t, server.stderr.String(), token)
	server = in.serve()
	server.stop()
	assert.NotContains(t, server.stdout.String(), "/setup")
}

func TestTheServerListensOnLoopbackAloneWhileTheIssuerIsLocal(t *testing.T) {
	t.Parallel()
	for issuer, everywhere := range map[string]bool{"http://localhost": false, "https://auth.example": true} {
		in := newInstall(t, "SITE_AUTH_URL", issuer)
		server := in.serve()
		for _, host := range hostsToListenOn("localhost") {
			assert.Equal(t, http.StatusOK, get("http://"+net.JoinHostPort(host, in.port)+"/status").status, host)
		}
		assert.Equal(t, !everywhere, strings.Contains(server.stderr.String(), "address=127.0.0.1:"), server.stderr.String())
	}
}

func TestTheDemoSignsInWithWhatItPrintsAndWritesNothing(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "SERVER_PID_FILENAME", "latchkey.pid", "DATABASE_URL", "postgres:///unused?host=/nowhere")
	server := in.serve("serve", "--demo")
	browser := in.site().Browser()
	browser.SignIn(browser.Get("/login"), "admin", server.printed(`admin +(\S+) +the admin`))
	assert.Equal(t, http.StatusOK, browser.Get("/panel/api/session").Status)

	token, _ := tokens(t, in.post("/oauth/token", "grant_type", "client_credentials", "scope", "api.write",
		"client_id", "garden-sensor", "client_secret", server.printed(`garden-sensor +(\S+) `)))
	checked := in.post("/oauth/introspect", "token", token, "client_id", "home-api", "client_secret", server.printed(`home-api +(\S+) `))
	assert.Equal(t, "api.write", checked.field("scope"))
	assert.Empty(t, in.files())
}

func TestTheDemoIsLivedInAndEachOfItsTilesLeadsSomewhere(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	server, browser := in.serve("serve", "--demo"), in.site().Browser()
	home := browser.SignIn(browser.Get("/login"), "admin", server.printed(`admin +(\S+) +the admin`))
	tiles := regexp.MustCompile(`<li><a href="(http[^"]+)"`).FindAllStringSubmatch(home.Body, -1)
	require.Len(t, tiles, 4)
	for _, tile := range tiles {
		page := browser.Get(html.UnescapeString(tile[1]))
		if strings.Contains(page.Body, "Continue to Photos?") {
			page = browser.Submit(page, "/dialog/authorize/decision")
		}
		assert.Contains(t, page.Body, "signed in as Robin Okafor")
	}
	overview := browser.Get("/panel/api/overview").JSON()
	assert.Len(t, overview["requests"], 1)
	assert.Len(t, overview["attention"], 2)
}

func TestTheDemoPrefersTheFilesOfTheWorkingDirectory(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.write("clients-db.json", clients)
	in.write("users-db.json", `[{"username": "anna"}]`)
	assert.Contains(t, in.refused("--demo"), `users-db.json, record 1 ("anna"), field "password"`)

	in.write("users-db.json", users)
	server := in.serve("--demo")
	tokens(t, in.passwordGrant("anna", webtest.Password))
	server.stop()
	assert.NotContains(t, server.stdout.String(), "garden-sensor")
	assert.NotContains(t, server.stdout.String(), webtest.Password)
	assert.Equal(t, []string{"clients-db.json", "users-db.json"}, in.files())
}

func TestDoubtfulSettingsAreRemarkedOnOnce(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "SITE_AUTH_URL", "http://auth.example", "SERVER_HOST", "127.0.0.1", keySetting, config.PublishedKey)
	in.write(".env", "SESSION_SECRET=hunter2\nSERVER_PROT=1\n")
	server := in.serve()
	server.stop()
	for _, remark := range []string{"SESSION_SECRET", "SERVER_PROT", "published default", "plain http"} {
		assert.Equal(t, 1, strings.Count(server.stderr.String(), remark), remark)
	}
	assert.NotContains(t, server.stderr.String(), "hunter2")
	assert.FileExists(t, in.path("data/sealing.key"))
}

func TestABadSettingStopsTheStartBeforeAnythingIsWritten(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "SESSION_EXPIRE_SEC", "1h")
	assert.Contains(t, in.refused(), `SESSION_EXPIRE_SEC is "1h": use a whole number of seconds`)
	assert.Empty(t, in.files())
	assert.Regexp(t, `^latchkey \S+ \(go`, in.run("version"))
}

func TestADomainThatGivesTwoUsersOneAddressStopsTheStart(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.write("users.json", `[{"username": "anna", "password": "long enough"}, {"username": "anna@berg.example", "password": "long enough"}]`)
	in.run("import", "--users", "users.json")
	in.env["OIDC_EMAIL_DOMAIN"] = "berg.example"
	assert.Regexp(t, `OIDC_EMAIL_DOMAIN.*"anna" and "anna@berg.example".*choose another domain`, in.refused())
}

func TestADatabaseFromANewerVersionIsRefusedUntouched(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		in.seed().run("backup", "backup")
		db := in.database()
		_, err := db.Exec(`INSERT INTO lk_migrations (version_id, is_applied) VALUES (999, true)`)
		require.NoError(t, err)
		for _, command := range []string{"serve", "recover anna", "backup other", "restore backup --force", "import --users users.json"} {
			assert.Contains(t, in.refused(strings.Fields(command)...), "from a newer Latchkey", command)
		}
		assert.Equal(t, 1, count(t, db, "lk_events"))
		assert.Zero(t, count(t, db, "lk_signing_keys"))
	})
}

func TestSIGTERMFinishesTheRequestUnderWay(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	server := in.serve()
	conn := in.dial()
	body := clientForm("grant_type", "client_credentials").Encode()
	_, err := fmt.Fprintf(conn, "POST /oauth/token HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"+
		"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: %d\r\n\r\n", len(body))
	require.NoError(t, err)
	answers := bufio.NewReader(conn)
	require.Equal(t, http.StatusContinue, readAnswer(t, answers).status)

	require.NoError(t, server.Process.Signal(syscall.SIGTERM))
	until(t, "the port to close", func() bool { return get(in.url()+"/status").status == 0 })
	_, err = fmt.Fprint(conn, body)
	require.NoError(t, err)
	token, _ := tokens(t, readAnswer(t, answers))
	assert.Zero(t, server.status())

	in.serve()
	assert.True(t, in.active(token))
}

func TestExpiredRowsArePrunedAndLiveOnesKept(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		in.env["OAUTH2_CLIENT_TOKEN_EXPIRES_IN_SECONDS"], in.env["SESSION_PRUNE_INTERVAL_SEC"] = "1", "1"
		in.seed().serve()
		live, _ := tokens(t, in.passwordGrant("anna", webtest.Password))
		tokens(t, in.clientGrant())
		db := in.database()
		until(t, "pruning", func() bool { return count(t, db, "lk_access_tokens") == 1 })
		assert.True(t, in.active(live))
	})
}

// The test cluster's zone is behind UTC too.
func TestATimeZoneChangesNoExpiry(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		in.env["TZ"] = "Pacific/Honolulu"
		server := in.seed().serve()
		before := time.Now().Unix()
		token, _ := tokens(t, in.passwordGrant("anna", webtest.Password))
		after, first := time.Now().Unix(), in.introspect(token)
		issued := int64(first.field("exp").(float64)) - 3600
		assert.True(t, before <= issued && issued <= after, first.body)
		server.stop()

		in.env["TZ"] = "Pacific/Kiritimati"
		in.serve()
		assert.Equal(t, first.field("exp"), in.introspect(token).field("exp"))
	})
}

func TestTheRequestLogHoldsNoPartOfAMangledLink(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	server := in.serve()
	for _, path := range []string{"/invite/s3cret", "/invites3cret", "/s3cret", "/panel/s3cret", "/invite%3Ftoken=s3cret", "/login"} {
		get(in.url() + path)
	}
	server.stop()
	assert.NotContains(t, server.stderr.String(), "s3cret")
	assert.Contains(t, server.stderr.String(), "path=/invite/… ")
	assert.Contains(t, server.stderr.String(), "path=/login ")
}

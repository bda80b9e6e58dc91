package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

const (
	databaseFile = "data/latchkey.db"
	// yesterdaysBackup has a name that a shell would split.
	yesterdaysBackup = "data/backups/my backup"
)

// follow runs the first command that a message names, as it is printed, and returns that command.
func (in *install) follow(message string) string {
	in.t.Helper()
	command := regexp.MustCompile("`(latchkey [^`]*)`").FindStringSubmatch(message)
	require.NotNil(in.t, command, message)
	said, ok := in.shell(command[1])
	require.True(in.t, ok, "%s: %s", command[1], said)
	return command[1]
}

// livedIn has a backup and, newer than that, the user bert and the access token that it returns. No server runs.
func (in *install) livedIn() (access string) {
	in.env["BACKUP_KEEP"] = "0"
	require.NoError(in.t, os.MkdirAll(in.path("data/backups"), 0o700))
	in.seed().run("backup", yesterdaysBackup)
	in.write("users.json", `[{"username": "bert", "password": "`+webtest.Password+`"}]`)
	in.run("import", "--users", "users.json")
	server := in.serve()
	access, _ = tokens(in.t, in.passwordGrant("bert", webtest.Password))
	server.stop()
	delete(in.env, "BACKUP_KEEP")
	return access
}

func (in *install) execute(statements string) {
	db := in.database()
	_, err := db.Exec(statements)
	require.NoError(in.t, err)
	require.NoError(in.t, db.Close())
}

// spoil changes the first page of a table or an index, in place.
func (in *install) spoil(name string, change func(page []byte)) {
	db := in.database()
	var number, size int64
	require.NoError(in.t, db.QueryRow(`SELECT rootpage, page_size FROM sqlite_schema, pragma_page_size WHERE name = $1`, name).Scan(&number, &size))
	require.NoError(in.t, db.Close())
	file, err := os.OpenFile(in.path(databaseFile), os.O_RDWR, 0)
	require.NoError(in.t, err)
	defer file.Close()
	page := make([]byte, size)
	_, err = file.ReadAt(page, (number-1)*size)
	require.NoError(in.t, err)
	change(page)
	_, err = file.WriteAt(page, (number-1)*size)
	require.NoError(in.t, err)
}

func zero(page []byte) { clear(page) }

// flipIn flips a bit in every copy of a text, as a page may keep old rows in its unused room.
func flipIn(text string) func([]byte) {
	return func(page []byte) {
		copy(page, bytes.ReplaceAll(page, []byte(text), append([]byte{text[0] ^ 1}, text[1:]...)))
	}
}

func TestADamagedIndexIsReportedEverywhereAndRepairedWithoutLoss(t *testing.T) {
	t.Parallel()
	inbox := webtest.NewInbox(t)
	in := newInstall(t)
	access := in.livedIn()
	in.spoil("sqlite_autoindex_lk_users_3", flipIn("bert"))
	good := in.read(yesterdaysBackup)

	in.env["ALERT_URL"] = inbox.URL
	server := in.serve()
	server.await("the database is damaged")
	status := get(in.url() + "/status")
	assert.Equal(t, []any{http.StatusServiceUnavailable, "damaged"}, []any{status.status, status.field("status")})
	assert.Contains(t, status.body, "latchkey repair")
	until(t, "the alert", func() bool { return strings.Contains(fmt.Sprint(inbox.Take()), "latchkey repair") })
	assert.Regexp(t, "The database is damaged.*latchkey repair", in.overview())
	assert.Contains(t, in.refused("backup", "--force", yesterdaysBackup), "latchkey repair")
	assert.Equal(t, good, in.read(yesterdaysBackup))
	assert.Contains(t, in.refused("repair"), "stop it first")
	server.stop()

	assert.Equal(t, "latchkey repair", in.follow(server.stderr.String()))
	assert.Contains(t, in.run("repair"), "not damaged")
	in.serve()
	assert.True(t, in.active(access))
	tokens(t, in.passwordGrant("bert", webtest.Password))
}

func TestTheCommandThatIsNamedForDamageRecoversAndLosesLeast(t *testing.T) {
	t.Parallel()
	spoil := func(name string, change func([]byte)) func(*install) {
		return func(in *install) { in.spoil(name, change) }
	}
	for name, c := range map[string]struct {
		damage   func(in *install)
		repaired bool
	}{
		"a zeroed index":            {spoil("sqlite_autoindex_lk_clients_2", zero), true},
		"zeroed tokens":             {spoil("lk_access_tokens", zero), true},
		"zeroed events":             {spoil("lk_events", zero), true},
		"zeroed signing keys":       {spoil("lk_signing_keys", zero), true},
		"a zeroed key check":        {spoil("lk_key_check", zero), true},
		"a changed key check":       {func(in *install) { in.execute(`UPDATE lk_key_check SET sealed = randomblob(28)`) }, true},
		"a changed signing key":     {func(in *install) { in.execute(`UPDATE lk_signing_keys SET sealed = randomblob(99)`) }, true},
		"zeroed users":              {spoil("lk_users", zero), false},
		"zeroed authenticator apps": {spoil("lk_authenticators", zero), false},
		"a changed client ID":       {spoil("lk_clients", flipIn("app")), false},
		"a renamed column":          {func(in *install) { in.execute(`ALTER TABLE lk_users RENAME hours TO hourq`) }, false},
		"a changed format number":   {func(in *install) { in.execute(`UPDATE lk_migrations SET version_id = 67 WHERE version_id = 3`) }, false},
		"a header that bars writes": {func(in *install) {
			in.write(databaseFile, in.read(databaseFile)[:18]+"\x06"+in.read(databaseFile)[19:])
		}, true},
		"a file that is cut short": {func(in *install) { require.NoError(in.t, os.Truncate(in.path(databaseFile), 9000)) }, false},
		"another kind of file":     {func(in *install) { in.write(databaseFile, strings.Repeat("a shopping list\n", 999)) }, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in := newInstall(t)
			in.livedIn()
			c.damage(in)
			server := in.launch() // it may serve, or refuse to
			until(t, "a remedy", func() bool { return strings.Contains(server.stderr.String(), "Stop the server, and run") })
			server.kill()
			assert.Contains(t, server.stderr.String(), "the database is damaged")

			assert.Equal(t, c.repaired, in.follow(server.stderr.String()) == "latchkey repair")
			assert.Contains(t, in.run("repair"), "not damaged")
			in.serve()
			tokens(t, in.passwordGrant("anna", webtest.Password))
			assert.Equal(t, c.repaired, in.passwordGrant("bert", webtest.Password).status == http.StatusOK)
		})
	}
}

func TestCorruptionThatARequestMeetsIsReportedAtOnce(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.livedIn()
	server := in.serve()
	server.await("made a backup") // which comes long after the check at the start
	in.spoil("lk_passkeys_user", zero)
	in.passwordGrant("anna", "a write, after which SQLite reads its pages anew")
	until(t, "the status", func() bool {
		in.signInStatus()
		return get(in.url()+"/status").field("status") == "damaged"
	})
	server.await("latchkey repair")
}

func TestAStartThatDamageStopsSendsOneAlert(t *testing.T) {
	t.Parallel()
	inbox := webtest.NewInbox(t)
	in := newInstall(t, "ALERT_URL", inbox.URL).seed()
	in.spoil("lk_users", zero)
	for range 2 {
		assert.Contains(t, in.refused(), "No good backup was found")
	}
	posts := inbox.Take()
	require.Len(t, posts, 1)
	assert.Contains(t, posts[0].Body, "damaged")
}

func TestABrokenSignInIsLeftOutAndSaidToBe(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	access := in.livedIn()
	in.execute(`UPDATE lk_access_tokens SET grant_id = 'x' || substr(grant_id, 2)`)
	assert.Contains(t, in.run("backup", "--force", yesterdaysBackup), "left out: access tokens (1)")
	assert.Contains(t, in.run("restore", "--force", "--keep-sign-ins", yesterdaysBackup), "left out: access tokens (1)")
	in.serve()
	assert.False(t, in.active(access))
	tokens(t, in.passwordGrant("bert", webtest.Password))
}

func TestAReleasedBackupIsRestoredWithoutItsBrokenSignInsAndNoAccessIsGained(t *testing.T) {
	t.Parallel()
	released, err := os.ReadFile("testdata/schema7/backup.jsonl")
	require.NoError(t, err)
	for _, c := range []struct{ table, column, outcome string }{
		{"lk_refresh_tokens", "grant_id", "left out: refresh tokens (1)"},
		{"lk_sessions", "user_id", "browser sessions (1), cookies of protected sites (1)"},
		{"lk_client_sessions", "user_id", "sign-ins to apps"}, // which a sign-out would no longer find
		{"lk_passkeys", "user_id", "nothing was restored"},
	} {
		body, _, _ := bytes.Cut(released, []byte(`{"sha256"`))
		body = regexp.MustCompile(`("table":"`+c.table+`".*"`+c.column+`":")`).ReplaceAll(body, []byte("${1}x"))
		in := newInstall(t)
		in.write("backup", fmt.Sprintf("%s{\"sha256\":\"%x\"}\n", body, sha256.Sum256(body)))
		said, _ := in.shell("latchkey restore --keep-sign-ins backup")
		assert.Contains(t, said, c.outcome)
	}
}

func TestANewHouseholdReachesTheMainFileWithinSeconds(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	server := in.serve()
	browser := in.site().Browser()
	browser.Submit(browser.Get(server.printed(`(\S+/setup\?token=\S+)\n`)), "/setup",
		"name", "Anna", "username", "anna", "newpassword1", webtest.Password, "newpassword2", webtest.Password)
	until(t, "a checkpoint", func() bool { return strings.Contains(in.read(databaseFile), "first_admin_created") })
	server.stop()
	assert.Equal(t, 1, count(t, in.database(), "lk_users"))
}

func TestAReleasedDatabaseGivesItsFreePagesBack(t *testing.T) {
	t.Parallel()
	in := firstRelease(t, false)
	in.execute(`WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3000)
		INSERT INTO lk_tallies SELECT hex(randomblob(500)), 1, 1 FROM n`)
	require.Greater(t, len(in.read(databaseFile)), 3<<20)
	in.serve()
	until(t, "a smaller file", func() bool { return len(in.read(databaseFile)) < 1<<20 })
	tokens(t, in.refresh(in.read("data/refresh-token")))
}

func TestAFileThatLostOnlyTokensFromItsEndIsRepaired(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.livedIn()
	in.execute(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000)
		INSERT INTO lk_access_tokens (hash, id, client_id, client_epoch, grant_type, scope, audience, issued_at, expires_at)
		SELECT randomblob(32), i, client_id, client_epoch, grant_type, scope, audience, issued_at, expires_at
		FROM n, (SELECT * FROM lk_access_tokens LIMIT 1)`)
	require.NoError(t, os.Truncate(in.path(databaseFile), int64(len(in.read(databaseFile))-50_000)))
	assert.Equal(t, "latchkey repair", in.follow(in.refused()))
	in.serve()
	tokens(t, in.passwordGrant("bert", webtest.Password))
}

func TestAnotherHouseholdsBackupIsNeverTheRemedyForDamage(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	require.NoError(t, os.Mkdir(in.path("data/backups"), 0o700))
	newInstall(t).seed().run("backup", in.path("data/backups/a neighbour's"))
	in.spoil("lk_users", zero)
	assert.Contains(t, in.refused(), "No good backup was found")
}

func TestABackupFromBeforeAResetIsStillARemedyForDamage(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.livedIn()
	in.remove("data/sealing.key")
	in.run("reset-key", "--confirm")
	in.spoil("lk_users", zero)
	assert.Contains(t, in.follow(in.refused()), "my backup")
}

func TestACommandThatTheLogWouldEscapeCanBePasted(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.livedIn()
	require.NoError(t, os.Rename(in.path(yesterdaysBackup), in.path("data/backups/anna's")))
	in.spoil("lk_authenticators", zero)
	server := in.serve()
	server.await("copy it from here")
	server.stop()
	said, ok := in.shell(regexp.MustCompile(`copy it from here: (.*)`).FindStringSubmatch(server.stderr.String())[1])
	assert.True(t, ok, said)
}

func TestABrokenRowThatStopsAnUpgradeIsRepairedOrRestoredOver(t *testing.T) {
	t.Parallel()
	for name, remedy := range map[string]func(in *install){
		"repaired": func(in *install) { assert.Equal(in.t, "latchkey repair", in.follow(in.refused())) },
		"restored": func(in *install) { in.run("restore", "--force", "data/backup.jsonl") },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in := newInstall(t)
			require.NoError(t, os.CopyFS(in.path("data"), os.DirFS("testdata/schema1-signed-in")))
			in.execute(`PRAGMA foreign_keys = OFF; UPDATE lk_access_tokens SET grant_id = 'x' || substr(grant_id, 2)`)
			remedy(in)
			in.serve()
			tokens(t, in.passwordGrant("anna", webtest.Password))
		})
	}
}

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

func (in *install) backups(folder string) []string {
	found, err := filepath.Glob(filepath.Join(in.path(folder), "*"))
	require.NoError(in.t, err)
	return found
}

func TestSoonAfterAStartThereIsABackupThatRestores(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		folder := "data/backups"
		if in.env["DATABASE_URL"] != "" {
			folder, in.env["BACKUP_DIR"] = "a/new/folder", "a/new/folder"
		}
		in.seed().serve().await("made a backup")
		made := in.backups(folder)
		require.Len(t, made, 1)
		info, err := os.Stat(made[0])
		require.NoError(t, err)
		assert.Equal(t, os.FileMode(0o600), info.Mode())
		assert.Contains(t, in.overview(), `"lastAt"`)

		other := newInstall(t)
		other.run("restore", made[0])
		other.serve()
		tokens(t, other.passwordGrant("anna", webtest.Password))
	})
}

// firstRelease has the database of schema 1.
func firstRelease(t *testing.T, postgres bool) *install {
	in := newInstall(t, "BACKUP_DIR", "backups")
	require.NoError(t, os.CopyFS(in.path("data"), os.DirFS("testdata/schema1-signed-in")))
	if postgres {
		in.env["DATABASE_URL"] = storetest.PostgresURL(t)
		_, err := in.database().Exec(in.read("data/postgres.sql"))
		require.NoError(t, err)
	}
	return in
}

func TestEveryCommandThatMigratesMakesABackupFirst(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		postgres bool
		migrate  func(in *install)
	}{
		"serve":               {false, func(in *install) { in.serve().stop() }},
		"serve on PostgreSQL": {true, func(in *install) { in.serve().stop() }},
		"recover":             {false, func(in *install) { in.run("recover", "anna") }},
		"import":              {false, func(in *install) { in.seed() }},
		"reset-key": {false, func(in *install) {
			require.NoError(in.t, os.Remove(in.path("data/sealing.key")))
			in.run("reset-key", "--confirm")
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in := firstRelease(t, c.postgres)
			c.migrate(in)
			made := in.backups("backups")
			require.Len(t, made, 1)
			assert.True(t, strings.HasSuffix(made[0], "-schema1.backup"), made[0])
			assert.Contains(t, in.read("backups/"+filepath.Base(made[0])), `"schema":1,`)
			assert.Contains(t, in.run("restore", "--check", "--key-is-lost", made[0]), "1 user")
		})
	}
}

func TestWithoutItsBackupNothingIsMigrated(t *testing.T) {
	t.Parallel()
	in := firstRelease(t, false)
	delete(in.env, "BACKUP_DIR")
	in.write("data/backups", "a file in the folder's place")
	assert.Contains(t, in.refused(), "BACKUP_KEEP=0")
	assert.Zero(t, count(t, in.database(), "lk_migrations WHERE version_id > 1"))
	in.env["BACKUP_KEEP"] = "0"
	in.serve()
	tokens(t, in.clientGrant())
}

func TestABackupThatCannotBeRestoredIsNotKept(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	_, err := in.database().Exec(`INSERT INTO lk_authenticators VALUES ('no such user', x'00', 0)`)
	require.NoError(t, err)
	assert.Contains(t, in.refused("backup", "backup"), "the database is damaged")
	in.serve().await("no backups are made")
	assert.NoFileExists(t, in.path("backup"))
	assert.Empty(t, in.backups("data/backups"))
}

func TestWithAnotherKeyNothingIsMigrated(t *testing.T) {
	t.Parallel()
	in := firstRelease(t, false)
	in.env[keySetting] = "another key than that of the database"
	assert.Contains(t, in.refused(), "sealed with another key")
	assert.Contains(t, in.refused("recover", "anna"), "sealed with another key")
	assert.Zero(t, count(t, in.database(), "lk_migrations WHERE version_id > 1"))
	assert.Empty(t, in.backups("backups"))
}

func TestBackupsFromBeforeAResetOfTheKeyAreRotatedAway(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "BACKUP_KEEP", "1").seed()
	require.NoError(t, os.Mkdir(in.path("data/backups"), 0o700))
	const ours, neighbours = "data/backups/latchkey-auto-2020-01-01.backup", "data/backups/latchkey-auto-2020-01-02.backup"
	in.run("backup", ours)
	newInstall(t).seed().run("backup", in.path(neighbours))
	in.remove("data/sealing.key")
	in.run("reset-key", "--confirm")
	server := in.serve()
	server.await("made a backup")
	server.stop()
	assert.NoFileExists(t, in.path(ours))
	assert.FileExists(t, in.path(neighbours))
}

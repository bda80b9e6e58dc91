package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

func (in *install) remove(name string) { require.NoError(in.t, os.RemoveAll(in.path(name))) }

func TestALostDatabaseStopsTheStartWhichNamesTheCommandThatRestoresIt(t *testing.T) {
	t.Parallel()
	for name, lose := range map[string]func(in *install){
		"missing":      func(in *install) { in.remove(databaseFile) },
		"empty":        func(in *install) { in.write(databaseFile, "") },
		"with its key": func(in *install) { in.remove(databaseFile); in.remove("data/sealing.key") },
		"without tables": func(in *install) {
			in.remove(databaseFile)
			in.execute(`PRAGMA journal_mode = WAL`)
		},
		"replaced by one that was never set up": func(in *install) {
			other := newInstall(in.t, keySetting, strings.TrimSpace(in.read("data/sealing.key")))
			other.serve().stop()
			in.write(databaseFile, other.read(databaseFile))
		},
		"replaced by an empty PostgreSQL": func(in *install) {
			in.remove(databaseFile)
			in.env["DATABASE_URL"] = storetest.PostgresURL(in.t)
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in := newInstall(t).seed()
			require.NoError(t, os.Mkdir(in.path("data/backups"), 0o700))
			in.run("backup", yesterdaysBackup)
			in.write("data/backups/latchkey-auto-2026-01-01.backup", strings.Replace(in.read(yesterdaysBackup), `"madeAt":"`, `"madeAt": "`, 1))
			lose(in)

			said := in.refused()
			assert.Contains(t, said, "latchkey new-household")
			assert.Contains(t, in.refused("import", "--users", "users.json"), "a household was here")
			assert.Contains(t, in.refused("backup", "--force", yesterdaysBackup), "a household was here")
			in.follow(said)
			in.serve()
			tokens(t, in.passwordGrant("anna", webtest.Password))
		})
	}
}

func TestAnotherHouseholdsNewerBackupIsNotTheOneThatIsNamed(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	require.NoError(t, os.Mkdir(in.path("data/backups"), 0o700))
	in.run("backup", "data/backups/anna's")
	newInstall(t).seed().run("backup", in.path("data/backups/a neighbour's"))
	in.remove(databaseFile)
	assert.Contains(t, in.follow(in.refused()), "backups/anna")
}

func TestANewHouseholdStartsOnPurposeAndKeepsWhatTheOldOneLeft(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "BACKUP_KEEP", "1").seed()
	assert.Contains(t, in.refused("new-household"), "has users or clients")
	server := in.serve()
	server.await("made a backup")
	server.kill()
	old := in.backups("data/backups")
	in.remove(databaseFile)
	assert.Contains(t, in.refused(), "a household was here")

	in.run("new-household")
	assert.Len(t, in.backups("data"), 6, "the key, the lock, the backups, the database and the old journal's two files")
	in.serve().stop()
	in.seed().serve().await("made a backup")
	assert.Subset(t, in.backups("data/backups"), old)
	assert.Len(t, in.backups("data/backups"), 2)
}

func TestAKeyAloneShowsThatAHouseholdWasHereUnlessTheFirstStartWasCutShort(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	in.remove(databaseFile)
	assert.Contains(t, in.refused(), "No good backup was found")
	assert.NoFileExists(t, in.path(databaseFile))

	db, err := store.OpenSQLite(t.Context(), in.path("data")) // the tables and the key are there, but nothing is sealed
	require.NoError(t, err)
	require.NoError(t, db.Close())
	in.serve().stop()

	in.remove(databaseFile)
	in.env[keySetting+"_FILE"] = "data/sealing.key"
	in.serve()
}

func TestALostKeyComesBackFromABackupAndNothingNewerIsLost(t *testing.T) {
	t.Parallel()
	for name, lose := range map[string]func(in *install){
		"missing":   func(in *install) { in.remove("data/sealing.key") },
		"empty":     func(in *install) { in.write("data/sealing.key", "") },
		"cut short": func(in *install) { in.write("data/sealing.key", in.read("data/sealing.key")[:20]) },
		"zeroed":    func(in *install) { in.write("data/sealing.key", strings.Repeat("\x00", 1<<20)) },
		"and the backup is cut short": func(in *install) {
			in.remove("data/sealing.key")
			in.write(yesterdaysBackup, in.read(yesterdaysBackup)[:500])
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in := newInstall(t)
			access := in.livedIn()
			newInstall(t).seed().run("backup", in.path("data/backups/a neighbour's"))
			lose(in)
			said := in.refused()
			assert.NotContains(t, said, "reset-key")
			assert.Contains(t, in.refused("reset-key"), "The key is not lost")
			assert.Contains(t, in.refused("restore-key", "data/backups/a neighbour's"), "does not hold the database's key")
			in.follow(said)
			in.serve()
			assert.True(t, in.active(access))
		})
	}
}

func TestAResetIsAdvisedOnlyForAKeyThatIsNowhere(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		in.seed().run("backup", "elsewhere")
		in.remove("data/sealing.key")
		assert.Regexp(t, "restore-key.*Only if the key is lost for good, `latchkey reset-key`", in.refused())
		said, ok := in.shell("cat elsewhere | latchkey restore-key -")
		require.True(t, ok, said)
		in.serve()
		tokens(t, in.clientGrant())
	})
}

func TestAfterAMoveALostPostgreSQLDatabaseIsRestoredFromItsBackup(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "BACKUP_DIR", "backups").seed()
	require.NoError(t, os.Mkdir(in.path("backups"), 0o700))
	in.run("backup", "move.backup")
	in.env["DATABASE_URL"] = storetest.PostgresURL(t)
	in.run("restore", "move.backup")
	in.write("users.json", `[{"username": "bert", "password": "`+webtest.Password+`"}]`)
	in.run("import", "--users", "users.json")
	in.run("backup", "backups/later")

	in.env["DATABASE_URL"] = storetest.PostgresURL(t)
	in.follow(in.refused())
	in.serve()
	tokens(t, in.passwordGrant("bert", webtest.Password))
}

func TestAHouseholdThatIsLostWithoutATraceIsAnnouncedAsNewAndEmpty(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "DATABASE_URL", storetest.PostgresURL(t), keySetting, strings.Repeat("k", 40)).seed()
	server := in.serve()
	server.stop()
	assert.NotContains(t, server.stderr.String(), "empty household")

	in.env["DATABASE_URL"] = storetest.PostgresURL(t)
	in.serve().await(`level=WARN msg="this is a new, empty household`)
}

func TestAnotherHouseholdsDatabaseIsNotTakenForALostKey(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.livedIn()
	in.write(databaseFile, newInstall(t).seed().read(databaseFile))
	assert.Regexp(t, "fits .*my backup, so the database may be another household's", in.refused())
}

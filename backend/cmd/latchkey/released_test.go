package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

// testdata has a folder for each schema, with a data folder and a backup that Latchkey wrote at
// the time. Once released they are never made again: every later version must open them.
var record = flag.Bool("record", false, "write the latest schema's folder in testdata")

func recordLatestSchema(t *testing.T, folder string) {
	const century = "3153600000"
	in := newInstall(t, "SITE_AUTH_URL", "http://localhost:3500", "OAUTH2_REFRESH_TOKEN_EXPIRES_IN_SECONDS", century).seed()
	server := in.serve()
	_, refresh := tokens(t, in.passwordGrant("anna", webtest.Password))
	server.stop()
	in.write("refresh-token", refresh)
	in.run("backup", "backup.jsonl")
	_, err := in.database().Exec(`PRAGMA journal_mode = DELETE; PRAGMA page_size = 1024; VACUUM`) // small, and one file
	require.NoError(t, err)
	require.NoError(t, os.MkdirAll(folder, 0o755))
	for _, name := range []string{"refresh-token", "backup.jsonl", "data/latchkey.db", "data/sealing.key"} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, filepath.Base(name)), []byte(in.read(name)), 0o644))
	}
}

func TestTheDatabaseAndBackupOfEverySchemaStillOpen(t *testing.T) {
	t.Parallel()
	for schema := int64(1); schema <= store.LatestSchema(); schema++ {
		folder := fmt.Sprint("testdata/schema", schema)
		if *record && schema == store.LatestSchema() {
			recordLatestSchema(t, folder)
		}
		require.DirExists(t, folder, "make it with: go test ./backend/cmd/latchkey -run EverySchema -record")

		upgraded, restored := newInstall(t, "DATA_DIR", "."), newInstall(t)
		moved := newInstall(t, "DATABASE_URL", storetest.PostgresURL(t))
		require.NoError(t, os.CopyFS(upgraded.dir, os.DirFS(folder)))
		upgraded.run("backup", "before-the-upgrade")
		restored.run("restore", "--keep-sign-ins", upgraded.path("backup.jsonl"))
		moved.run("restore", "--keep-sign-ins", upgraded.path("backup.jsonl"))
		for _, in := range []*install{upgraded, restored, moved} {
			server := in.serve()
			tokens(t, in.passwordGrant("anna", webtest.Password))
			access, _ := tokens(t, in.refresh(upgraded.read("refresh-token")))
			assert.True(t, in.active(access))
			server.stop()
		}
	}
}

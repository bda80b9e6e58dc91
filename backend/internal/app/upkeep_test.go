package app_test

import (
	"database/sql"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }

func open(t *testing.T, dir string) *sql.DB {
	db, err := sql.Open("sqlite", filepath.Join(dir, store.SQLiteFile))
	require.NoError(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func TestSignInsReachTheMainFileWithinMinutes(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, webtest.Settings{"DATA_DIR": t.TempDir()})
	s.AddUser("anna")
	require.NoError(t, s.Checkpoint(t.Context()))
	s.SignedIn("anna")
	s.Advance(2 * time.Minute)
	require.NoError(t, s.Checkpoint(t.Context()))

	main, err := os.ReadFile(filepath.Join(s.Config.DataDir, store.SQLiteFile))
	require.NoError(t, err)
	copied := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(copied, store.SQLiteFile), main, 0o600))
	var sessions int
	require.NoError(t, open(t, copied).QueryRow(`SELECT count(*) FROM lk_sessions`).Scan(&sessions))
	assert.Equal(t, 1, sessions)
}

func TestTheDailyCheckFindsDamageThatNoRequestMeets(t *testing.T) {
	t.Parallel()
	inbox := webtest.NewInbox(t)
	s := webtest.Start(t, webtest.Settings{"DATA_DIR": t.TempDir(), "ALERT_URL": inbox.URL})
	s.AddUser("anna")
	require.NoError(t, s.LookForDamage(t.Context()))
	assert.Equal(t, http.StatusOK, s.Browser().Get("/status").Status)

	_, err := open(t, s.Config.DataDir).Exec(`UPDATE lk_users SET username_lower = 'anoa'`)
	require.NoError(t, err)
	for range 2 {
		s.Advance(24 * time.Hour)
		require.NoError(t, s.LookForDamage(t.Context()))
		require.NoError(t, s.LookForDamage(t.Context()))
		assert.Len(t, inbox.Take(), 1, "one alert a day")
	}
	assert.Equal(t, "damaged", s.Browser().Get("/status").JSON()["status"])
}

func TestAShrinkDoesNotHoldUpWritesForAReader(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, webtest.Settings{"DATA_DIR": t.TempDir()})
	other := open(t, s.Config.DataDir)
	_, err := other.Exec(`CREATE TABLE filler AS SELECT zeroblob(2000000); DROP TABLE filler`)
	require.NoError(t, err)
	reader, err := other.Begin()
	require.NoError(t, err)
	var pages, fewer int
	require.NoError(t, reader.QueryRow(`PRAGMA page_count`).Scan(&pages))

	began := time.Now()
	require.NoError(t, s.DB.Shrink(t.Context()))
	assert.Less(t, time.Since(began), 5*time.Second, "SQLite would wait this long for the reader")
	require.NoError(t, reader.Rollback())
	require.NoError(t, other.QueryRow(`PRAGMA page_count`).Scan(&fewer))
	assert.Less(t, fewer, pages/2)
}

package autobackup_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }

type server struct {
	*webtest.Server
	dir   string
	inbox *webtest.Inbox
}

// start runs one at noon, which keeps two backups.
func start(t *testing.T) server {
	t.Parallel()
	dir, inbox := t.TempDir(), webtest.NewInbox(t)
	s := webtest.Start(t, webtest.Settings{"BACKUP_DIR": dir, "BACKUP_KEEP": "2", "ALERT_URL": inbox.URL})
	year, month, day := s.Now().Date()
	s.Advance(time.Date(year, month, day+1, 12, 0, 0, 0, time.Local).Sub(s.Now()))
	return server{s, dir, inbox}
}

func (s server) files() (names []string) {
	entries, err := os.ReadDir(s.dir)
	require.NoError(s.T, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func (s server) plant(name string) string {
	require.NoError(s.T, os.WriteFile(filepath.Join(s.dir, name), []byte("text"), 0o600))
	return name
}

// nextDay returns the name of that day's backup.
func (s server) nextDay() string {
	s.Advance(24 * time.Hour)
	require.NoError(s.T, s.BackUp(s.T.Context()))
	return "latchkey-auto-" + s.Now().Format(time.DateOnly) + ".backup"
}

func TestOneIsMadeADayAndOnlyOurOldOnesGo(t *testing.T) {
	s := start(t)
	s.AddUser("anna")
	others := []string{s.plant("latchkey-2020-01-01.backup"), s.plant("notes.txt"), s.plant("latchkey-auto-2999-01-01.backup")}
	s.plant("latchkey-auto-2020-01-01-schema3.backup")
	s.plant("latchkey-auto-2020-01-02.backup")
	others = append(others, s.plant("latchkey-auto-2020-01-03-schema4.backup"), s.plant("latchkey-auto-2020-01-04-schema6.backup"))
	draft := filepath.Join(s.dir, s.plant(".latchkey-draft-1"))
	require.NoError(t, os.Chtimes(draft, time.Time{}, time.Now().Add(-2*time.Hour)))
	s.nextDay()
	kept := []string{s.nextDay(), s.nextDay()}
	assert.ElementsMatch(t, append(kept, others...), s.files())

	last := s.Backups.Status().LastAt
	s.Advance(6 * time.Hour)
	require.NoError(t, s.BackUp(t.Context()))
	assert.Equal(t, last, s.Backups.Status().LastAt)
}

func TestAnEmptyDatabaseDisplacesNoBackup(t *testing.T) {
	s := start(t)
	households := []string{s.plant("latchkey-auto-2020-01-01.backup"), s.plant("latchkey-auto-2020-01-02.backup")}
	s.nextDay()
	today := s.nextDay()
	assert.Equal(t, append(households, "latchkey-auto-empty.backup"), s.files())

	s.AddUser("anna")
	require.NoError(t, s.BackUp(t.Context()))
	assert.Equal(t, []string{households[1], today}, s.files())
}

func TestWithoutItsKeyABackupFailsAndDisplacesNone(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	s := server{Server: webtest.Start(t, webtest.Settings{"DATA_DIR": data, "OAUTH2_CLIENT_SECRET_AES_KEY": "", "BACKUP_KEEP": "1"})}
	s.dir = filepath.Join(data, "backups")
	s.AddUser("anna")
	s.nextDay()
	good := s.files()
	require.NoError(t, os.Remove(filepath.Join(data, "sealing.key")))
	s.Advance(48 * time.Hour)
	assert.ErrorContains(t, s.BackUp(t.Context()), "Put it back")
	assert.Equal(t, good, s.files())
}

func TestAFailureKeepsTheOldOnesAndIsAlertedOnceADay(t *testing.T) {
	s := start(t)
	s.AddUser("anna")
	earlier := []string{s.nextDay(), s.nextDay()}
	s.Advance(24 * time.Hour)
	obstacle := "latchkey-auto-" + s.Now().Format(time.DateOnly) + ".backup"
	require.NoError(t, os.Mkdir(filepath.Join(s.dir, obstacle), 0o700))
	for range 3 {
		s.Advance(time.Hour)
		require.Error(t, s.BackUp(t.Context()))
		require.NoError(t, s.Alerts.SendDue(t.Context()))
	}
	assert.ElementsMatch(t, append(earlier, obstacle), s.files())
	assert.Contains(t, s.Backups.Status().Failure.Cause, obstacle)
	posts := s.inbox.Take()
	require.Len(t, posts, 1)
	assert.NotContains(t, posts[0].Body, s.dir)

	require.NoError(t, os.Remove(filepath.Join(s.dir, obstacle)))
	s.Advance(time.Hour)
	require.NoError(t, s.BackUp(t.Context()))
	assert.Nil(t, s.Backups.Status().Failure)
	assert.Equal(t, []string{earlier[1], obstacle}, s.files())
}

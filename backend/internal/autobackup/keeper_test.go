package autobackup_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/transfer"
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
	return startIn(t, t.TempDir())
}

func startIn(t *testing.T, dir string) server {
	inbox := webtest.NewInbox(t)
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

// plant puts a backup of the household into the folder.
func (s server) plant(name string) string {
	key, err := keys.FindSealingKey(s.Config)
	require.NoError(s.T, err)
	_, err = transfer.Backup(s.T.Context(), s.DB, key, filepath.Join(s.dir, name), false, s.Now())
	require.NoError(s.T, err)
	return name
}

func (s server) read(name string) string {
	content, err := os.ReadFile(filepath.Join(s.dir, name))
	require.NoError(s.T, err)
	return string(content)
}

// addApp logs its change, as the editor does.
func (s server) addApp(clientID string) {
	added := activity.Event{What: "client_created", Client: s.AddClient(clientID)}
	require.NoError(s.T, activity.RecordChange(s.T.Context(), s.DB, "anna", added, s.Now()))
}

func (s server) backUpAfter(d time.Duration) {
	s.Advance(d)
	require.NoError(s.T, s.BackUp(s.T.Context()))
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
	assert.ErrorContains(t, s.BackUp(t.Context()), "latchkey restore-key "+filepath.Join(s.dir, good[0]))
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

func TestTwoHouseholdsInOneFolderLeaveEachOthersBackupsAlone(t *testing.T) {
	first := start(t)
	first.AddUser("anna")
	theirs := map[string]string{}
	for _, name := range []string{first.nextDay(), first.nextDay()} {
		theirs[name] = first.read(name)
	}

	second := startIn(t, first.dir) // with the same sealing key, and on the same days
	assert.Zero(t, second.Backups.Status().LastAt)
	second.AddUser("bert")
	for range 5 {
		second.nextDay()
		second.addApp("app" + second.Now().Format("02"))
		second.backUpAfter(time.Hour)
	}
	assert.Len(t, second.files(), 4)
	for name, content := range theirs {
		assert.Equal(t, content, first.read(name))
	}
}

func TestTheDaysBackupIsRenewedAfterEditsAndTheOverviewKnowsWhatItLacks(t *testing.T) {
	s := start(t)
	s.AddUser("anna", webtest.Roles("user.admin"))
	today := s.nextDay()
	isOutdated := func() any {
		return s.SignedIn("anna").Get("/panel/api/overview").JSON()["backups"].(map[string]any)["outdated"]
	}
	assert.Equal(t, false, isOutdated())

	s.addApp("photos")
	s.backUpAfter(time.Minute)
	assert.Equal(t, true, isOutdated())
	s.backUpAfter(10 * time.Minute)
	assert.Equal(t, false, isOutdated())
	assert.Equal(t, []string{today}, s.files())
	assert.Contains(t, s.read(today), `"client_id":"photos"`)
}

func TestABackupWithChangesThatTheDatabaseLacksIsKeptAndPointedOut(t *testing.T) {
	s := start(t)
	s.AddUser("anna", webtest.Roles("user.admin"))
	s.addApp("photos")
	older := s.read(s.plant("older"))
	s.Advance(time.Minute)
	s.addApp("films")
	today := s.nextDay()
	s.putBack(older)

	s.backUpAfter(time.Hour)
	assert.Contains(t, s.read(today), `"client_id":"films"`)
	assert.Contains(t, s.files(), strings.Replace(today, ".backup", "-2.backup", 1))
	assert.Contains(t, s.SignedIn("anna").Get("/panel/api/overview").Body, "latchkey restore --force "+filepath.Join(s.dir, today))
}

// putBack is like putting an older copy of the database in place: nothing in the log tells of it.
func (s server) putBack(backup string) {
	ctx, longAgo := s.T.Context(), time.UnixMilli(1)
	staged, err := transfer.StageBackup(ctx, s.Config, strings.NewReader(backup), transfer.RestoreOptions{KeepSignIns: true}, longAgo)
	require.NoError(s.T, err)
	defer staged.Close()
	_, err = staged.Restore(ctx, s.DB, true)
	require.NoError(s.T, err)
}

func TestABackupThatHasRottedDoesNotCount(t *testing.T) {
	s := start(t)
	s.AddUser("anna")
	good, rotted := s.nextDay(), s.nextDay()
	madeAt := s.Backups.Status().LastAt
	require.NoError(t, os.WriteFile(filepath.Join(s.dir, rotted), []byte(strings.Replace(s.read(rotted), "anna", "ann", 1)), 0o600))
	assert.True(t, s.Backups.Status().LastAt.Before(madeAt))
	s.nextDay()
	assert.Contains(t, s.files(), good)
}

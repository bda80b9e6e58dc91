package main

import (
	"bytes"
	"net/http"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

// mountSmallDisk puts a file system of 4 MB at a folder of the install.
func (in *install) mountSmallDisk(folder string) {
	require.NoError(in.t, os.Mkdir(in.path(folder), 0o700))
	if err := syscall.Mount("none", in.path(folder), "tmpfs", 0, "size=4m"); err != nil {
		in.t.Skip("this user cannot mount a file system:", err)
	}
	in.t.Cleanup(func() { _ = syscall.Unmount(in.path(folder), syscall.MNT_DETACH) })
}

// fill leaves so many bytes free, until the file is removed.
func (in *install) fill(file string, leave int64) {
	require.ErrorIs(in.t, os.WriteFile(in.path(file), bytes.Repeat([]byte{1}, 4<<20+1), 0o600), syscall.ENOSPC)
	info, err := os.Stat(in.path(file))
	require.NoError(in.t, err)
	require.NoError(in.t, os.Truncate(in.path(file), info.Size()-leave))
}

func TestOnAFullDiskNothingIsLostAndTheAdminIsTold(t *testing.T) {
	t.Parallel()
	inbox := webtest.NewInbox(t)
	in := newInstall(t, "ALERT_URL", inbox.URL, "BACKUP_KEEP", "0")
	in.mountSmallDisk("data")
	server := in.seed().serve()
	access, _ := tokens(t, in.clientGrant())
	server.kill()                                                   // which leaves the journal's files, without which SQLite cannot even read
	_, err := in.database().Exec(`PRAGMA wal_checkpoint(TRUNCATE)`) // or SQLite would use the journal's room again
	require.NoError(t, err)

	in.fill("data/films", 0)
	delete(in.env, "BACKUP_KEEP")
	server = in.serve()
	assert.Equal(t, http.StatusServiceUnavailable, in.clientGrant().status)
	assert.Equal(t, http.StatusServiceUnavailable, in.post("/oauth/token/revoke", "token", access).status)
	assert.True(t, in.active(access))
	server.await("the daily backup failed")
	posts := inbox.Take()
	require.Len(t, posts, 1)
	assert.Equal(t, "A backup failed", posts[0].Header.Get("Title"))

	require.NoError(t, os.Remove(in.path("data/films")))
	assert.Empty(t, in.backups("data/backups"))
	tokens(t, in.clientGrant())
	assert.Contains(t, in.overview(), "Today’s backup failed")
}

func TestABackupDoesNotTakeTheLastOfTheDisk(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "BACKUP_KEEP", "1")
	in.mountSmallDisk("data")
	require.NoError(t, os.Mkdir(in.path("data/backups"), 0o700))
	in.seed().run("backup", "data/backups/latchkey-auto-2026-01-01.backup")
	in.fill("data/films", 400<<10)
	in.serve().await("is nearly full")
	left := in.backups("data/backups")
	require.Len(t, left, 1)
	assert.True(t, strings.HasSuffix(left[0], "2026-01-01.backup"))
	tokens(t, in.clientGrant())
}

func TestAStartOnAFullDiskDoesNotCallTheDatabaseDamaged(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.mountSmallDisk("data")
	in.seed().fill("data/films", 0)
	said := in.refused()
	assert.Contains(t, said, "is full")
	assert.NotContains(t, said, "damaged")
}

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAReadOnlyFileSystemIsCalledThat(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.mountSmallDisk("data")
	in.seed().run("backup", "backup")
	require.NoError(t, syscall.Mount("", in.path("data"), "", syscall.MS_REMOUNT|syscall.MS_RDONLY, ""))
	for _, command := range [][]string{{"serve"}, {"recover", "anna"}, {"repair"}, {"restore", "--force", "backup"}} {
		said := in.refused(command...)
		assert.Contains(t, said, "read-only file system")
		assert.NotContains(t, said, "damaged")
	}
}

func TestAReadOnlyFolderOrFileIsCalledThat(t *testing.T) {
	t.Parallel()
	for name, mode := range map[string]os.FileMode{"data": 0o500, databaseFile: 0o400} {
		in := newInstall(t).seed()
		require.NoError(t, os.Chmod(in.path(name), mode))
		t.Cleanup(func() { _ = os.Chmod(in.path(name), 0o700) })
		said, err := in.serveWithoutRoot().CombinedOutput()
		require.Error(t, err)
		assert.Contains(t, string(said), in.path(name)+" is read-only")
		assert.NotContains(t, string(said), "damaged")
	}
}

// serveWithoutRoot gives the install to another user if need be, because root may write to any file.
func (in *install) serveWithoutRoot() *exec.Cmd {
	command := exec.Command(binary)
	command.Dir, command.Env = in.dir, []string{"SERVER_PORT=" + in.port}
	if os.Geteuid() == 0 {
		const service = 4321
		require.NoError(in.t, exec.Command("chown", "-R", "4321", filepath.Dir(in.dir)).Run())
		require.NoError(in.t, os.Chmod(filepath.Dir(binary), 0o755))
		command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: service, Gid: service}}
	}
	return command
}

func TestOnlyABackupOnAnotherFileSystemIsTicked(t *testing.T) {
	t.Parallel()
	const ticked = `"step":"backup","done":true`
	in := newInstall(t, "BACKUP_DIR", "./data/backups").seed()
	server := in.serve()
	server.await("made a backup")
	said, ok := in.shell("latchkey backup here && latchkey backup - | cat > piped")
	require.True(t, ok, said)
	assert.NotContains(t, in.overview(), ticked)

	in.mountSmallDisk("disk")
	said, ok = in.shell("latchkey backup - > disk/by-hand")
	require.True(t, ok, said)
	assert.Contains(t, in.overview(), ticked)

	daily := newInstall(t, "BACKUP_DIR", in.path("disk/daily")).seed()
	daily.serve().await("made a backup")
	assert.Contains(t, daily.overview(), ticked)
}

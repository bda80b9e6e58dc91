package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWhatRootMakesInTheDataFolderBelongsToTheFoldersOwner(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can give files away")
	}
	const service = 4321
	onBoth(t, func(t *testing.T, in *install) {
		require.NoError(t, os.Mkdir(in.path("home"), 0o700))
		require.NoError(t, os.Chown(in.path("home"), service, service))
		in.env["DATA_DIR"] = "home/state/data"
		assertOwned := func(after string) {
			require.FileExists(t, in.path("home/state/data/sealing.key"))
			require.NoError(t, filepath.Walk(in.path("home"), func(path string, info fs.FileInfo, err error) error {
				require.NoError(t, err)
				owner := info.Sys().(*syscall.Stat_t)
				assert.Equal(t, []uint32{service, service}, []uint32{owner.Uid, owner.Gid}, "%s after %s", path, after)
				return nil
			}))
		}
		in.seed().run("backup", "backup")
		assertOwned("import")
		require.NoError(t, os.Remove(in.path("home/state/data/sealing.key")))
		in.run("reset-key", "--confirm")
		assertOwned("reset-key")
		in.run("restore", "--force", "backup")
		assertOwned("a restore over it")
		require.NoError(t, os.RemoveAll(in.path("home/state")))
		in.run("restore", "--force", "backup")
		assertOwned("a restore into nothing")
		in.serve().kill()
		assertOwned("a crash, which leaves the journal")
	})
}

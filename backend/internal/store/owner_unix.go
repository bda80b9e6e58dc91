//go:build unix

package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// KeepOwner gives a file that root has just made to the owner of its folder, so that the
// service's user can still start the server. In a folder of root's, the database's owner counts.
func KeepOwner(made *os.File) error {
	if os.Geteuid() != 0 {
		return nil
	}
	folder := filepath.Dir(made.Name())
	for _, model := range []string{folder, filepath.Join(folder, SQLiteFile)} {
		info, err := os.Stat(model)
		if err != nil {
			continue
		}
		if owner, ok := info.Sys().(*syscall.Stat_t); ok && owner.Uid != 0 {
			return unlessForbidden(made.Chown(int(owner.Uid), int(owner.Gid)))
		}
	}
	return nil
}

// unlessForbidden lets a root go on who may not give files away, as in some containers and on network shares.
func unlessForbidden(err error) error {
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	return err
}

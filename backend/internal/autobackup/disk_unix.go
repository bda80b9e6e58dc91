//go:build unix

package autobackup

import (
	"errors"

	"golang.org/x/sys/unix"
)

// diskSpace is in bytes. free is what a user other than root may still write.
func diskSpace(dir string) (free, size uint64, err error) {
	var disk unix.Statfs_t
	err = unix.Statfs(dir, &disk)
	block := uint64(disk.Bsize)                                  //nolint:gosec // never negative
	return uint64(disk.Bavail) * block, disk.Blocks * block, err //nolint:unconvert // its type differs between systems
}

// onSameFileSystem follows symbolic links.
func onSameFileSystem(a, b string) (bool, error) {
	var first, second unix.Stat_t
	err := errors.Join(unix.Stat(a, &first), unix.Stat(b, &second))
	return first.Dev == second.Dev, err
}

package autobackup

import (
	"errors"
	"path/filepath"
	"strings"

	"golang.org/x/sys/windows"
)

// diskSpace is in bytes. free is what this user may still write.
func diskSpace(dir string) (free, size uint64, err error) {
	name, err := windows.UTF16PtrFromString(dir)
	if err == nil {
		err = windows.GetDiskFreeSpaceEx(name, &free, &size, nil)
	}
	return free, size, err
}

// onSameFileSystem compares the drives or shares of two absolute paths.
func onSameFileSystem(a, b string) (bool, error) {
	first, firstErr := filepath.EvalSymlinks(a)
	second, secondErr := filepath.EvalSymlinks(b)
	return strings.EqualFold(filepath.VolumeName(first), filepath.VolumeName(second)), errors.Join(firstErr, secondErr)
}

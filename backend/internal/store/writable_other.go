//go:build !unix

package store

import (
	"io/fs"
	"os"
)

// mayWrite knows only a file's read-only attribute, which means something else on a folder.
func mayWrite(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.IsDir() && info.Mode().Perm()&0o200 == 0 {
		return fs.ErrPermission
	}
	return err
}

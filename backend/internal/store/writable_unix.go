//go:build unix

package store

import "golang.org/x/sys/unix"

// mayWrite does not open the file, because closing it would drop this process's locks on it.
func mayWrite(path string) error {
	return unix.Faccessat(unix.AT_FDCWD, path, unix.W_OK, unix.AT_EACCESS)
}

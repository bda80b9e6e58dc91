package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// MakeDataFolder creates dir and its parents for the owner's eyes only. See KeepOwner for who that is.
func MakeDataFolder(dir string) error {
	dir = filepath.Clean(dir)
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := MakeDataFolder(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o700); errors.Is(err, fs.ErrExist) {
		return nil
	} else if err != nil {
		return err
	}
	folder, err := os.Open(dir)
	if err != nil {
		return err
	}
	return errors.Join(KeepOwner(folder), folder.Close())
}

// CreatePrivate makes an empty, owner-only file in the data folder, unless it is there.
func CreatePrivate(path string) error {
	if err := MakeDataFolder(filepath.Dir(path)); err != nil {
		return err
	}
	// Closing an existing file would drop this process's locks on it.
	file, err := os.OpenFile(filepath.Clean(path), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if errors.Is(err, os.ErrExist) {
		return nil
	} else if err != nil {
		return err
	}
	return errors.Join(KeepOwner(file), file.Close())
}

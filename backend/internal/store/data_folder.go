package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"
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

// CheckWritable fails if the data folder, or one of SQLite's files in it, is there and is read-only.
func CheckWritable(dir string) error {
	dir, _ = filepath.Abs(dir)
	for _, path := range append([]string{dir}, sqliteFiles(filepath.Join(dir, SQLiteFile))...) {
		switch err := mayWrite(path); {
		case errors.Is(err, syscall.EROFS):
			return fmt.Errorf("%s is on a read-only file system, and Latchkey must write to DATA_DIR. Mount it for "+
				"writing. If the disk has become read-only by itself, it may be failing: copy the whole folder to "+
				"another disk, and set DATA_DIR to the copy", path)
		case errors.Is(err, fs.ErrPermission):
			return fmt.Errorf("%s is read-only for this user, and DATA_DIR must be a folder that this user can write "+
				"to. Give the folder and its files to the user who runs Latchkey, with the right to write", path)
		}
	}
	return nil
}

// sqliteFiles are the database at path and the files that SQLite keeps beside it.
func sqliteFiles(path string) []string { return []string{path, path + "-wal", path + "-shm"} }

const setAsideMark = ".damaged-"

// SetSQLiteAside gives the database's files another name, under which they still belong together. Nothing
// may have them open. undo puts them back, in place of any database that was made meanwhile.
func SetSQLiteAside(dir string, now time.Time) (setAside string, undo func() error, err error) {
	path := filepath.Join(dir, SQLiteFile)
	setAside = path + setAsideMark + now.Format("20060102-150405.000")
	undo = func() error {
		for _, file := range sqliteFiles(path) {
			_ = os.Remove(file) // one that stays is replaced
		}
		return renameSQLite(setAside, path)
	}
	if err := renameSQLite(path, setAside); err != nil {
		return "", nil, errors.Join(err, renameSQLite(setAside, path))
	}
	return setAside, undo, nil
}

func renameSQLite(from, to string) error {
	for i, file := range sqliteFiles(from) {
		if err := os.Rename(file, sqliteFiles(to)[i]); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// SQLiteRemains returns a file that an earlier database has left in dir, or "". That is a -wal file without
// its database, or a database that was set aside.
func SQLiteRemains(dir string) string {
	if HasStrayJournal(dir) {
		return filepath.Join(dir, SQLiteFile+"-wal")
	}
	entries, _ := os.ReadDir(dir) // opening the database says what is wrong with the folder
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), SQLiteFile+setAsideMark) {
			return filepath.Join(dir, entry.Name())
		}
	}
	return ""
}

// HasStrayJournal reports whether there is a -wal file with content, beside a database that is missing or empty.
func HasStrayJournal(dir string) bool {
	hasContent := func(name string) bool {
		info, err := os.Stat(filepath.Join(dir, name))
		return err == nil && info.Size() > 0
	}
	// In this order, because a first start in another process writes the database before its journal.
	return hasContent(SQLiteFile+"-wal") && !hasContent(SQLiteFile)
}

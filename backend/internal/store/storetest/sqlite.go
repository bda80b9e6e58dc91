package storetest

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"sync"
	"testing"
)

// migratedSQLite is the file that the first call of MigratedDir made.
var migratedSQLite struct {
	sync.Mutex
	name    string
	content []byte
}

// MigratedDir is MigratedURL for SQLite: it returns a data folder, and open is store.OpenSQLite.
func MigratedDir[DB io.Closer](t testing.TB, open func(context.Context, string) (DB, error)) string {
	t.Helper()
	dir, file := t.TempDir(), &migratedSQLite
	file.Lock()
	defer file.Unlock()
	if file.content != nil {
		must(t, os.WriteFile(filepath.Join(dir, file.name), file.content, 0o600))
		return dir
	}
	db, err := open(t.Context(), dir)
	must(t, err)
	must(t, db.Close()) // which leaves one file
	entries, err := os.ReadDir(dir)
	must(t, err)
	file.name = entries[0].Name()
	file.content, err = os.ReadFile(filepath.Join(dir, file.name))
	must(t, err)
	return dir
}

package store

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/jmoiron/sqlx"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// SQLiteFile is the database's name inside the data folder.
const SQLiteFile = "latchkey.db"

// A transaction takes the write lock at once, so it never fails halfway for want of it.
const sqliteOptions = "_txlock=immediate&_pragma=busy_timeout(5000)&_pragma=foreign_keys(1)"

// OpenSQLite is CreateSQLite and Migrate.
func OpenSQLite(ctx context.Context, dir string) (*Store, error) {
	s, err := CreateSQLite(dir)
	if err != nil {
		return nil, err
	}
	return migrated(ctx, s)
}

// CreateSQLite opens the database in dir as it is. If either is missing, it makes them for the owner's eyes only.
func CreateSQLite(dir string) (*Store, error) {
	// SQLite gives its journal the mode and the owner of this file.
	if err := CreatePrivate(filepath.Join(dir, SQLiteFile)); err != nil {
		return nil, fmt.Errorf("DATA_DIR must be a folder that this user can write to: %w", err)
	}
	return ConnectSQLite(dir)
}

// ConnectSQLite opens the database in dir as it is, or fails with ErrNoDatabase.
func ConnectSQLite(dir string) (*Store, error) {
	path, err := filepath.Abs(filepath.Join(dir, SQLiteFile))
	if err == nil {
		_, err = os.Stat(path)
	}
	if errors.Is(err, os.ErrNotExist) {
		return nil, ErrNoDatabase
	} else if err != nil {
		return nil, fmt.Errorf("DATA_DIR must be a folder that this user can write to: %w", err)
	}
	_, _ = sqlite.Fdatasync(true) // as durable, and spares each commit the file's timestamps; not every system has it
	file := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	dsn := file.String() + "?" + sqliteOptions
	writer, writerErr := openSQLitePool(dsn+"&_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)", 1)
	readers, readersErr := openSQLitePool(dsn+"&_pragma=query_only(1)", min(max(2, runtime.GOMAXPROCS(0)), 8))
	if err := errors.Join(writerErr, readersErr); err != nil {
		return nil, err
	}
	return newStore(readers, writer, writer.DB), nil
}

// OpenMemory opens a SQLite database that lasts until Close.
func OpenMemory(ctx context.Context) (*Store, error) {
	only, err := openSQLitePool(":memory:?"+sqliteOptions, 1)
	if err != nil {
		return nil, err
	}
	return migrated(ctx, newStore(only, only, only.DB))
}

// openScratch opens an empty database with the tables of the given schema. SQLite
// moves it to a nameless temporary file if it outgrows the cache.
func openScratch(ctx context.Context, schema int64) (*Store, error) {
	only, err := openSQLitePool("file:?"+sqliteOptions, 1)
	if err != nil {
		return nil, err
	}
	s := newStore(only, only, only.DB)
	migrator, err := s.migrator()
	if err == nil {
		_, err = migrator.UpTo(ctx, schema)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func openSQLitePool(dsn string, connections int) (*pool, error) {
	db, err := sqlx.Open("sqlite", dsn)
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(connections)
	db.SetMaxIdleConns(connections)
	return &pool{DB: db}, nil
}

// isDiskFull also knows the error of a first read, for which SQLite must make its index of the journal.
func isDiskFull(err error) bool {
	e, ok := errors.AsType[*sqlite.Error](err)
	return ok && (e.Code() == sqlite3.SQLITE_FULL || e.Code() == sqlite3.SQLITE_IOERR_SHMSIZE)
}

func isBusy(err error) bool {
	e, ok := errors.AsType[*sqlite.Error](err)
	return ok && e.Code() == sqlite3.SQLITE_BUSY
}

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

// A commit writes whole pages, and each token touches three, so a new file gets pages of half the usual size.
// That must come before the journal mode, and the driver runs _journal_mode after every _pragma.
// The size limit cuts back a -wal file that has grown during a long read.
const writerOptions = "&_pragma=page_size(2048)&_journal_mode=WAL&_pragma=synchronous(FULL)" +
	"&_pragma=journal_size_limit(8388608)"

const readerOptions = "&_pragma=query_only(1)"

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
	if err := CheckWritable(dir); err != nil {
		return nil, err
	}
	// SQLite gives its journal the mode and the owner of this file.
	if err := CreatePrivate(filepath.Join(dir, SQLiteFile)); err != nil {
		return nil, fmt.Errorf("DATA_DIR must be a folder that this user can write to: %w", err)
	}
	return connectSQLite(dir)
}

// ConnectSQLite opens the database in dir as it is, or fails with ErrNoDatabase.
// It does not open an empty file, because SQLite would delete the -wal file beside it.
func ConnectSQLite(dir string) (*Store, error) {
	info, err := os.Stat(filepath.Join(dir, SQLiteFile))
	if errors.Is(err, os.ErrNotExist) || err == nil && info.Size() == 0 {
		return nil, ErrNoDatabase
	} else if err != nil {
		return nil, fmt.Errorf("DATA_DIR must be a folder that this user can write to: %w", err)
	}
	return connectSQLite(dir)
}

func connectSQLite(dir string) (*Store, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	_, _ = sqlite.Fdatasync(true) // as durable, and spares each commit the file's timestamps; not every system has it
	writer, writerErr := openSQLitePool(sqliteDSN(dir)+writerOptions, 1)
	readers, readersErr := openSQLitePool(sqliteDSN(dir)+readerOptions, min(max(2, runtime.GOMAXPROCS(0)), 8))
	if err := errors.Join(writerErr, readersErr); err != nil {
		return nil, err
	}
	s := newStore(readers, writer, writer.DB)
	s.dir = dir
	return s, nil
}

func sqliteDSN(absoluteDir string) string {
	path := filepath.ToSlash(filepath.Join(absoluteDir, SQLiteFile))
	file := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(path, "/")}
	return file.String() + "?" + sqliteOptions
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

// primaryCode is SQLite's result code without its detail, or 0.
func primaryCode(err error) int { return sqliteCode(err) & 0xff }

// explainUnreadable names the cause for which the first read of the SQLite file has failed.
func (s *Store) explainUnreadable(err error) error {
	if isDiskFull(err) {
		return fmt.Errorf("the disk of DATA_DIR is full; make room, and %s will open as it is: %w", SQLiteFile, err)
	}
	if readOnly := s.CheckWritable(); readOnly != nil {
		return readOnly
	}
	switch {
	case errors.Is(err, ErrDamaged):
		return err
	case primaryCode(err) == sqlite3.SQLITE_ERROR: // a header or a table's definition that makes no sense
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return fmt.Errorf("%s in DATA_DIR cannot be read; check that it is a file that this user may read, and that "+
		"its disk works: %w", SQLiteFile, err)
}

// CheckWritable is the function of that name for this database's folder, if it has one.
func (s *Store) CheckWritable() error {
	if s.dir == "" {
		return nil
	}
	return CheckWritable(s.dir)
}

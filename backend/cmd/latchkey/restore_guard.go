package main

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/store"
)

// A server that outlived a restore would sign with keys that are gone. On SQLite a lock keeps the two
// apart. PostgreSQL has no lock that lasts through a pooler, so each server also watches for a restore.
const (
	lockFile      = "latchkey.lock"
	watchInterval = 500 * time.Millisecond
)

// dataLock is nil where there is nothing to lock, or no way to: opening the database then says what is wrong.
func dataLock(cfg *config.Config) *flock.Flock {
	path := filepath.Join(cfg.DataDir, lockFile)
	if cfg.Demo || cfg.PostgresDSN != "" || store.CreatePrivate(path) != nil {
		return nil
	}
	return flock.New(path)
}

// lockToServe waits for a restore that is under way, until ctx ends.
func lockToServe(ctx context.Context, cfg *config.Config) (unlock func()) {
	lock := dataLock(cfg)
	if lock == nil {
		return func() {}
	}
	if locked, err := lock.TryRLock(); err == nil && !locked {
		slog.Info("waiting for a restore to finish")
		_, _ = lock.TryRLockContext(ctx, watchInterval)
	}
	return func() { _ = lock.Close() }
}

func lockToRestore(cfg *config.Config) (unlock func(), err error) {
	lock := dataLock(cfg)
	if lock == nil {
		return func() {}, nil
	}
	if locked, err := lock.TryLock(); err == nil && !locked {
		return nil, errors.New("the server, a restore or a repair is running in this DATA_DIR; stop it first")
	}
	return func() { _ = lock.Close() }, nil
}

// restoreWatch remembers the database that the server started on.
type restoreWatch struct {
	db   *store.Store
	mark string
	path string
	// file is nil unless the database is SQLite's file at path.
	file fs.FileInfo
}

// newRestoreWatch must come before any key is read.
func newRestoreWatch(ctx context.Context, cfg *config.Config, db *store.Store) (w *restoreWatch, err error) {
	w = &restoreWatch{db: db, path: filepath.Join(cfg.DataDir, store.SQLiteFile)}
	if w.mark, err = db.RestoreMark(ctx); err == nil && !cfg.Demo && !db.Postgres() {
		w.file, err = os.Stat(w.path)
	}
	return w, err
}

// run returns why the server must stop, or nil once ctx ends.
func (w *restoreWatch) run(ctx context.Context) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(watchInterval):
		}
		if w.fileIsGone() {
			return errors.New(store.SQLiteFile + " was moved or replaced while the server ran; start it again")
		}
		if mark, err := w.db.RestoreMark(context.WithoutCancel(ctx)); err == nil && mark != w.mark {
			return errors.New("a backup was restored while the server ran; start it again")
		}
	}
}

func (w *restoreWatch) fileIsGone() bool {
	if w.file == nil {
		return false
	}
	present, err := os.Stat(w.path)
	return errors.Is(err, fs.ErrNotExist) || err == nil && !os.SameFile(w.file, present)
}

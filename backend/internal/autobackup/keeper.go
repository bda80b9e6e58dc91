// Package autobackup makes the backups that nobody asks for: one a day, and one before a migration.
package autobackup

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime/debug"
	"sync/atomic"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/store"
)

// retryAfter is the wait after a failure, whose usual causes take a person to mend.
const retryAfter = time.Hour

// Keeper makes the daily backups. All that it knows of earlier ones it reads from their folder.
type Keeper struct {
	cfg     *config.Config
	db      *store.Store
	now     func() time.Time
	failure atomic.Pointer[Failure]
}

// Failure is the last attempt, if it made no backup.
type Failure struct {
	At    time.Time `json:"at"`
	Cause string    `json:"cause"`
}

// Status is how the backups go.
type Status struct {
	// Folder is empty if none are made.
	Folder  string    `json:"folder"`
	Keep    int       `json:"keep"`
	LastAt  time.Time `json:"lastAt,omitzero"`
	Failure *Failure  `json:"failure,omitempty"`
}

// NewKeeper returns one that tells the date by now.
func NewKeeper(cfg *config.Config, db *store.Store, now func() time.Time) *Keeper {
	return &Keeper{cfg: cfg, db: db, now: now}
}

func enabled(cfg *config.Config) bool { return cfg.BackupDir != "" && !cfg.Demo }

// CheckSetting fails for a BACKUP_DIR that can never take a backup. One that is only full may come right.
func CheckSetting(cfg *config.Config) error {
	if !enabled(cfg) || !cfg.BackupDirIsChosen {
		return nil
	}
	if err := folder(cfg.BackupDir).probe(); err != nil && !isFull(err) {
		return fmt.Errorf("BACKUP_DIR must be a folder that this user can write to; or set BACKUP_KEEP=0: %w", err)
	}
	return nil
}

// Status reads the folder.
func (k *Keeper) Status() Status {
	status := Status{Keep: int(k.cfg.BackupKeep)}
	if !enabled(k.cfg) {
		return status
	}
	dir := folder(k.cfg.BackupDir)
	status.Folder, status.Failure = dir.absolute(), k.failure.Load()
	if files, _ := dir.list(k.now()); len(files) > 0 { // one that cannot be read fails the next backup
		status.LastAt = files[0].madeAt
	}
	return status
}

// MakeDue makes today's backup unless there is one. It fails as long as the last attempt has.
func (k *Keeper) MakeDue(ctx context.Context) error {
	if !enabled(k.cfg) {
		return nil
	}
	now, dir := k.now(), folder(k.cfg.BackupDir)
	if files, _ := dir.list(now); len(files) > 0 && files[0].date == dateOf(now) {
		k.failure.Store(nil) // another replica may have made it
		return nil
	}
	if last := k.failure.Load(); last != nil && now.Sub(last.At).Abs() < retryAfter {
		return errors.New(last.Cause)
	}
	defer debug.FreeOSMemory() // the server is otherwise so small that this would show for minutes
	contents, err := write(ctx, k.cfg, k.db, dir.daily(now), now, nil)
	if err != nil {
		if ctx.Err() == nil {
			k.failure.Store(&Failure{At: now, Cause: err.Error()})
		}
		return err
	}
	k.failure.Store(nil)
	// A server that has lost its database starts with an empty one, which must not displace the household.
	if contents.Users+contents.Clients > 0 {
		k.removeOld(dir, now)
	}
	return nil
}

func (k *Keeper) removeOld(dir folder, now time.Time) {
	files, err := dir.list(now)
	for _, old := range files[min(len(files), int(k.cfg.BackupKeep)):] {
		if removal := os.Remove(old.path); !errors.Is(removal, os.ErrNotExist) {
			err = errors.Join(err, removal)
		}
	}
	if err != nil {
		slog.Warn("an old backup could not be removed", "cause", err)
	}
}

var errMigrated = errors.New("another process has migrated the database meanwhile")

// BeforeMigration backs up a database that has an older schema. It removes no other backup,
// so that a migration which fails at every start does not wear them all away.
func BeforeMigration(ctx context.Context, cfg *config.Config, db *store.Store, now time.Time) error {
	schema, err := db.Schema(ctx)
	if err != nil || !enabled(cfg) || schema == 0 || schema == store.LatestSchema() {
		return err
	}
	if _, err := db.KeyCheck(ctx); err != nil { // without one, nothing was ever stored
		return store.IfMissing(err, nil)
	}
	unchanged := func() error {
		if present, err := db.Schema(ctx); err != nil || present == schema {
			return err
		}
		return errMigrated
	}
	_, err = write(ctx, cfg, db, folder(cfg.BackupDir).beforeMigration(now, schema), now, unchanged)
	if err != nil && !errors.Is(unchanged(), errMigrated) {
		return fmt.Errorf("the database must be upgraded, and the backup before that failed, so nothing was changed. "+
			"Mend that, choose another BACKUP_DIR, or go without by BACKUP_KEEP=0: %w", err)
	}
	return nil
}

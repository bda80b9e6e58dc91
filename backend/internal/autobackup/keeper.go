// Package autobackup makes the backups that nobody asks for: one a day, and one before a migration.
package autobackup

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/clock"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// retryAfter is the wait after a failure, whose usual causes take a person to mend.
const retryAfter = time.Hour

// Keeper makes the daily backups. All that it knows of earlier ones it reads from their folder.
type Keeper struct {
	cfg     *config.Config
	db      *store.Store
	clock   *clock.Clock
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
func NewKeeper(cfg *config.Config, db *store.Store, wall *clock.Clock, now func() time.Time) *Keeper {
	return &Keeper{cfg: cfg, db: db, clock: wall, now: now}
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
	if files, _ := dir.list(now); len(files) > 0 && files[0].date == activity.Date(now) {
		k.failure.Store(nil) // another replica may have made it
		return nil
	}
	if last := k.failure.Load(); last != nil && now.Sub(last.At).Abs() < retryAfter {
		return errors.New(last.Cause)
	}
	err := k.make(ctx, dir, now)
	if err == nil {
		k.failure.Store(nil)
	} else if ctx.Err() == nil {
		k.failure.Store(&Failure{At: now, Cause: err.Error()})
	}
	return err
}

func (k *Keeper) make(ctx context.Context, dir folder, now time.Time) error {
	empty, err := k.db.IsEmpty(ctx)
	if err != nil {
		return err
	}
	path := dir.daily(now)
	if empty {
		path = dir.ofEmptyDatabase()
		if _, absent := os.Stat(path); absent == nil {
			return nil
		}
	}
	key, err := keys.VerifiedKey(ctx, k.cfg, k.db)
	if errors.Is(err, keys.ErrWrongSealingKey) {
		return errors.New("the sealing key that the server started with is no longer in DATA_DIR. Put it back before " +
			"the server stops; the earlier backups hold it")
	} else if err != nil {
		return err
	}
	defer debug.FreeOSMemory() // the server is otherwise so small that this would show for minutes
	if err := write(ctx, k.cfg, k.db, key, path, now, nil); err != nil {
		return err
	}
	if !empty && k.clock.Leap().IsZero() {
		k.removeOld(dir, now)
	}
	return nil
}

// removeOld spares the way back to the earlier version: the last backup before a migration, and those that
// came straight before it, as an upgrade that was cut short makes one at each start.
func (k *Keeper) removeOld(dir folder, now time.Time) {
	files, err := dir.list(now)
	wayBack := slices.IndexFunc(files, func(f file) bool { return f.beforeMigration })
	doomed := []string{dir.ofEmptyDatabase()}
	for i, f := range files {
		if i == wayBack && f.beforeMigration {
			wayBack++
		} else if i >= int(k.cfg.BackupKeep) {
			doomed = append(doomed, f.path)
		}
	}
	for _, path := range doomed {
		if removal := os.Remove(path); !errors.Is(removal, os.ErrNotExist) {
			err = errors.Join(err, removal)
		}
	}
	if err != nil {
		slog.Warn("an old backup could not be removed", "cause", err)
	}
}

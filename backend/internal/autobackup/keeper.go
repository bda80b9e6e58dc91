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

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/clock"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

const (
	// retryAfter is the wait after a failure, whose usual causes take a person to mend.
	retryAfter = time.Hour
	// renewAfter is how old the day's backup must be before an edit has it made again.
	renewAfter = 10 * time.Minute
	// changesKeptFor is less than the time after which Activity forgets a change.
	changesKeptFor = 30 * 24 * time.Hour
)

// Keeper makes the daily backups. All that it knows of earlier ones it reads from their folder.
type Keeper struct {
	cfg     *config.Config
	db      *store.Store
	backups *household
	clock   *clock.Clock
	now     func() time.Time
	failure atomic.Pointer[Failure]
	ahead   atomic.Pointer[transfer.FileSummary]
}

// Failure is the last attempt, if it made no backup.
type Failure struct {
	At    time.Time `json:"at"`
	Cause string    `json:"cause"`
}

// Status is how the backups go.
type Status struct {
	// Folder is empty if none are made.
	Folder string `json:"folder"`
	Keep   int    `json:"keep"`
	// OnAnotherDisk means that the folder and the database are on different file systems.
	OnAnotherDisk bool      `json:"onAnotherDisk"`
	LastAt        time.Time `json:"lastAt,omitzero"`
	Failure       *Failure  `json:"failure,omitempty"`
	// LastChange is the latest that the last backup holds.
	LastChange store.Change `json:"-"`
	// Ahead is a backup that was newer than the database when the server started, or nil.
	Ahead *transfer.FileSummary `json:"-"`
}

// NewKeeper returns one that tells the date by now.
func NewKeeper(
	ctx context.Context, cfg *config.Config, db *store.Store, wall *clock.Clock, now func() time.Time,
) (*Keeper, error) {
	keyCheck, err := db.KeyCheck(ctx)
	if err != nil {
		return nil, err
	}
	backups := &household{folder: folder(cfg.BackupDir), db: db, keyCheck: keyCheck}
	return &Keeper{cfg: cfg, db: db, backups: backups, clock: wall, now: now}, nil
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
	status.Folder, status.Failure, status.Ahead = k.backups.absolute(), k.failure.Load(), k.ahead.Load()
	status.OnAnotherDisk = IsOnAnotherDisk(k.cfg, status.Folder)
	if _, last := k.backups.newest(k.now()); last != nil {
		status.LastAt, status.LastChange = last.MadeAt, last.LastChange
	}
	return status
}

// MakeDue makes today's backup unless there is one, and makes it again after edits. It fails as long as the last
// attempt has.
func (k *Keeper) MakeDue(ctx context.Context) error {
	if !enabled(k.cfg) {
		return nil
	}
	now := k.now()
	due, err := k.isDue(ctx, now)
	if err != nil {
		return err
	} else if !due {
		k.failure.Store(nil) // another replica may have made it
		return nil
	}
	if last := k.failure.Load(); last != nil && now.Sub(last.At).Abs() < retryAfter {
		return errors.New(last.Cause)
	}
	if err = k.make(ctx, now); err == nil {
		k.failure.Store(nil)
	} else if ctx.Err() == nil {
		k.failure.Store(&Failure{At: now, Cause: err.Error()})
	}
	return err
}

func (k *Keeper) isDue(ctx context.Context, now time.Time) (bool, error) {
	date, last := k.backups.newest(now)
	if last == nil {
		return true, nil
	}
	change, err := k.db.LastChange(ctx)
	if err != nil {
		return false, err
	}
	// A restore logs a change of its own, so only an older copy of the database, or a lost -wal file, ends up here.
	if last.LastChange.At.After(change.At) && now.Sub(last.LastChange.At) < changesKeptFor {
		if has, err := k.db.HasChange(ctx, last.LastChange); err == nil && !has && k.ahead.CompareAndSwap(nil, last) {
			slog.Warn("the database is older than its last backup. " + AheadAdvice(last))
		}
	}
	isOutdated := change.ID != last.LastChange.ID && now.Sub(last.MadeAt).Abs() >= renewAfter
	return date != activity.Date(now) || isOutdated, nil
}

// AheadAdvice says what to do about Status.Ahead.
func AheadAdvice(backup *transfer.FileSummary) string {
	return "The backup has changes that the database lacks. Perhaps an older copy of the database was put back, or its " +
		"-wal file was lost. To get the changes back, stop the server, and run `latchkey restore --force " +
		transfer.ShellPath(backup.Path) + "`."
}

func (k *Keeper) make(ctx context.Context, now time.Time) error {
	empty, err := k.db.IsEmpty(ctx)
	if err != nil {
		return err
	}
	name := dailyName(now)
	if empty {
		name = emptyName
		if _, absent := os.Stat(k.backups.ofEmptyDatabase()); absent == nil {
			return nil
		}
	}
	key, err := keys.VerifiedKey(ctx, k.cfg, k.db)
	if errors.Is(err, keys.ErrWrongSealingKey) {
		return k.keyIsGone(now)
	} else if err != nil {
		return err
	}
	defer debug.FreeOSMemory() // the server is otherwise so small that this would show for minutes
	if err := k.backups.write(ctx, key, name, now, nil); err != nil {
		return err
	}
	if !empty && k.clock.Leap().IsZero() {
		k.removeOld(ctx, now)
	}
	return nil
}

func (k *Keeper) keyIsGone(now time.Time) error {
	const gone = "the sealing key that the server started with is no longer in DATA_DIR. Put it back"
	if _, last := k.backups.newest(now); last != nil && last.HoldsKey {
		return errors.New(gone + " with `latchkey restore-key " + transfer.ShellPath(last.Path) + "`")
	}
	return errors.New(gone + " before the server stops")
}

// removeOld keeps this household's backups of the last BACKUP_KEEP days that have a whole one. It also spares the
// way back to the earlier version: the last backup before a migration, and those that came straight before it,
// as an upgrade that was cut short makes one at each start.
func (k *Keeper) removeOld(ctx context.Context, now time.Time) {
	var doomed []string
	if k.backups.own(k.backups.ofEmptyDatabase()) != nil {
		doomed = append(doomed, k.backups.ofEmptyDatabase())
	}
	keptDays, ahead := map[string]bool{}, k.ahead.Load()
	var inWayBack, pastWayBack bool
	for _, f := range k.backups.list(now) {
		summary := k.backups.ownWithAnyKey(ctx, f.path)
		if summary == nil {
			continue
		}
		pastWayBack = pastWayBack || inWayBack && !f.beforeMigration
		inWayBack = f.beforeMigration && !pastWayBack
		if len(keptDays) < int(k.cfg.BackupKeep) {
			if summary.Whole {
				keptDays[f.date] = true
			}
		} else if !keptDays[f.date] && !inWayBack && (ahead == nil || ahead.Path != f.path) {
			doomed = append(doomed, f.path)
		}
	}
	var err error
	for _, path := range doomed {
		if removal := os.Remove(path); !errors.Is(removal, os.ErrNotExist) {
			err = errors.Join(err, removal)
		}
	}
	if err != nil {
		slog.Warn("an old backup could not be removed", "cause", err)
	}
}

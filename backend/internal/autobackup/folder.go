package autobackup

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// ourName is that of the backups that count. Files of other programs, and the admin's own, are never touched.
var ourName = regexp.MustCompile(`^latchkey-auto-(\d{4}-\d\d-\d\d)(-schema\d+)?(-\d+)?\.backup$`)

const extension = ".backup"

type folder string

type file struct {
	path, date      string
	writtenAt       time.Time
	beforeMigration bool
}

func dailyName(now time.Time) string { return "latchkey-auto-" + activity.Date(now) }

func migrationName(now time.Time, schema int64) string {
	return fmt.Sprint(dailyName(now), "-schema", schema)
}

// ofEmptyDatabase shows that the folder works, and counts for nothing: the household may be set up a minute
// later, or its database may have been lost.
func (f folder) ofEmptyDatabase() string { return filepath.Join(string(f), emptyName+extension) }

const emptyName = "latchkey-auto-empty"

func (f folder) absolute() string {
	path, _ := filepath.Abs(string(f))
	return cmp.Or(path, string(f))
}

// list has the newest first. It leaves out any that is dated after now, as one of the two clocks was wrong.
func (f folder) list(now time.Time) (files []file) {
	entries, _ := os.ReadDir(string(f)) // a folder that cannot be read fails the next backup
	for _, entry := range entries {
		name := ourName.FindStringSubmatch(entry.Name())
		if name == nil || name[1] > activity.Date(now) {
			continue
		}
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
			files = append(files, file{filepath.Join(string(f), entry.Name()), name[1], info.ModTime(), name[2] != ""})
		}
	}
	slices.SortFunc(files, func(a, b file) int {
		return cmp.Or(cmp.Compare(b.date, a.date), b.writtenAt.Compare(a.writtenAt))
	})
	return files
}

// prepare makes the folder, and removes what a server left that was killed in the middle of a backup.
func (f folder) prepare() error {
	if err := store.MakeDataFolder(string(f)); err != nil {
		return err
	}
	entries, err := os.ReadDir(string(f))
	for _, entry := range entries {
		isDraft, _ := filepath.Match(keys.DraftName, entry.Name())
		if info, err := entry.Info(); isDraft && err == nil && time.Since(info.ModTime()).Abs() > time.Hour {
			_ = os.Remove(filepath.Join(string(f), entry.Name())) // it is tried again tomorrow
		}
	}
	return err
}

func (f folder) probe() error {
	if err := f.prepare(); err != nil {
		return err
	}
	trial, err := os.CreateTemp(string(f), keys.DraftName)
	if err != nil {
		return err
	}
	return errors.Join(trial.Close(), os.Remove(trial.Name()))
}

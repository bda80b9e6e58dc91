// Package recovery notices a damaged or missing database and a lost sealing key, and finds the remedy that loses least.
package recovery

import (
	"bytes"
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

const timeInWords = "2 January 2006 15:04 MST"

// backupFolders includes the default folder, because BACKUP_DIR may have been set, or backups turned off, only lately.
func backupFolders(cfg *config.Config) (folders []string) {
	for _, dir := range []string{cfg.BackupDir, filepath.Join(cfg.DataDir, "backups"), cfg.DataDir} {
		if absolute, err := filepath.Abs(dir); dir != "" && err == nil && !slices.Contains(folders, absolute) {
			folders = append(folders, absolute)
		}
	}
	return folders
}

// findBackups lists the backups of any name and of any household, the newest first. Those that are
// dated in the future come last, because a wrong clock has dated them.
func findBackups(cfg *config.Config) (backups []*transfer.FileSummary) {
	for _, dir := range backupFolders(cfg) {
		entries, _ := os.ReadDir(dir) // a folder that is not there has none
		for _, entry := range entries {
			path := filepath.Join(dir, entry.Name())
			// Closing one of SQLite's files would drop this process's locks on it.
			isSQLite := strings.HasPrefix(entry.Name(), store.SQLiteFile)
			isDraft, _ := filepath.Match(keys.DraftName, entry.Name())
			if info, err := os.Stat(path); isSQLite || isDraft || err != nil || !info.Mode().IsRegular() {
				continue
			}
			if summary, err := transfer.Summarize(path); err == nil {
				backups = append(backups, summary)
			}
		}
	}
	tomorrow := time.Now().AddDate(0, 0, 1)
	believed := func(b *transfer.FileSummary) time.Time {
		if b.MadeAt.After(tomorrow) {
			return time.Time{}
		}
		return b.MadeAt
	}
	slices.SortStableFunc(backups, func(a, b *transfer.FileSummary) int {
		return cmp.Or(believed(b).Compare(believed(a)), b.MadeAt.Compare(a.MadeAt), b.LastChange.At.Compare(a.LastChange.At))
	})
	return backups
}

// goodBackup has passed a trial restore.
type goodBackup struct {
	*transfer.FileSummary
	staged *transfer.Staged
	// hasKeyAtHand is true if it was sealed with the key that the settings lead to.
	hasKeyAtHand bool
}

// newestGood returns nil if no backup with users or clients can be restored. It prefers those with the database's
// key check, which may be nil, and then those of the key at hand. The caller must close the result's staged.
func newestGood(ctx context.Context, cfg *config.Config, backups []*transfer.FileSummary, keyCheck []byte) *goodBackup {
	key, _ := keys.FindSealingKey(cfg) // a key that cannot be read opens nothing
	distance := func(b *transfer.FileSummary) int {
		return slices.Index([]bool{keyCheck != nil && bytes.Equal(b.KeyCheck, keyCheck), key.Opens(b.KeyCheck), true}, true)
	}
	for _, backup := range slices.SortedStableFunc(slices.Values(backups), func(a, b *transfer.FileSummary) int {
		return cmp.Compare(distance(a), distance(b))
	}) {
		if !backup.Whole || backup.IsOfEmptyDatabase() {
			continue
		}
		if staged, err := transfer.StageGood(ctx, backup, key); err == nil {
			return &goodBackup{backup, staged, key.Opens(backup.KeyCheck)}
		}
	}
	return nil
}

// describe is one or two sentences.
func (b *goodBackup) describe() string {
	text := "The newest good backup is from " + b.MadeAt.Local().Format(timeInWords) + ", and holds " + b.Records() + "."
	switch {
	case b.hasKeyAtHand:
		return text
	case b.HoldsKey:
		return text + " Its sealing key is not the one at hand, so make sure that the backup is this household's."
	}
	return text + " It needs OAUTH2_CLIENT_SECRET_AES_KEY as that setting was then."
}

func folderList(cfg *config.Config) string { return strings.Join(backupFolders(cfg), " or ") }

// noGoodBackup is a sentence.
func noGoodBackup(cfg *config.Config) string {
	return "No good backup was found for this household in " + folderList(cfg) + "."
}

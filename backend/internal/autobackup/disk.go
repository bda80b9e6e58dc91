package autobackup

import (
	"path/filepath"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/store"
)

// IsOnAnotherDisk is true only if path is known to be on another file system than the database. Where
// PostgreSQL keeps its files is not known, so DATA_DIR stands in for it, or the nearest folder above that exists.
func IsOnAnotherDisk(cfg *config.Config, path string) bool {
	path, _ = filepath.Abs(path)
	home, _ := filepath.Abs(filepath.Join(cfg.DataDir, store.SQLiteFile))
	for ; ; home = filepath.Dir(home) {
		if same, err := onSameFileSystem(home, path); err == nil || home == filepath.Dir(home) {
			return err == nil && !same
		}
	}
}

package autobackup

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

var errMigrated = errors.New("another process has migrated the database meanwhile")

// BeforeMigration backs up a database that has an older schema, and fails if it must not be migrated.
// It removes no other backup, so that a migration which fails at every start does not wear them all away.
func BeforeMigration(ctx context.Context, cfg *config.Config, db *store.Store, keyMayBeLost bool, now time.Time) error {
	schema, err := db.Schema(ctx)
	if err != nil || schema == 0 || schema == store.LatestSchema() {
		return err
	}
	key, err := keys.VerifiedKey(ctx, cfg, db)
	if goesWithoutKey := keyMayBeLost && errors.Is(err, keys.ErrWrongSealingKey); err != nil && !goesWithoutKey {
		return store.IfMissing(err, nil) // a database without a key has never held anything
	}
	slog.Info("upgrading the database", "from", schema, "to", store.LatestSchema(), "backup", enabled(cfg))
	if !enabled(cfg) {
		return db.CheckIntegrity(ctx) // as a backup does: a migration would copy the damage into new tables
	}
	keyCheck, err := db.KeyCheck(ctx)
	if err != nil {
		return err
	}
	unchanged := func() error {
		if present, err := db.Schema(ctx); err != nil || present == schema {
			return err
		}
		return errMigrated
	}
	backups := &household{folder: folder(cfg.BackupDir), db: db, keyCheck: keyCheck}
	err = backups.write(ctx, key, migrationName(now, schema), now, unchanged)
	if errors.Is(err, store.ErrDamaged) {
		return err
	} else if err != nil && !errors.Is(unchanged(), errMigrated) {
		return fmt.Errorf("the database must be upgraded, and the backup before that failed, so nothing was changed. "+
			"Fix that, choose another BACKUP_DIR, or set BACKUP_KEEP=0 to upgrade without a backup: %w", err)
	}
	return nil
}

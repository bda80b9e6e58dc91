package recovery

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

// Stage is how far a database has come.
type Stage int

// A first start creates the tables, then generates the key, and then seals the database with it.
const (
	NoTables Stage = iota
	Unsealed
	NoRecords
	InUse
)

// StageOf takes nil for a SQLite file that is missing or empty.
func StageOf(ctx context.Context, db *store.Store) (Stage, error) {
	if db == nil {
		return NoTables, nil
	}
	if schema, err := db.Schema(ctx); err != nil || schema == 0 {
		return NoTables, err
	}
	// The records are read first, because another process may be sealing and filling the database right now.
	empty, emptyErr := db.IsEmpty(ctx)
	_, err := db.KeyCheck(ctx)
	unsealed := errors.Is(err, store.ErrNotFound)
	switch err := errors.Join(emptyErr, store.IfMissing(err, nil)); {
	case err != nil:
		return NoTables, err
	case unsealed && empty:
		return Unsealed, nil
	case unsealed:
		return NoTables, fmt.Errorf("%w: its check of the sealing key is lost", store.ErrDamaged)
	case empty:
		return NoRecords, nil
	}
	return InUse, nil
}

// OpenHousehold connects, and fails if the database is missing or empty although a household has been here.
// It returns nil for a SQLite file that may now be created.
func OpenHousehold(
	ctx context.Context, cfg *config.Config, connect func() (*store.Store, error),
) (*store.Store, error) {
	// The key is looked for first. If another process is starting a household, its tables are there before its key.
	keyFile := generatedKey(cfg)
	db, err := connect()
	if err != nil && !errors.Is(err, store.ErrNoDatabase) {
		return nil, err
	}
	if err := requireHousehold(ctx, cfg, db, keyFile); err != nil {
		if db != nil {
			err = errors.Join(err, db.Close())
		}
		return nil, err
	}
	return db, nil
}

// generatedKey is the path of sealing.key, or "" unless an earlier start has left it.
func generatedKey(cfg *config.Config) string {
	path := filepath.Join(cfg.DataDir, keys.SealingKeyFile)
	text, _ := keys.ReadKeyFile(path) // the start says later why it cannot be read
	if isTheSettingsFile := cfg.SealingKeyIsFromFile && text == cfg.OwnKey(); text == "" || isTheSettingsFile {
		return ""
	}
	return path
}

func requireHousehold(ctx context.Context, cfg *config.Config, db *store.Store, keyFile string) error {
	stage, err := StageOf(ctx, db)
	if err != nil || stage == InUse {
		return err
	}
	if stage == NoRecords {
		if schema, err := db.Schema(ctx); err != nil {
			return err
		} else if schema >= firstSchemaWithSettings {
			if onPurpose, err := db.StartedAnew(ctx); onPurpose || err != nil {
				return err
			}
		}
	}
	backups := slices.DeleteFunc(findBackups(cfg), (*transfer.FileSummary).IsOfEmptyDatabase)
	trace := store.SQLiteRemains(cfg.DataDir)
	switch {
	case len(backups) > 0:
		trace = backups[0].Path
	case stage == NoTables && keyFile != "":
		trace = keyFile
	case stage == NoTables && hasUnusedSQLiteFile(cfg):
		trace = filepath.Join(cfg.DataDir, store.SQLiteFile)
	case trace == "":
		return nil
	}
	missing := filepath.Join(cfg.DataDir, store.SQLiteFile) + " is missing or empty"
	if cfg.PostgresDSN != "" {
		missing = "the database " + store.DescribePostgres(cfg.PostgresDSN) + " is empty"
	}
	return fmt.Errorf("%s, but %s shows that a household was here, so nothing was changed.\n%s\n"+
		"To start with an empty household on purpose, run `latchkey new-household`. That deletes no backup",
		missing, trace, howToGetItBack(ctx, cfg, backups))
}

const firstSchemaWithSettings = 3

func hasUnusedSQLiteFile(cfg *config.Config) bool {
	info, err := os.Stat(filepath.Join(cfg.DataDir, store.SQLiteFile))
	return cfg.PostgresDSN != "" && err == nil && info.Size() > 0
}

// howToGetItBack starts with the database itself, which is newer than any backup.
func howToGetItBack(ctx context.Context, cfg *config.Config, backups []*transfer.FileSummary) string {
	text := "If you still have the database, put it back with its -wal file. If it is in PostgreSQL, set DATABASE_URL.\n"
	if hasUnusedSQLiteFile(cfg) {
		text = filepath.Join(cfg.DataDir, store.SQLiteFile) + " is not in use. If your household is still in that file, " +
			"leave out DATABASE_URL and DATABASE_URL_FILE, or move the household by backup and restore.\n" +
			"If the household has already moved to PostgreSQL, that file is out of date. Check the database's name in the " +
			"settings, or else use a backup.\n"
	} else if cfg.PostgresDSN != "" {
		text = "If the household is in another PostgreSQL database, name that database in the settings.\n"
	}
	backup := newestGood(ctx, cfg, backups, nil)
	if backup == nil {
		return text + noGoodBackup(cfg) + " If you have a backup elsewhere, give it to the command restore."
	}
	defer backup.staged.Close()
	return text + backup.describe() + " To restore it, run `latchkey restore " + transfer.ShellPath(backup.Path) + "`."
}

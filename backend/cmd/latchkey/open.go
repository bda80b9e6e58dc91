package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"latchkey/backend/internal/autobackup"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/store"
)

// commandTimeout is how long a command other than serve waits for PostgreSQL to come up.
const commandTimeout = 10 * time.Second

// openToServe creates and migrates the database, and waits for it until ctx ends.
func openToServe(ctx context.Context, cfg *config.Config) (*store.Store, error) {
	if cfg.Demo {
		return store.OpenMemory(ctx)
	}
	db, err := openHousehold(ctx, cfg, func() (*store.Store, error) { return connectUntilDone(ctx, cfg) })
	if err == nil {
		announceIfEmpty(ctx, cfg, db)
	}
	return db, err
}

// announceIfEmpty is for the household that is lost without a trace. That is likeliest on PostgreSQL with the key in
// a setting, where Latchkey writes no file. Elsewhere an empty database nearly always means a first start.
func announceIfEmpty(ctx context.Context, cfg *config.Config, db *store.Store) {
	if empty, err := db.IsEmpty(ctx); !empty || err != nil {
		return
	}
	level := slog.LevelInfo
	if cfg.PostgresDSN != "" && cfg.OwnKey() != "" {
		level = slog.LevelWarn
	}
	slog.Log(ctx, level, "this is a new, empty household. If you had a household before, stop the server. Then check "+
		"DATABASE_URL, DATA_DIR and its disk, or restore a backup", "database", describeDatabase(cfg))
}

// openHousehold creates and migrates the database, but never in the place of a household that has gone missing.
func openHousehold(
	ctx context.Context, cfg *config.Config, connect func() (*store.Store, error),
) (*store.Store, error) {
	db, err := recovery.OpenHousehold(ctx, cfg, connect)
	if err == nil && db == nil {
		db, err = store.CreateSQLite(cfg.DataDir)
	}
	if err != nil {
		return nil, err
	}
	return upgrade(ctx, cfg, db, needsKey)
}

// keyNeed says whether a command stops, before it migrates, at a database that was sealed with another key.
type keyNeed bool

const needsKey, replacesKey keyNeed = true, false

// upgrade migrates a database, after a backup if it holds anything. It closes db if it fails.
func upgrade(ctx context.Context, cfg *config.Config, db *store.Store, need keyNeed) (*store.Store, error) {
	return closeOnError(db, db.Migrate(ctx, func() error {
		return autobackup.BeforeMigration(ctx, cfg, db, need == replacesKey, time.Now())
	}))
}

func describeDatabase(cfg *config.Config) string {
	switch {
	case cfg.Demo:
		return "memory"
	case cfg.PostgresDSN != "":
		return store.DescribePostgres(cfg.PostgresDSN)
	}
	return store.DescribeSQLite(cfg.DataDir)
}

// openToFill creates and migrates the database for a command that is meant to take a lost household's place.
func openToFill(ctx context.Context, cfg *config.Config, need keyNeed) (*store.Store, error) {
	db, err := connect(ctx, cfg)
	if errors.Is(err, store.ErrNoDatabase) {
		if store.HasStrayJournal(cfg.DataDir) { // SQLite would delete it, and it may hold what no backup has
			if _, _, err := store.SetSQLiteAside(cfg.DataDir, time.Now()); err != nil {
				return nil, err
			}
		}
		db, err = store.CreateSQLite(cfg.DataDir)
	}
	if err != nil {
		return nil, err
	}
	return upgrade(ctx, cfg, db, need)
}

// openExisting neither creates nor migrates, so that a command run in the wrong folder
// fails, with store.ErrNoDatabase, instead of working on an empty database.
func openExisting(ctx context.Context, cfg *config.Config) (*store.Store, error) {
	place, _ := filepath.Abs(cfg.DataDir)
	if cfg.PostgresDSN != "" {
		place = "that PostgreSQL database"
	}
	missing := fmt.Errorf("%w in %s; run this in the server's folder, with the server's settings", store.ErrNoDatabase,
		place)
	db, err := recovery.OpenHousehold(ctx, cfg, connector(ctx, cfg))
	if err != nil {
		return nil, err
	} else if db == nil {
		return nil, missing
	}
	stage, err := recovery.StageOf(ctx, db)
	if err == nil && stage <= recovery.Unsealed {
		err = missing
	}
	return closeOnError(db, err)
}

// hasDatabase is true unless it is certain that there is none.
func hasDatabase(ctx context.Context, cfg *config.Config) bool {
	db, err := openExisting(ctx, cfg)
	if err == nil {
		_ = db.Close() // nothing was written
	}
	return !errors.Is(err, store.ErrNoDatabase)
}

// openToChange is openExisting for a command that writes, and so needs the latest schema.
func openToChange(ctx context.Context, cfg *config.Config, need keyNeed) (*store.Store, error) {
	db, err := openExisting(ctx, cfg)
	if err != nil {
		return nil, err
	}
	return upgrade(ctx, cfg, db, need)
}

func connect(ctx context.Context, cfg *config.Config) (*store.Store, error) {
	ctx, cancel := context.WithTimeout(ctx, commandTimeout)
	defer cancel()
	return connectUntilDone(ctx, cfg)
}

func connector(ctx context.Context, cfg *config.Config) func() (*store.Store, error) {
	return func() (*store.Store, error) { return connect(ctx, cfg) }
}

func connectUntilDone(ctx context.Context, cfg *config.Config) (*store.Store, error) {
	if cfg.PostgresDSN == "" {
		return store.ConnectSQLite(cfg.DataDir)
	}
	return store.ConnectPostgres(ctx, cfg.PostgresDSN)
}

func closeOnError(db *store.Store, err error) (*store.Store, error) {
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return db, nil
}

// warnOfOtherDatabase is for a start that has found no admin, and so may have been pointed away from the household.
func warnOfOtherDatabase(cfg *config.Config) {
	file := filepath.Join(cfg.DataDir, store.SQLiteFile)
	if _, err := os.Stat(file); err == nil && cfg.PostgresDSN != "" && !cfg.Demo {
		slog.Warn("PostgreSQL has no admin, and " + file + " is not in use. If your household is in that file, leave out " +
			"DATABASE_URL and DATABASE_URL_FILE, or move it by backup and restore")
	}
}

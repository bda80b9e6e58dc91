package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

type repairCommand struct{}

func (repairCommand) Run(ctx context.Context, cfg *config.Config) error {
	if cfg.PostgresDSN != "" {
		return errors.New("this command is for SQLite; on PostgreSQL, use REINDEX DATABASE or restore a backup")
	}
	if err := checkByBackup(ctx, cfg); err == nil {
		fmt.Println("The database is not damaged. Nothing was changed.")
		return nil
	} else if !errors.Is(err, store.ErrDamaged) {
		return err
	}
	unlock, err := lockToRestore(cfg)
	if err != nil {
		return fmt.Errorf("nothing was repaired: %w", err)
	}
	defer unlock()
	staged, err := stageRepair(ctx, cfg)
	if err != nil {
		return fmt.Errorf("nothing was repaired: %w", err)
	}
	defer staged.Close()
	damaged, err := replaceDamaged(cfg, func() error {
		_, err := fill(ctx, cfg, staged, false)
		return err
	})
	if err != nil {
		return fmt.Errorf("nothing was repaired: %w", err)
	}
	fmt.Printf("The database was rebuilt, with %s. %s\nThe damaged database is kept as %s.\n", staged.Records(),
		staged.Losses(), damaged)
	return nil
}

// checkByBackup makes a backup and throws it away, as no check of the database is more thorough.
func checkByBackup(ctx context.Context, cfg *config.Config) error {
	if err := examineSQLite(ctx, cfg); err != nil { // first, because damage can make any other step fail in any way
		return err
	}
	db, err := openExisting(ctx, cfg)
	if err != nil {
		return err
	}
	defer db.Close()
	key, err := keys.VerifiedKey(ctx, cfg, db)
	if err != nil {
		return err
	}
	contents, err := transfer.WriteBackup(ctx, db, key, io.Discard, time.Now())
	if err == nil && len(contents.LeftOut) > 0 { // a server runs with such rows, but a migration can fail on them
		return store.ErrDamaged
	}
	return err
}

func stageRepair(ctx context.Context, cfg *config.Config) (*transfer.Staged, error) {
	db, err := store.ConnectSQLite(cfg.DataDir)
	if err != nil {
		return nil, err
	}
	defer db.Close()
	return recovery.StageRepair(ctx, cfg, db, time.Now())
}

// replaceDamaged sets the SQLite database aside for create to make a new one, and puts it back if that fails.
func replaceDamaged(cfg *config.Config, create func() error) (setAside string, err error) {
	if err := store.CheckWritable(cfg.DataDir); err != nil {
		return "", err
	}
	setAside, undo, err := store.SetSQLiteAside(cfg.DataDir, time.Now())
	if err != nil {
		return "", err
	}
	if err := create(); err != nil {
		return "", errors.Join(err, undo())
	}
	return setAside, nil
}

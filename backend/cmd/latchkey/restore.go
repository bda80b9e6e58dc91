package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/mattn/go-isatty"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

type restoreCommand struct {
	File        string `arg:"" help:"A file that backup wrote, or - for standard input."`
	Check       bool   `help:"Only check that it can be restored. The server may be running."`
	Force       bool   `help:"Replace a database that has users or clients, or is damaged."`
	KeepSignIns bool   `help:"For a move: bring back sessions, tokens and links, also those revoked since."`
	KeyIsLost   bool   `help:"Restore without the backup's sealing key, dropping what reset-key drops."`
}

func (c restoreCommand) Run(ctx context.Context, cfg *config.Config) error {
	staged, err := c.stage(ctx, cfg)
	if err != nil {
		// Not wrapped: a fault of the backup must not be taken for one of the database.
		return errors.New("nothing was restored: " + err.Error())
	}
	defer staged.Close()
	madeAt := staged.MadeAt.Local().Format(timeInWords)
	if c.Check {
		fmt.Printf("The backup is whole and can be restored. It holds %s as they were on %s. Nothing was changed.\n%s",
			staged.Records(), madeAt, describeLeftOut(&staged.Contents))
		return nil
	}
	unlock, err := lockToRestore(cfg)
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	defer unlock()
	var setAside, damaged string
	restore := func() (err error) {
		setAside, err = fill(ctx, cfg, staged, c.Force)
		return err
	}
	if err = examineSQLite(ctx, cfg); err == nil {
		err = restore()
	}
	if errors.Is(err, store.ErrDamaged) && c.Force && cfg.PostgresDSN == "" {
		damaged, err = replaceDamaged(cfg, restore)
	}
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	fmt.Printf("Restored %s as they were on %s.\n%s", staged.Records(), madeAt, describeLeftOut(&staged.Contents))
	fmt.Printf("The database is %s.\n", describeDatabase(cfg))
	if damaged != "" {
		fmt.Printf("The damaged database is kept as %s.\n", damaged)
	}
	if setAside != "" {
		fmt.Printf("The backup's sealing key is now in use. The one that was here is kept as %s.\n", setAside)
	}
	if staged.Lost != nil {
		fmt.Print(describeLoss(staged.Lost))
	} else if !c.KeepSignIns {
		fmt.Println("Sessions, tokens and links were left out, as some may have been revoked since; everyone " +
			"signs in again.\n" +
			"To keep them in a move, restore with --keep-sign-ins.")
	}
	return nil
}

// fill makes the database hold what is staged. setAside is the new name of a displaced key file.
func fill(ctx context.Context, cfg *config.Config, staged *transfer.Staged, force bool) (setAside string, err error) {
	db, err := openToFill(ctx, cfg, replacesKey)
	if err != nil {
		return "", err
	}
	defer db.Close()
	if setAside, err = staged.Restore(ctx, db, force); err == nil {
		// Or the age of the backup would be taken for a leap of the clock. If this fails, that passes by itself.
		_ = db.RaiseClockMarks(ctx, store.ClockMarks{TrustedAt: time.Now(), SeenAt: time.Now()})
	}
	return setAside, err
}

// examineSQLite fails with store.ErrDamaged if there is a SQLite database, and it is damaged.
func examineSQLite(ctx context.Context, cfg *config.Config) error {
	if cfg.PostgresDSN != "" {
		return nil
	}
	db, err := store.ConnectSQLite(cfg.DataDir)
	if errors.Is(err, store.ErrNoDatabase) {
		return nil
	} else if err != nil {
		return err
	}
	defer db.Close()
	return recovery.Examine(ctx, db, nil)
}

func (c restoreCommand) stage(ctx context.Context, cfg *config.Config) (staged *transfer.Staged, err error) {
	name, from := "standard input", os.Stdin
	if !namesStream(c.File, "/dev/stdin") {
		if from, err = os.Open(filepath.Clean(c.File)); err != nil {
			return nil, err
		}
		defer from.Close()
		name = c.File
	} else if isatty.IsTerminal(from.Fd()) {
		return nil, errors.New("standard input is a terminal; pipe the backup in, or name its file")
	}
	options := transfer.RestoreOptions{KeepSignIns: c.KeepSignIns, KeyIsLost: c.KeyIsLost}
	if staged, err = transfer.StageBackup(ctx, cfg, from, options, time.Now()); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return staged, nil
}

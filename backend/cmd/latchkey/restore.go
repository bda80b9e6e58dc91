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
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

type restoreCommand struct {
	File        string `arg:"" help:"A file that backup wrote, or - for standard input."`
	Check       bool   `help:"Only check that it can be restored. The server may be running."`
	Force       bool   `help:"Replace a database that has users or clients."`
	KeepSignIns bool   `help:"For a move: bring back sessions, tokens and links, also those revoked since."`
	KeyIsLost   bool   `help:"Restore without the backup's sealing key, dropping what reset-key drops."`
}

func (c restoreCommand) Run(ctx context.Context, cfg *config.Config) error {
	staged, err := c.stage(ctx, cfg)
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	defer staged.Close()
	if c.Check {
		fmt.Printf("The backup is whole and can be restored. It holds %s as they were on %s. Nothing was changed.\n",
			usersAndClients(staged.Users, staged.Clients), staged.MadeAt.Local().Format(timeInWords))
		return nil
	}
	unlock, err := lockToRestore(cfg)
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	defer unlock()
	db, err := openToFill(ctx, cfg, replacesKey)
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	defer db.Close()
	setAside, err := staged.Restore(ctx, db, c.Force)
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	// Or the age of the backup would be taken for a leap of the clock. If this fails, that passes by itself.
	_ = db.RaiseClockMarks(ctx, store.ClockMarks{TrustedAt: time.Now(), SeenAt: time.Now()})
	fmt.Printf("Restored %s as they were on %s.\n", usersAndClients(staged.Users, staged.Clients),
		staged.MadeAt.Local().Format(timeInWords))
	fmt.Printf("The database is %s.\n", describeDatabase(cfg))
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

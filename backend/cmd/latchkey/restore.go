package main

import (
	"context"
	"fmt"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/transfer"
)

type restoreCommand struct {
	File        string `arg:"" help:"A file that backup wrote."`
	Force       bool   `help:"Replace a database that has users or clients."`
	KeepSignIns bool   `help:"For a move: bring back sessions, tokens and links, also those revoked since."`
	KeyIsLost   bool   `help:"Restore without the backup's sealing key, dropping what reset-key drops."`
}

func (c restoreCommand) Run(ctx context.Context, cfg *config.Config) error {
	options := transfer.RestoreOptions{KeepSignIns: c.KeepSignIns, KeyIsLost: c.KeyIsLost}
	staged, err := transfer.StageBackup(ctx, cfg, c.File, options, time.Now())
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	defer staged.Close()
	db, err := openToFill(ctx, cfg)
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	defer db.Close()
	setAside, err := staged.Restore(ctx, db, c.Force)
	if err != nil {
		return fmt.Errorf("nothing was restored: %w", err)
	}
	fmt.Printf("Restored %s as they were on %s.\n", usersAndClients(staged.Users, staged.Clients),
		staged.MadeAt.Local().Format(timeInWords))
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

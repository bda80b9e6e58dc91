package main

import (
	"context"
	"fmt"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/transfer"
)

type backupCommand struct {
	File  string `arg:"" help:"The file to write."`
	Force bool   `help:"Replace an earlier backup of that name."`
}

func (c backupCommand) Run(ctx context.Context, cfg *config.Config) error {
	if err := transfer.CheckOverwrite(c.File, c.Force); err != nil {
		return err
	}
	db, err := openExisting(ctx, cfg)
	if err != nil {
		return err
	}
	defer db.Close()
	key, err := verifiedKey(ctx, cfg, db)
	if err != nil {
		return err
	}
	contents, err := transfer.Backup(ctx, db, key, c.File, c.Force, time.Now())
	if err != nil {
		return err
	}
	// For the editor's checklist. An older schema or a read-only database has no place for it, and the backup is good.
	_ = db.SetLastBackup(ctx, time.Now())
	fmt.Printf("Wrote %s, with %s.\n", c.File, usersAndClients(contents.Users, contents.Clients))
	if contents.HoldsKey {
		fmt.Println("It holds the sealing key, so whoever reads it can sign in as anyone. Keep it as safe as the server.")
	} else {
		fmt.Println("It does not hold the sealing key. Keep OAUTH2_CLIENT_SECRET_AES_KEY too: a restore needs it.")
	}
	return nil
}

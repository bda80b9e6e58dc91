package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/transfer"
)

type restoreKeyCommand struct {
	File string `arg:"" help:"A backup that holds the key, a copy of sealing.key, or - for standard input."`
}

func (c restoreKeyCommand) Run(ctx context.Context, cfg *config.Config) error {
	text, err := c.readKey() // before the database is open, as the file might be one of SQLite's own
	if err != nil {
		return err
	}
	db, err := openExisting(ctx, cfg)
	if err != nil {
		return err
	}
	defer db.Close()
	setAside, err := recovery.RestoreKey(ctx, cfg, db, text)
	if err != nil {
		return err
	}
	fmt.Println("The right sealing key is in place. The database was not changed.")
	if setAside != "" {
		fmt.Printf("The key file that was here is kept as %s.\n", setAside)
	}
	return nil
}

func (c restoreKeyCommand) readKey() (string, error) {
	if namesStream(c.File, "/dev/stdin") {
		return transfer.SealingKeyIn(os.Stdin)
	}
	file, err := os.Open(filepath.Clean(c.File))
	if err != nil {
		return "", err
	}
	defer file.Close()
	return transfer.SealingKeyIn(file)
}

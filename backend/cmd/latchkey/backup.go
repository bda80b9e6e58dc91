package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/mattn/go-isatty"

	"latchkey/backend/internal/autobackup"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/transfer"
)

type backupCommand struct {
	File  string `arg:"" help:"The file to write, or - for standard output."`
	Force bool   `help:"Replace an earlier backup of that name."`
}

func (c backupCommand) Run(ctx context.Context, cfg *config.Config) error {
	piped := namesStream(c.File, "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")
	if piped && isatty.IsTerminal(os.Stdout.Fd()) {
		return errors.New("standard output is a terminal, which would show the backup and change its line ends; " +
			"send it to a file or a pipe, and give docker exec no -t, and docker compose exec -T")
	}
	if !piped {
		if err := transfer.CheckOverwrite(c.File, c.Force); err != nil {
			return err
		}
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
	var contents *transfer.Contents
	written, messages := c.File, os.Stdout
	if piped {
		written, messages = "the backup to standard output", os.Stderr
		contents, err = transfer.WriteBackup(ctx, db, key, os.Stdout, time.Now())
	} else {
		contents, err = transfer.Backup(ctx, db, key, c.File, c.Force, time.Now())
	}
	if err != nil {
		return err
	}
	// For the Overview. An older schema or a read-only database has no place for it, and the backup is good.
	_ = db.SetLastBackup(ctx, time.Now(), c.isOnAnotherDisk(cfg, piped))
	advice := "It does not hold the sealing key. Keep OAUTH2_CLIENT_SECRET_AES_KEY too: a restore needs it."
	if contents.HoldsKey {
		advice = "It holds the sealing key, so whoever reads it can sign in as anyone. Keep it as safe as the server."
	}
	_, _ = fmt.Fprintf(messages, "Wrote %s, with %s. It has passed a trial restore.\n%s%s\n", written,
		contents.Records(), describeLeftOut(contents), advice)
	return nil
}

// isOnAnotherDisk is false for a pipe, as nobody knows where that leads.
func (c backupCommand) isOnAnotherDisk(cfg *config.Config, piped bool) bool {
	if !piped {
		return autobackup.IsOnAnotherDisk(cfg, c.File)
	}
	info, err := os.Stdout.Stat()
	return err == nil && info.Mode().IsRegular() && autobackup.IsOnAnotherDisk(cfg, "/dev/stdout")
}

// describeLeftOut is a line, or nothing if no row is broken.
func describeLeftOut(contents *transfer.Contents) string {
	if len(contents.LeftOut) == 0 {
		return ""
	}
	return contents.Losses() + "\n"
}

// namesStream reports whether a file's name stands for standard input or output, whose paths are given.
func namesStream(name string, paths ...string) bool {
	return name == "-" || slices.Contains(paths, name)
}

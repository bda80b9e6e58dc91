package main

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"regexp"
)

// escapedCommand finds a command with a quotation mark or a backslash, which the log's own quoting would change.
var escapedCommand = regexp.MustCompile("`(latchkey [^`\n]*[\"\\\\][^`\n]*)`")

// pasteableCommands is a log that prints such a command again, unchanged and on a line of its own.
type pasteableCommands struct {
	slog.Handler
	flush func()
}

func (h pasteableCommands) Handle(ctx context.Context, record slog.Record) error {
	if err := h.Handler.Handle(ctx, record); err != nil || record.Level < slog.LevelWarn {
		return err
	}
	if command := escapedCommand.FindStringSubmatch(record.Message); command != nil {
		h.flush()
		fmt.Fprintln(os.Stderr, "To paste that command, copy it from here:", command[1])
	}
	return nil
}

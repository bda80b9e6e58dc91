// Command latchkey is a household's OAuth 2 and OpenID Connect server.
package main

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"latchkey/backend/internal/config"
)

type commands struct {
	Serve        serveCommand        `cmd:"" default:"withargs" help:"Run the server. This is the default."`
	Import       importCommand       `cmd:"" help:"Add users and clients from JSON files or a collab-auth database."`
	Recover      recoverCommand      `cmd:"" help:"Print a one-time link with which a user sets new credentials."`
	Backup       backupCommand       `cmd:"" help:"Write the database to one file. The server may be running."`
	Restore      restoreCommand      `cmd:"" help:"Load a backup, from either kind of database. Stop the server first."`
	RestoreKey   restoreKeyCommand   `cmd:"" help:"Take a lost sealing key from a backup, and keep the database as it is."`
	Repair       repairCommand       `cmd:"" help:"Rebuild a damaged SQLite database. Stop the server first."`
	NewHousehold newHouseholdCommand `cmd:"" help:"Start with an empty database where a household has been before."`
	ResetKey     resetKeyCommand     `cmd:"" help:"Go on without a sealing key that no backup holds, keeping the users."`
	AcceptClock  acceptClockCommand  `cmd:"" help:"Believe this machine's clock, after the log has doubted it."`
	Healthcheck  healthcheckCommand  `cmd:"" help:"Fail unless the server on this machine answers and has its database."`
	Version      versionCommand      `cmd:"" help:"Print the version."`
	Help         struct{}            `cmd:"" help:"Print this, or with a command's name its options."`
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "latchkey:", err)
		os.Exit(1)
	}
}

func run() error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	flushLog := startLogging()
	defer flushLog()
	slog.SetDefault(slog.New(pasteableCommands{slog.Default().Handler(), flushLog}))
	var cfg *config.Config
	parser := kong.Must(&commands{},
		kong.Name("latchkey"),
		kong.Description("A household's sign-in server. Settings come from the environment, then .env."),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.BindToProvider(func() (_ *config.Config, err error) {
			cfg, err = loadSettings()
			return cfg, err
		}),
	)
	parsed, err := parser.Parse(usualSpelling(os.Args[1:]))
	parser.FatalIfErrorf(err)
	if err = parsed.Run(); err != nil && cfg != nil {
		return explain(ctx, cfg, err, parsed.Command() == "serve")
	}
	return err
}

// usualSpelling rewrites the other ways in which people ask for help or the version.
func usualSpelling(args []string) []string {
	if len(args) == 0 {
		return args
	}
	switch args[0] {
	case "help", "-help", "-?":
		return append(args[1:], "--help")
	case "--version", "-version", "-v", "-V":
		return []string{"version"}
	}
	return args
}

// loadSettings runs for each command that takes the settings.
func loadSettings() (*config.Config, error) {
	cfg, err := config.Load()
	if err != nil {
		return nil, err
	}
	for _, warning := range cfg.Warnings {
		slog.Warn(warning)
	}
	return cfg, nil
}

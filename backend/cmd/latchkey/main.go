// Command latchkey is a household's OAuth 2 and OpenID Connect server.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"
)

type commands struct {
	Serve  serveCommand  `cmd:"" default:"withargs" help:"Run the server. This is the default."`
	Import importCommand `cmd:"" help:"Add users and clients from JSON files."`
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
	defer startLogging()()
	return kong.Parse(&commands{},
		kong.Name("latchkey"),
		kong.Description("A household's sign-in server. Settings come from the environment, then .env."),
		kong.BindTo(ctx, (*context.Context)(nil)),
	).Run()
}

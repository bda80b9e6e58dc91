// Withpostgres runs a command with LATCHKEY_TEST_POSTGRES set to the URL of a throwaway
// PostgreSQL cluster, and ends with the command's status.
//
//	go run ./backend/internal/store/storetest/withpostgres [--durable] COMMAND [ARGUMENT...]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"syscall"

	"latchkey/backend/internal/store/storetest"
)

func main() {
	durable := flag.Bool("durable", false, "leave fsync and all other settings at PostgreSQL's defaults")
	flag.Parse()
	settings := storetest.Fast
	if *durable {
		settings = nil
	}

	if err := run(settings, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "withpostgres:", err)
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() > 0 {
			os.Exit(exit.ExitCode())
		}
		os.Exit(1)
	}
}

func run(settings storetest.Settings, command []string) error {
	if len(command) == 0 {
		return errors.New("name a command to run")
	}
	// A signal ends the command first, so that we live to remove the cluster.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()

	server, err := storetest.NewServer(settings)
	if err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, command[0], command[1:]...) //nolint:gosec // running it is the job
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.Env = append(os.Environ(), storetest.URLVariable+"="+server.URL())
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	return errors.Join(cmd.Run(), server.Close())
}

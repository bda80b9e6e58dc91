package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web"
)

const (
	flushEvery    = 2 * time.Second
	shutdownGrace = 20 * time.Second
)

type serveCommand struct{}

func (serveCommand) Run(ctx context.Context) (err error) {
	cfg, err := config.Load()
	if err != nil {
		return err
	}
	db, box, err := openSealed(ctx, cfg)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	server, err := web.New(ctx, cfg, db, box, time.Now)
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", cfg.ListenAddress())
	if err != nil {
		return fmt.Errorf("choose another SERVER_PORT or SERVER_HOST: %w", err)
	}
	link, err := server.People.SetupLink(ctx)
	if err != nil {
		return err
	}
	if link != "" {
		fmt.Printf("There is no admin yet. Open this link to become one; it works once:\n\n    %s\n\n", link)
	}
	slog.Info("serving", "issuer", cfg.Issuer, "address", listener.Addr().String())

	keepHouse(ctx, cfg, db, server)
	stopped := make(chan error, 1)
	go func() { stopped <- server.Serve(listener) }()
	select {
	case err := <-stopped:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	return server.Shutdown(grace)
}

// keepHouse starts the chores that run until ctx ends.
func keepHouse(ctx context.Context, cfg *config.Config, db *store.Store, server *web.Server) {
	go repeat(ctx, flushEvery, "writing the activity log", func() error { return server.Log.Flush(context.WithoutCancel(ctx)) })
	go repeat(ctx, cfg.PruneInterval, "pruning", func() error {
		return errors.Join(db.Prune(ctx, time.Now()), server.Log.Trim(ctx))
	})
}

func repeat(ctx context.Context, interval time.Duration, name string, chore func() error) {
	for {
		if err := chore(); err != nil && ctx.Err() == nil {
			slog.Warn(name+" failed", "cause", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(interval):
		}
	}
}

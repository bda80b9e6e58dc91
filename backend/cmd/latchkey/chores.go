package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"latchkey/backend/internal/backchannel"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web"
)

const often = 2 * time.Second

// keepHouse starts the chores that run until ctx ends. One of them may stop the server.
func keepHouse(ctx context.Context, stop func(error), cfg *config.Config, db *store.Store, box *secret.Box, server *web.Server) {
	go repeat(ctx, often, "writing the activity log", func() error { return server.Log.Flush(context.WithoutCancel(ctx)) })
	go repeat(ctx, cfg.PruneInterval, "pruning", func() error {
		return errors.Join(db.Prune(ctx, time.Now()), server.Log.Trim(ctx))
	})
	go repeat(ctx, often, "ending the sign-ins of expired users", func() error { return db.EndExpiredUsers(ctx, time.Now()) })
	// A server that went on with the old key would seal things that nobody can open again.
	go repeat(ctx, often, "checking the database", func() error {
		err := keys.CheckBox(context.WithoutCancel(ctx), box, db)
		if errors.Is(err, keys.ErrWrongSealingKey) {
			stop(fmt.Errorf("%w while the server ran, by restore or reset-key; start it again", err))
		}
		return err
	})
}

// sendLogouts works through the queue until ctx ends. What it returns waits for the
// tokens that are on their way, so that none is sent again after a restart.
func sendLogouts(ctx context.Context, sender *backchannel.Sender) (wait func()) {
	var poller sync.WaitGroup
	poller.Go(func() {
		repeat(ctx, time.Second, "reading the queue of logout tokens", func() error { return sender.SendDue(ctx) })
		sender.Wait()
	})
	return poller.Wait
}

// repeat logs when a chore starts to fail and when it works again, not each time between.
func repeat(ctx context.Context, interval time.Duration, name string, chore func() error) {
	for failing := false; ; {
		err := chore()
		if err != nil && !failing && ctx.Err() == nil {
			slog.Warn(name+" failed", "cause", err)
		} else if err == nil && failing {
			slog.Info(name + " works again")
		}
		failing = err != nil
		select {
		case <-ctx.Done():
			return
		case <-time.After(interval):
		}
	}
}

package app

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"latchkey/backend/internal/keys"
)

const pollInterval = 2 * time.Second

// StartJobs runs the background jobs until ctx ends. One of them may stop the server. What it returns
// waits for the logout tokens that are on their way, so that none is sent again after a restart.
func (a *App) StartJobs(ctx context.Context, stop func(error)) (wait func()) {
	go repeat(ctx, pollInterval, "writing the activity log", func() error {
		return a.Log.Flush(context.WithoutCancel(ctx))
	})
	go repeat(ctx, a.Config.PruneInterval, "pruning", func() error {
		return errors.Join(a.DB.Prune(ctx, a.Now()), a.Log.Trim(ctx))
	})
	go repeat(ctx, pollInterval, "ending the sign-ins whose time is up", func() error {
		return a.DB.EndOverdue(ctx, a.Now())
	})
	// A server that went on with the old key would seal things that nobody can open again.
	go repeat(ctx, pollInterval, "checking the database", func() error {
		err := keys.CheckBox(context.WithoutCancel(ctx), a.Box, a.DB)
		if errors.Is(err, keys.ErrWrongSealingKey) {
			stop(fmt.Errorf("%w while the server ran, by restore or reset-key; start it again", err))
		}
		return err
	})
	var sender sync.WaitGroup
	sender.Go(func() {
		repeat(ctx, time.Second, "reading the queue of logout tokens", func() error { return a.Logouts.SendDue(ctx) })
		a.Logouts.Wait()
	})
	return sender.Wait
}

// repeat logs when a job starts to fail and when it works again, not each time between.
func repeat(ctx context.Context, interval time.Duration, name string, job func() error) {
	for failing := false; ; {
		err := job()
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

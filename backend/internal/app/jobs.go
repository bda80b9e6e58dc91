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

const (
	pollInterval = 2 * time.Second
	// clockAlertAfter gives a machine that has just booted the time to set its clock.
	clockAlertAfter = 2 * time.Minute
	// firstBackupAfter leaves the first moments to the apps that have waited for the start.
	firstBackupAfter = 5 * time.Second
)

// StartJobs runs the background jobs until ctx ends. One of them may stop the server. What it returns
// waits for the messages that are on their way, so that none is sent again after a restart, and for a backup.
func (a *App) StartJobs(ctx context.Context, stop func(error)) (wait func()) {
	go repeat(ctx, pollInterval, "writing the activity log", func() error {
		return a.Log.FlushDue(context.WithoutCancel(ctx))
	})
	go repeat(ctx, a.Config.PruneInterval, "pruning", func() error {
		now := a.Clock.Trusted()
		return errors.Join(a.DB.Prune(ctx, now), a.Log.Trim(ctx, now), a.Watch.Note(ctx, a.DB.Shrink(ctx)))
	})
	go repeat(ctx, pollInterval, "updating the database's main file", func() error { return a.Checkpoint(ctx) })
	go repeat(ctx, time.Minute, "writing to DATA_DIR", a.DB.CheckWritable)
	go repeat(ctx, pollInterval, "ending the sign-ins whose time is up", func() error {
		return a.DB.EndOverdue(ctx, a.Clock.Trusted())
	})
	go repeat(ctx, pollInterval, "noting the time", func() error { return a.Clock.Keep(ctx) })
	go repeat(ctx, pollInterval, "looking for what to alert", func() error { return a.lookForAlerts(ctx) })
	// A server that went on with the old key would seal things that nobody can open again.
	go repeat(ctx, pollInterval, "checking the database", func() error {
		err := keys.CheckBox(context.WithoutCancel(ctx), a.Box, a.DB)
		if errors.Is(err, keys.ErrWrongSealingKey) {
			stop(fmt.Errorf("%w while the server ran, by restore or reset-key; start it again", err))
		}
		return err
	})
	var unfinished sync.WaitGroup
	unfinished.Go(func() {
		repeat(ctx, pollInterval, "looking for damage", func() error { return a.LookForDamage(ctx) })
	})
	unfinished.Go(func() {
		repeat(ctx, time.Second, "reading the queue of logout tokens", func() error { return a.Logouts.SendDue(ctx) })
		a.Logouts.Wait()
	})
	unfinished.Go(func() {
		repeat(ctx, time.Second, "reading the queue of alerts", func() error { return a.Alerts.SendDue(ctx) })
	})
	unfinished.Go(func() {
		if sleep(ctx, firstBackupAfter) {
			repeat(ctx, time.Minute, "the daily backup", func() error { return a.BackUp(ctx) })
		}
	})
	return unfinished.Wait
}

func (a *App) lookForAlerts(ctx context.Context) error {
	if a.Clock.Check() == nil {
		return a.Alerts.Look(ctx)
	}
	if sleep(ctx, clockAlertAfter) && a.Clock.Check() != nil {
		a.Alerts.ClockBehind(ctx)
	}
	return nil
}

// LookForDamage examines the database if that is due, and sends an alert each day while it is damaged.
func (a *App) LookForDamage(ctx context.Context) error {
	err := a.Watch.Check(ctx)
	if damage := a.Watch.Damage(); damage != nil && !a.Alerts.DatabaseDamaged(ctx, damage.PublicAdvice()) &&
		a.Alerts.Enabled() {
		sleep(ctx, time.Minute) // before the next try
	}
	return err
}

// BackUp makes today's backup if that is due, and raises an alert if it fails.
func (a *App) BackUp(ctx context.Context) error {
	if a.Clock.Check() != nil {
		return nil // it would have the wrong date
	}
	if a.Watch.Damage() != nil {
		return nil // the log and an alert have said that none are made
	}
	err := a.Watch.Note(ctx, a.Backups.MakeDue(ctx))
	if err != nil && ctx.Err() == nil && a.Backups.Status().Failure != nil {
		a.Alerts.BackupFailed(ctx)
	}
	return err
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
		if !sleep(ctx, interval) {
			return
		}
	}
}

// sleep is false if ctx has ended first.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}

package app

import (
	"context"
	"time"
)

// checkpointEvery is for sign-ins and tokens. More often would cost a busy server many more writes to its disk.
const checkpointEvery = 2 * time.Minute

// checkpoint is the last one that copied everything.
type checkpoint struct {
	at       time.Time
	changeID string
}

// Checkpoint keeps SQLite's main file up to date: at the first call, after each edit, and every few minutes.
// Call it every few seconds, from one goroutine.
func (a *App) Checkpoint(ctx context.Context) error {
	if a.DB.Postgres() {
		return nil
	}
	change, err := a.DB.LastChange(ctx)
	if err != nil || change.ID == a.checkpoint.changeID && a.Now().Sub(a.checkpoint.at).Abs() < checkpointEvery {
		return err
	}
	done, err := a.DB.Checkpoint(ctx)
	if done {
		a.checkpoint = checkpoint{a.Now(), change.ID}
	}
	return err
}

package main

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"latchkey/backend/internal/alert"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/store"
)

// alertedFile is dated when a start last sent the alert about damage.
const alertedFile = "latchkey.alerted"

// explain adds the remedy to a command's failure. Nobody watches a server that starts, so that one sends an alert too.
func explain(ctx context.Context, cfg *config.Config, failure error, isServer bool) error {
	damage, failure := recovery.Explain(ctx, cfg, connector(ctx, cfg), failure)
	if damage != nil && isServer {
		alertOnceADay(ctx, cfg, damage)
	}
	return failure
}

// alertOnceADay remembers in a file, because a supervisor starts a failing server again and again.
func alertOnceADay(ctx context.Context, cfg *config.Config, damage *recovery.Damage) {
	path := filepath.Join(cfg.DataDir, alertedFile)
	if info, err := os.Stat(path); err == nil && time.Since(info.ModTime()).Abs() < 24*time.Hour {
		return
	}
	if alert.New(cfg, nil, time.Now).DatabaseDamaged(ctx, damage.PublicAdvice()) {
		_ = os.Remove(path) // at worst, the next start sends the alert again
		_ = store.CreatePrivate(path)
	}
}

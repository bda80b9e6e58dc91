// Package app wires the services together, and runs the jobs that no request starts.
package app

import (
	"context"
	"fmt"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/alert"
	"latchkey/backend/internal/autobackup"
	"latchkey/backend/internal/backchannel"
	"latchkey/backend/internal/clock"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/forwardauth"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
	"latchkey/backend/internal/web"
)

// App is the whole product.
type App struct {
	web.Services
	Web     *web.Server
	Logouts *backchannel.Sender
	Alerts  *alert.Service
	Backups *autobackup.Keeper

	checkpoint checkpoint
}

// New builds one that tells the time by now.
func New(
	ctx context.Context, cfg *config.Config, db *store.Store, box *secret.Box, now func() time.Time,
) (*App, error) {
	wall, err := clock.Open(ctx, db, now)
	if err != nil {
		return nil, err
	}
	ring, err := keys.Open(ctx, cfg, db, box, wall.Trusted)
	if err != nil {
		return nil, fmt.Errorf("loading the signing keys: %w", err)
	}
	log, limiter := activity.NewLog(db, now), throttle.New(cfg, db, box, now)
	signIn := signin.New(cfg, db, box, log, limiter, now)
	if err := signIn.CompletePasskeys(ctx); err != nil {
		return nil, err
	}
	oauthServer := oauth.New(cfg, db, box, ring, log, signIn, limiter, now)
	backups, err := autobackup.NewKeeper(ctx, cfg, db, wall, now)
	if err != nil {
		return nil, err
	}
	alerts, watch := alert.New(cfg, db, now), recovery.NewWatch(cfg, db, box, now)
	operations := admin.Operations{Clock: wall, Alerts: alerts, Backups: backups, Watch: watch}
	services := web.Services{
		Config: cfg, DB: db, Box: box, Log: log, Clock: wall, Watch: watch, Now: now,
		SignIn: signIn,
		OAuth:  oauthServer,
		Sites:  forwardauth.New(cfg, db, box, log, limiter, signIn, oauthServer, now),
		Admin:  admin.New(cfg, db, box, ring, log, signIn, operations, now),
	}
	server, err := web.New(services)
	if err != nil {
		return nil, err
	}
	logouts := backchannel.NewSender(cfg.Issuer, db, ring, now)
	return &App{Services: services, Web: server, Logouts: logouts, Alerts: alerts, Backups: backups}, nil
}

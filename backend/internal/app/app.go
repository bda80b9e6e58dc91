// Package app wires the services together, and runs the jobs that no request starts.
package app

import (
	"context"
	"fmt"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/backchannel"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/forwardauth"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/oauth"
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
}

// New builds one that tells the time by now.
func New(
	ctx context.Context, cfg *config.Config, db *store.Store, box *secret.Box, now func() time.Time,
) (*App, error) {
	ring, err := keys.Open(ctx, cfg, db, box, now)
	if err != nil {
		return nil, fmt.Errorf("loading the signing keys: %w", err)
	}
	log, limiter := activity.NewLog(db, now), throttle.New(cfg, db, box, now)
	signIn := signin.New(cfg, db, box, log, limiter, now)
	if err := signIn.CompletePasskeys(ctx); err != nil {
		return nil, err
	}
	oauthServer := oauth.New(cfg, db, box, ring, log, signIn, limiter, now)
	services := web.Services{
		Config: cfg, DB: db, Box: box, Log: log, Now: now,
		SignIn: signIn,
		OAuth:  oauthServer,
		Sites:  forwardauth.New(cfg, db, box, log, limiter, signIn, oauthServer, now),
		Admin:  admin.New(cfg, db, box, ring, log, signIn, now),
	}
	server, err := web.New(services)
	if err != nil {
		return nil, err
	}
	return &App{Services: services, Web: server, Logouts: backchannel.NewSender(cfg.Issuer, db, ring, now)}, nil
}

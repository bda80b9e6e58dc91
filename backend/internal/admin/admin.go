// Package admin is what the editor may do, with the guards that keep an admin from doing harm.
package admin

import (
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// Service carries out an admin's requests. Its caller has checked that they are one.
type Service struct {
	cfg    *config.Config
	db     *store.Store
	box    *secret.Box
	ring   *keys.Ring
	log    *activity.Log
	signIn *signin.Service
	ops    Operations
	now    func() time.Time
}

// New returns a service that tells the time by now.
func New(cfg *config.Config, db *store.Store, box *secret.Box, ring *keys.Ring, log *activity.Log,
	signIn *signin.Service, ops Operations, now func() time.Time,
) *Service {
	return &Service{cfg: cfg, db: db, box: box, ring: ring, log: log, signIn: signIn, ops: ops, now: now}
}

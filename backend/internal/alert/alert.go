// Package alert tells the admin, at ALERT_URL, of what should not wait until they look at the editor.
// No request raises an alert: a job finds the occasions in the database, and another sends them.
package alert

import (
	"context"
	"slices"
	"sync"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/store"
)

// The events, as the JSON format names them.
const (
	accessRequested = "access_requested"
	adminNewBrowser = "admin_new_browser"
	lockedOut       = "locked_out"
	backupFailed    = "backup_failed"
	databaseDamaged = "database_damaged"
	logoutFailed    = "logout_failed"
	clockBehind     = "clock_behind"
	test            = "test"
)

const (
	day = 24 * time.Hour
	// dailyQuota bounds the alerts of one quota within any day.
	dailyQuota = 8
)

// events have fixed titles, which go into a header. quiet is how long an occasion is not raised again.
var events = map[string]struct {
	title string
	quiet time.Duration
}{
	accessRequested: {"Someone asks for an app", 30 * time.Minute},
	adminNewBrowser: {"An admin signed in from a new browser", day},
	lockedOut:       {"Someone is locked out", 6 * time.Hour},
	backupFailed:    {"A backup failed", day},
	databaseDamaged: {"The database is damaged", day},
	logoutFailed:    {"An app cannot be told", day},
	clockBehind:     {"Nobody can sign in", day},
	test:            {title: "Test from Latchkey"},
}

// Service does nothing without ALERT_URL.
type Service struct {
	cfg *config.Config
	db  *store.Store
	now func() time.Time
	// unqueued has, by event, when one last went round the queue.
	unqueued sync.Map
}

// New returns a service that tells the time by now.
func New(cfg *config.Config, db *store.Store, now func() time.Time) *Service {
	return &Service{cfg: cfg, db: db, now: now}
}

// Enabled reports whether there is an address.
func (s *Service) Enabled() bool { return s.cfg.AlertURL != "" && !s.cfg.Demo }

// raise queues an alert, unless its like was queued lately or its quota is used up.
func (s *Service) raise(ctx context.Context, a store.Alert) error {
	if left, err := s.room(ctx, s.db, &a); err != nil || left == 0 {
		return err // the usual case takes no lock
	}
	return s.db.Exclusive(ctx, func(tx *store.Store) error {
		left, err := s.room(ctx, tx, &a)
		if err != nil || left == 0 {
			return err
		}
		queued := a
		if queued.QueuedAt, queued.DueAt = s.now(), s.now(); left == 1 {
			queued.Message += " There have been many like this today, so the next ones are only in the editor."
		}
		return tx.QueueAlert(ctx, &queued)
	})
}

// room is how many more alerts the quota allows, or 0 if this one would be a repeat.
func (s *Service) room(ctx context.Context, db *store.Store, a *store.Alert) (int, error) {
	now := s.now()
	earlier, err := db.AlertsOfQuota(ctx, a.Quota, now.Add(-day))
	repeats := slices.ContainsFunc(earlier, func(e store.Alert) bool {
		return e.Occasion == a.Occasion && now.Sub(e.QueuedAt) < events[a.Event].quiet
	})
	if err != nil || repeats {
		return 0, err
	}
	return max(0, dailyQuota-len(earlier)), nil
}

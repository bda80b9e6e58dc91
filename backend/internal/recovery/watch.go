package recovery

import (
	"context"
	"errors"
	"log/slog"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

const (
	examineEvery = 24 * time.Hour
	// retryAfter is the wait after an examination that could not tell.
	retryAfter = time.Minute
)

// Watch examines a running server's database. Damage stays known until the server stops, as every remedy needs that.
type Watch struct {
	cfg    *config.Config
	db     *store.Store
	box    *secret.Box
	now    func() time.Time
	damage atomic.Pointer[Damage]

	checking   sync.Mutex
	examinedAt time.Time
	// failure is why the last examination could not tell, and corruptions the count that it began with.
	failure     error
	corruptions int64
}

// NewWatch returns one that tells the time by now.
func NewWatch(cfg *config.Config, db *store.Store, box *secret.Box, now func() time.Time) *Watch {
	return &Watch{cfg: cfg, db: db, box: box, now: now}
}

// Damage is nil unless some was found.
func (w *Watch) Damage() *Damage { return w.damage.Load() }

// Check examines the database at its first call, once a day, and after a statement has met corruption.
// Call it every few seconds. It fails only if it cannot tell.
func (w *Watch) Check(ctx context.Context) error {
	w.checking.Lock()
	defer w.checking.Unlock()
	wait, corruptions := examineEvery, store.CorruptionsMet()
	if w.failure != nil {
		wait = retryAfter
	}
	isDue := w.now().Sub(w.examinedAt).Abs() >= wait || corruptions != w.corruptions
	if isDue && w.Damage() == nil && !w.cfg.Demo {
		w.examinedAt, w.corruptions = w.now(), corruptions
		w.failure = w.Note(ctx, Examine(ctx, w.db, w.box))
		debug.FreeOSMemory() // the server is otherwise so small that this would show for minutes
	}
	return w.failure
}

// Note takes the error of a job. If that is store.ErrDamaged, it finds and logs the remedy. It returns any other error.
func (w *Watch) Note(ctx context.Context, err error) error {
	if !errors.Is(err, store.ErrDamaged) {
		return err
	}
	if w.Damage() != nil {
		return nil
	}
	damage := diagnose(ctx, w.cfg, w.db, w.now())
	if ctx.Err() == nil && w.damage.CompareAndSwap(nil, damage) {
		slog.Error("the database is damaged, so no backups are made. "+damage.Advice(), "cause", err)
	}
	return nil
}

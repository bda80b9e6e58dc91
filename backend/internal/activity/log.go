package activity

import (
	"cmp"
	"context"
	"encoding/hex"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

const (
	// Events that are alike within one such period become one, with a count.
	repeatPeriod = 10 * time.Minute
	// maxPending bounds the events of one kind and subject between two flushes. More are only counted.
	// A subject is a user, else a client, else nobody, so that a flood about one drowns no other.
	maxPending = 200
	// ChartDays is how many days of counts are kept.
	ChartDays = 30
)

var bounds = map[string]struct{ count, days int }{
	KindSignIn:  {5000, 90},
	KindRefusal: {2000, 30},
	KindChange:  {10000, 365},
}

// Counters count since the start of this process.
type Counters struct {
	SignIns, FailedSignIns                  atomic.Int64
	ClientTokens, UserTokens, RefreshTokens atomic.Int64
	Introspections, Requests, Refusals      atomic.Int64
}

// Log gathers sign-ins and refusals until the next Flush.
type Log struct {
	Counters
	Started time.Time

	db  *store.Store
	now func() time.Time

	apis     sync.Map
	flushing sync.Mutex
	mu       sync.Mutex
	pending  pending
	written  map[string]written
}

type pending struct {
	events     map[string]map[string]*store.Event // by kind, then ID
	counts     map[subject]int
	days       map[string]store.Day
	lastTokens map[string]time.Time
}

type subject struct{ kind, id string }

func newPending() pending {
	return pending{
		events:     map[string]map[string]*store.Event{KindSignIn: {}, KindRefusal: {}},
		counts:     map[subject]int{},
		days:       map[string]store.Day{},
		lastTokens: map[string]time.Time{},
	}
}

// NewLog starts counting.
func NewLog(db *store.Store, now func() time.Time) *Log {
	return &Log{Started: now(), db: db, now: now, pending: newPending(), written: map[string]written{}}
}

// SignedIn notes that a user proved who they are.
func (l *Log) SignedIn(e Event) {
	l.SignIns.Add(1)
	l.add(KindSignIn, e, store.Day{SignIns: 1})
}

// Opened notes that a signed-in user went on to a client.
func (l *Log) Opened(e Event) {
	e.What = OpenedApp
	l.add(KindSignIn, e, store.Day{})
}

// Refused notes a refusal.
func (l *Log) Refused(e Event) {
	l.Refusals.Add(1)
	l.add(KindRefusal, e, store.Day{Refusals: 1})
}

// Introspected counts an introspection. An API gets no token, so its first question since the start stands for one.
func (l *Log) Introspected(caller *account.Client) {
	l.Introspections.Add(1)
	if caller.MayHoldOwnTokens() || caller.MayHoldUserTokens() {
		return
	}
	if _, seen := l.apis.LoadOrStore(caller.ID, nil); !seen {
		l.GotToken(caller)
	}
}

// GotToken notes the time of a client's latest token.
func (l *Log) GotToken(c *account.Client) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.pending.lastTokens[c.ID] = l.now()
}

func (l *Log) add(kind string, e Event, counts store.Day) {
	now := l.now()
	row, err := e.row(kind, now)
	if err != nil {
		slog.Error("an event could not be logged", "what", e.What, "cause", err)
		return
	}
	alike := fmt.Sprintln(now.Truncate(repeatPeriod).Unix(), row.What, row.UserID, row.ClientID, row.Address, row.Detail,
		e.Browser)
	row.ID = hex.EncodeToString(secret.Hash(alike)[:16])

	l.mu.Lock()
	defer l.mu.Unlock()
	date := Date(now)
	day := l.pending.days[date]
	l.pending.days[date] = store.Day{
		Day: date, SignIns: day.SignIns + counts.SignIns, Refusals: day.Refusals + counts.Refusals,
	}
	events := l.pending.events[kind]
	if earlier := events[row.ID]; earlier != nil {
		earlier.At = now
		earlier.Repeats++
	} else if about := (subject{kind, cmp.Or(row.UserID, row.ClientID)}); l.pending.counts[about] < maxPending {
		l.pending.counts[about]++
		events[row.ID] = row
	}
}

// Flush writes what has gathered; call it before reading the log. What the
// database does not take is dropped, so an outage costs no memory.
func (l *Log) Flush(ctx context.Context) error {
	l.flushing.Lock()
	defer l.flushing.Unlock()
	l.mu.Lock()
	p := l.pending
	l.pending = newPending()
	l.noteWritten(p)
	l.mu.Unlock()

	for id, at := range p.lastTokens {
		if err := l.db.SetLastToken(ctx, id, at); err != nil {
			return err
		}
	}
	if len(p.days) == 0 {
		return nil
	}
	if err := p.dropReturnsFromAsking(ctx, l.db); err != nil { // not in the transaction, which may run twice
		return err
	}
	return l.db.Tx(ctx, func(tx *store.Store) error {
		for _, day := range p.days {
			if err := tx.AddToDay(ctx, day); err != nil {
				return err
			}
		}
		for kind, events := range p.events {
			if err := save(ctx, tx, kind, events); err != nil {
				return err
			}
		}
		return nil
	})
}

func save(ctx context.Context, tx *store.Store, kind string, events map[string]*store.Event) error {
	if len(events) == 0 {
		return nil
	}
	for _, event := range events {
		if err := tx.SaveEvent(ctx, event); err != nil {
			return err
		}
	}
	return tx.TrimEvents(ctx, kind, bounds[kind].count, time.Time{})
}

// Trim removes the events and counts that are past their bounds at a time.
func (l *Log) Trim(ctx context.Context, now time.Time) error {
	for kind, bound := range bounds {
		if err := l.db.TrimEvents(ctx, kind, bound.count, now.AddDate(0, 0, -bound.days)); err != nil {
			return err
		}
	}
	return l.db.TrimDays(ctx, Date(now.AddDate(0, 0, -ChartDays)))
}

// Date names the day of t in the server's time zone.
func Date(t time.Time) string { return t.Local().Format(time.DateOnly) }

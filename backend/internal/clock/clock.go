// Package clock decides whether the machine's clock can be believed. One without a battery may
// start years behind, which would let in whoever has expired, or years ahead, which would erase
// the log and every token.
package clock

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"latchkey/backend/internal/store"
)

const (
	// smallestLeap is more than a server is usually off for.
	smallestLeap = 7 * 24 * time.Hour
	// A leap is believed once the clock has run steadily for this part of it: an hour for three weeks.
	probationShare = 500
	// markEvery spares an idle server's disk.
	markEvery = 5 * time.Minute

	remedy = "Set this machine's clock, or if it is right, run `latchkey accept-clock`"
)

// earliest is before the first release. No clock that shows less is right.
var earliest = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

// ErrBehind means that the clock shows a time that has passed, so nobody knows what has expired.
var ErrBehind = errors.New("the server's clock is behind")

// Clock watches the machine's.
type Clock struct {
	db *store.Store
	// read gives the time of day, and a count of elapsed time that setting the clock does not move.
	read func() (time.Time, time.Duration)
	// floor is the least that the clock may show, in milliseconds since 1970.
	floor atomic.Int64

	mu sync.Mutex
	// marks is zero while the database has none and the clock is too far behind to give it any.
	marks store.ClockMarks
	// The clock has run steadily since it showed steadyFrom, at the count steadySince.
	steadyFrom  time.Time
	steadySince time.Duration

	keeping sync.Mutex
	said    state
	written bool
}

type state int

const (
	believed state = iota
	behind
	leapt
)

// Open compares now with what the database remembers.
func Open(ctx context.Context, db *store.Store, now func() time.Time) (*Clock, error) {
	opened := now()
	return open(ctx, db, func() (time.Time, time.Duration) {
		t := now()
		return t.Round(0), t.Sub(opened)
	})
}

func open(ctx context.Context, db *store.Store, read func() (time.Time, time.Duration)) (*Clock, error) {
	c := &Clock{db: db, read: read}
	c.steadyFrom, c.steadySince = read()
	if err := c.load(ctx); err != nil {
		return nil, fmt.Errorf("reading when the server last ran: %w", err)
	}
	_ = c.Keep(ctx) // a full disk must not stop the start, and the next call reports it
	return c, nil
}

// Accept makes now the time that servers believe, whatever they have seen before.
func Accept(ctx context.Context, db *store.Store, now time.Time) error {
	if now.Before(earliest) {
		return fmt.Errorf("this machine's clock shows %s, which cannot be right; set it first", inWords(now))
	}
	marks, err := readMarks(ctx, db, now)
	if err != nil {
		return err
	}
	return db.MoveClockMarks(ctx, *marks, store.ClockMarks{TrustedAt: now, SeenAt: now})
}

// Check fails with ErrBehind while no request may be answered.
func (c *Clock) Check() error {
	if now, _ := c.read(); now.UnixMilli() < c.floor.Load() {
		return ErrBehind
	}
	return nil
}

// Trusted is the time by which things are deleted, ended and rotated. It is the clock's, but
// leaves out a leap that is not yet believed. Access is decided by the clock itself.
func (c *Clock) Trusted() time.Time { return c.look().trusted }

// Leap is the time that the clock has leapt from, or zero if it is believed.
func (c *Clock) Leap() time.Time {
	if r := c.look(); r.state == leapt {
		return r.marks.TrustedAt
	}
	return time.Time{}
}

type reading struct {
	state        state
	now, trusted time.Time
	steadyFor    time.Duration
	// probation is how long the clock must run steadily before its time is trusted.
	probation time.Duration
	marks     store.ClockMarks
}

func (c *Clock) look() reading {
	c.mu.Lock()
	defer c.mu.Unlock()
	now, count := c.read()
	if wasSet := now.Sub(c.steadyFrom.Add(count-c.steadySince)).Abs() > store.ClockLeeway; wasSet {
		c.steadyFrom, c.steadySince = now, count
	}
	r := reading{now: now, trusted: now, steadyFor: count - c.steadySince, probation: store.ClockLeeway, marks: c.marks}
	switch leap := c.steadyFrom.Sub(c.marks.TrustedAt); {
	case now.UnixMilli() < c.floor.Load():
		r.state = behind
	case !c.marks.TrustedAt.IsZero() && leap > smallestLeap:
		r.state, r.trusted, r.probation = leapt, c.marks.TrustedAt.Add(r.steadyFor), leap/probationShare
	}
	return r
}

// Keep says when the clock goes wrong or comes right, and keeps the database's marks. Call it every few seconds.
func (c *Clock) Keep(ctx context.Context) error {
	c.keeping.Lock()
	defer c.keeping.Unlock()
	if r := c.look(); r.state != believed || r.marks.TrustedAt.IsZero() {
		if err := c.load(ctx); err != nil {
			return err
		}
	}
	r := c.look()
	c.say(r)
	if r.state == behind {
		return nil
	}
	// A clock that is wrong at a boot is usually set within minutes, and must not leave a mark that bars the right time.
	next, steady := store.ClockMarks{TrustedAt: r.marks.TrustedAt, SeenAt: r.now}, r.steadyFor >= r.probation
	if steady && r.now.After(next.TrustedAt) {
		next.TrustedAt = r.now
	}
	var err error
	switch since := r.now.Sub(r.marks.SeenAt); {
	case since < -store.ClockLeeway, r.state == leapt && steady:
		err = c.db.MoveClockMarks(ctx, r.marks, next)
	case since >= markEvery || !c.written:
		err = c.db.RaiseClockMarks(ctx, next)
	default:
		return nil
	}
	if err != nil {
		return err
	}
	c.remember(next)
	c.written = true
	return nil
}

// load reads the marks, which accept-clock or another replica may have moved.
func (c *Clock) load(ctx context.Context) error {
	now, _ := c.read()
	marks, err := readMarks(ctx, c.db, now)
	if err == nil {
		c.remember(*marks)
	}
	return err
}

func readMarks(ctx context.Context, db *store.Store, now time.Time) (*store.ClockMarks, error) {
	marks, err := db.ClockMarks(ctx)
	switch {
	case !errors.Is(err, store.ErrNotFound):
		return marks, err
	case now.Before(earliest):
		return &store.ClockMarks{}, nil
	}
	return db.GuessClockMarks(ctx, now)
}

func (c *Clock) remember(marks store.ClockMarks) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.marks = marks
	c.floor.Store(max(earliest.UnixMilli(), marks.TrustedAt.Add(-store.ClockLeeway).UnixMilli()))
}

func (c *Clock) say(r reading) {
	if r.state == c.said {
		return
	}
	times := []any{"clock", inWords(r.now)}
	if !r.marks.TrustedAt.IsZero() {
		times = append(times, "last_ran", inWords(r.marks.TrustedAt))
	}
	switch c.said = r.state; r.state {
	case behind:
		slog.Error("the clock is behind, so nobody knows what has expired, and every request gets 503. "+remedy, times...)
	case leapt:
		slog.Warn("the clock has leapt ahead, or the server was off for long. Until it has run steadily for a while, "+
			"nothing is deleted or rotated by it. "+remedy, times...)
	case believed:
		slog.Info("the clock is believed again", times[:2]...)
	}
}

func inWords(t time.Time) string { return t.Local().Format("2006-01-02 15:04 MST") }

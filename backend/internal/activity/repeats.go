package activity

import (
	"context"
	"maps"
	"slices"
	"time"
)

// A device that asks every second would cause a commit at every FlushDue, which wears out an SD card.
// So an event, or a client's latest token, that has been written promptWrites times waits for up to repeatsWait.
const (
	promptWrites = 3
	repeatsWait  = 5 * time.Minute
)

// written remembers the recent writes of one event, or of one client's latest token.
type written struct {
	times int
	last  time.Time
}

// FlushDue is Flush for the job that runs every few seconds. It leaves alone what only repeats the last writes.
func (l *Log) FlushDue(ctx context.Context) error {
	if !l.isDue() {
		return nil
	}
	return l.Flush(ctx)
}

func (l *Log) isDue() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, id := range l.pending.ids() {
		if w := l.written[id]; w.times < promptWrites || l.now().Sub(w.last).Abs() >= repeatsWait {
			return true
		}
	}
	return false
}

// noteWritten needs l.mu.
func (l *Log) noteWritten(p pending) {
	now := l.now()
	maps.DeleteFunc(l.written, func(_ string, w written) bool { return now.Sub(w.last).Abs() > 2*repeatsWait })
	for _, id := range p.ids() {
		l.written[id] = written{l.written[id].times + 1, now}
	}
}

// ids names the events, and the clients that have had a token.
func (p pending) ids() []string {
	ids := slices.Collect(maps.Keys(p.lastTokens))
	for _, events := range p.events {
		ids = slices.AppendSeq(ids, maps.Keys(events))
	}
	return ids
}

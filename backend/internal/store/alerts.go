package store

import (
	"context"
	"time"
)

// alertsKeptFor outlasts the retries, and the longest time for which an alert keeps its like from being raised.
const alertsKeptFor = 3 * 24 * time.Hour

// Alert is a message to the admin. Package alert defines its words.
type Alert struct {
	// Occasion is the same for alerts that say the same thing, and Quota for those that are counted together.
	Occasion, Quota      string
	Event, Message, Path string
	QueuedAt             time.Time
	DueAt                time.Time // zero once it is sent or given up
	Attempts             int64
	LastError            string
}

var selectAlerts = `SELECT ` + selectAll[Alert]("a", "") + ` FROM lk_alerts a `

// thisAlert matches only while nobody else has claimed or rescheduled it.
const thisAlert = `occasion = $1 AND queued_at = $2 AND due_at = $3`

// QueueAlert stores one.
func (s *Store) QueueAlert(ctx context.Context, a *Alert) error {
	return s.insert(ctx, insertInto[Alert]("lk_alerts"), a)
}

// AlertsOfQuota lists those that were queued after a time, sent or not.
func (s *Store) AlertsOfQuota(ctx context.Context, quota string, after time.Time) ([]Alert, error) {
	return all[Alert](ctx, s, selectAlerts+`WHERE quota = $1 AND queued_at > $2`, quota, after)
}

// DueAlerts lists them oldest first.
func (s *Store) DueAlerts(ctx context.Context, now time.Time) ([]Alert, error) {
	return all[Alert](ctx, s, selectAlerts+`WHERE due_at BETWEEN 1 AND $1 ORDER BY queued_at, occasion`, now)
}

// LastTriedAlert is the newest that has had an attempt to its end, or ErrNotFound.
func (s *Store) LastTriedAlert(ctx context.Context) (*Alert, error) {
	return one[Alert](ctx, s, selectAlerts+`WHERE due_at = 0 OR last_error <> '' ORDER BY queued_at DESC LIMIT 1`)
}

// ClaimAlert is ClaimLogout for an alert.
func (s *Store) ClaimAlert(ctx context.Context, a *Alert, until time.Time) error {
	err := s.runOrFail(ctx, ErrAlreadyUsed, `UPDATE lk_alerts SET due_at = $4, attempts = attempts + 1 WHERE `+thisAlert,
		a.Occasion, a.QueuedAt, a.DueAt, until)
	if err == nil {
		a.DueAt = until
		a.Attempts++
	}
	return err
}

// SettleAlert notes how a claimed alert fared: why it failed, if it did, and when it is due again, if ever.
func (s *Store) SettleAlert(ctx context.Context, a *Alert, cause string, dueAt time.Time) error {
	return s.run(ctx, `UPDATE lk_alerts SET due_at = $4, last_error = $5 WHERE `+thisAlert,
		a.Occasion, a.QueuedAt, a.DueAt, dueAt, cause)
}

// RetryAlerts makes those that have failed due now, the given-up ones too.
func (s *Store) RetryAlerts(ctx context.Context, now time.Time) error {
	return s.run(ctx, `UPDATE lk_alerts SET due_at = $1, last_error = '' WHERE last_error <> ''`, now)
}

func (s *Store) trimAlerts(ctx context.Context, now time.Time) error {
	return s.run(ctx, `DELETE FROM lk_alerts WHERE queued_at < $1`, now.Add(-alertsKeptFor))
}

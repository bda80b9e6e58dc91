package admin

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/alert"
	"latchkey/backend/internal/autobackup"
	"latchkey/backend/internal/clock"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/store"
)

// Operations are the parts that look after the server by themselves, and on which the overview reports.
type Operations struct {
	Clock   *clock.Clock
	Alerts  *alert.Service
	Backups *autobackup.Keeper
	Watch   *recovery.Watch
}

// Backups are those that the server makes, and the last that the backup command made.
type Backups struct {
	autobackup.Status
	// Outdated means that something was changed after the last backup that the server made.
	Outdated     bool      `json:"outdated"`
	LastByHandAt time.Time `json:"lastByHandAt,omitzero"`
	// Damage stops the backups.
	Damage *recovery.Damage `json:"damage,omitempty"`
}

// Alerts is how they go.
type Alerts struct {
	// Host is empty if none are sent.
	Host string `json:"host"`
	// Failure is why the last one did not arrive.
	Failure string `json:"failure,omitempty"`

	failedAt time.Time
}

func (s *Service) backups(ctx context.Context) (Backups, error) {
	status := s.ops.Backups.Status()
	byHand, byHandErr := s.db.LastBackup(ctx)
	change, changeErr := s.db.LastChange(ctx)
	outdated := !status.LastAt.IsZero() && change.ID != status.LastChange.ID
	return Backups{status, outdated, byHand, s.ops.Watch.Damage()}, errors.Join(byHandErr, changeErr)
}

func (s *Service) alerts(ctx context.Context) (Alerts, error) {
	status := Alerts{Host: s.ops.Alerts.Host()}
	last, err := s.db.LastTriedAlert(ctx)
	if err == nil && status.Host != "" {
		status.Failure, status.failedAt = last.LastError, last.QueuedAt
	}
	return status, store.IfMissing(err, nil)
}

// SendTestAlert waits for the address's answer. If that is good, the alerts that have failed follow at once.
func (s *Service) SendTestAlert(ctx context.Context) error {
	if !s.ops.Alerts.Enabled() {
		return &Refusal{"no_alert_url", "There is no address for alerts. Set ALERT_URL, and restart."}
	}
	if err := s.ops.Alerts.SendTest(ctx); err != nil {
		return &Refusal{"alert_failed", fmt.Sprintf("The test did not arrive at %s: %v.", s.ops.Alerts.Host(), err)}
	}
	return s.db.RetryAlerts(ctx, s.now())
}

func (s *Service) operationsNotices(o *Overview) (notices []Notice) {
	if damage := o.Backups.Damage; damage != nil {
		notices = append(notices, Notice{
			Key: fmt.Sprint("damage ", damage.FoundAt.Unix(), activity.Date(s.now())), Level: "danger",
			Path: "/menu?field=backups", Title: "The database is damaged",
			Text: "Sign-ins may fail, and no backups are made. " + unmarked(damage.PublicAdvice()),
		})
	}
	if ahead := o.Backups.Ahead; ahead != nil {
		notices = append(notices, Notice{
			Key: "older database " + ahead.LastChange.ID, Level: "danger",
			Title: "The database is older than its last backup", Text: unmarked(autobackup.AheadAdvice(ahead)),
		})
	}
	if from := s.ops.Clock.Leap(); !from.IsZero() {
		const date = "2 January 2006"
		notices = append(notices, Notice{
			Key: fmt.Sprint("clock ", from.Unix()), Level: "warning", Title: "Is the server’s clock right?",
			Text: "It shows " + s.now().Local().Format(date) + ", long after Latchkey last ran (" +
				from.Local().Format(date) + "). If it shows today’s date, there is nothing to do. If not, set the " +
				"server’s clock. Nothing is deleted meanwhile.",
		})
	}
	if failure := o.Backups.Failure; failure != nil && o.Backups.Damage == nil {
		notices = append(notices, Notice{
			Key: "backup " + activity.Date(failure.At), Level: "danger", Path: "/menu?field=backups",
			Title: "Today’s backup failed", Text: "The earlier ones are kept, and it is tried again every hour.",
		})
	}
	if o.Alerts.Failure != "" {
		notices = append(notices, Notice{
			Key: fmt.Sprint("alerts ", o.Alerts.failedAt.Unix()), Level: "warning", Path: "/menu?field=alerts",
			Title: "Alerts do not arrive", Text: "At the last try, " + o.Alerts.Failure + ".",
		})
	}
	return notices
}

// unmarked puts a command between quotation marks, where the log has backticks.
func unmarked(advice string) string {
	return strings.NewReplacer(" `", " “", "`", "”").Replace(advice)
}

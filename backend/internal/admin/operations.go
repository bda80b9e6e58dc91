package admin

import (
	"context"
	"fmt"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/alert"
	"latchkey/backend/internal/autobackup"
	"latchkey/backend/internal/clock"
	"latchkey/backend/internal/store"
)

// Operations are the parts that look after the server by themselves, and on which the overview reports.
type Operations struct {
	Clock   *clock.Clock
	Alerts  *alert.Service
	Backups *autobackup.Keeper
}

// Backups are those that the server makes, and the last that the backup command made.
type Backups struct {
	autobackup.Status
	LastByHandAt time.Time `json:"lastByHandAt,omitzero"`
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
	byHand, err := s.db.LastBackup(ctx)
	return Backups{s.ops.Backups.Status(), byHand}, err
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
	if from := s.ops.Clock.Leap(); !from.IsZero() {
		const date = "2 January 2006"
		notices = append(notices, Notice{
			Key: fmt.Sprint("clock ", from.Unix()), Level: "warning", Title: "Is the server’s clock right?",
			Text: "It shows " + s.now().Local().Format(date) + ", long after Latchkey last ran (" +
				from.Local().Format(date) + "). If it shows today’s date, there is nothing to do. If not, set the " +
				"server’s clock. Nothing is deleted meanwhile.",
		})
	}
	if failure := o.Backups.Failure; failure != nil {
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

package alert

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
)

// lookBack bridges a restart. It is shorter than any event's quiet time, so that no occasion is raised twice.
const lookBack = 10 * time.Minute

// Look raises an alert for each occasion that is new. The messages name people and apps. They
// leave out causes and addresses, as the service that carries them may be someone else's.
func (s *Service) Look(ctx context.Context) error {
	if !s.Enabled() {
		return nil
	}
	since := s.now().Add(-lookBack)
	return errors.Join(s.requests(ctx, since), s.newBrowsers(ctx, since), s.lockouts(ctx, since), s.logouts(ctx))
}

// requests have a quota for each user, so that one child's asking silences no other.
func (s *Service) requests(ctx context.Context, since time.Time) error {
	requests, err := s.db.AccessRequests(ctx, "", s.now())
	for _, r := range requests {
		if r.AskedAt.Before(since) || !r.Unanswered(s.now()) {
			continue
		}
		quota := accessRequested + " " + r.User.ID
		err = errors.Join(err, s.raise(ctx, store.Alert{
			Event: accessRequested, Quota: quota, Occasion: quota + " " + r.Client.ID,
			Message: r.User.Name + " asks for " + r.Client.Name + ".", Path: "/menu",
		}))
	}
	return err
}

func (s *Service) newBrowsers(ctx context.Context, since time.Time) error {
	signIns, err := s.db.RecentEvents(ctx, activity.KindSignIn, "", since, s.now())
	for _, e := range signIns {
		var detail struct {
			Device     string
			NewBrowser bool
		}
		if json.Unmarshal([]byte(e.Detail), &detail) != nil || !detail.NewBrowser {
			continue
		}
		user, lookupErr := s.db.User(ctx, e.UserID)
		if lookupErr != nil {
			err = errors.Join(err, store.IfMissing(lookupErr, nil))
			continue
		}
		err = errors.Join(err, s.raise(ctx, store.Alert{
			Event: adminNewBrowser, Quota: adminNewBrowser + " " + user.ID, Occasion: adminNewBrowser + " " + e.ID,
			Message: user.Name + ", an admin, signed in from a new browser: " + detail.Device +
				". If that was someone else, sign them out and set a new password.",
			Path: "/users/" + user.ID,
		}))
	}
	return err
}

// lockouts share one quota, as a stranger who knows the usernames can cause them.
func (s *Service) lockouts(ctx context.Context, since time.Time) error {
	refusals, err := s.db.RecentEvents(ctx, activity.KindRefusal, activity.Throttled, since, s.now())
	seen := map[string]bool{}
	for _, e := range refusals {
		var detail struct{ Guesses string }
		_ = json.Unmarshal([]byte(e.Detail), &detail) // the log wrote it
		id, name := e.UserID, e.Username
		switch {
		case id != "":
		case detail.Guesses == "password": // at a username that nobody has
			continue
		case detail.Guesses == "secret":
			id, name = e.ClientID, e.ClientName
		default:
			id, name = e.ClientID, "Someone at "+e.ClientName
		}
		if seen[id] {
			continue
		}
		seen[id] = true
		err = errors.Join(err, s.raise(ctx, store.Alert{
			Event: lockedOut, Quota: lockedOut, Occasion: lockedOut + " " + id, Path: "/activity/" + e.ID,
			Message: name + " is locked out for a while, as the wrong " + detail.Guesses + " was sent too often. " +
				"It may be forgotten, or someone is guessing.",
		}))
	}
	return err
}

// logouts are raised only while they are being tried, and so once for an app that stays away.
func (s *Service) logouts(ctx context.Context) error {
	backlogs, err := s.db.Backlogs(ctx)
	for _, backlog := range backlogs {
		if !backlog.Failing() || s.now().Sub(backlog.Worst.QueuedAt) >= day {
			continue
		}
		client, lookupErr := s.db.Client(ctx, backlog.ClientID)
		if lookupErr != nil {
			err = errors.Join(err, store.IfMissing(lookupErr, nil))
			continue
		}
		err = errors.Join(err, s.raise(ctx, store.Alert{
			Event: logoutFailed, Quota: logoutFailed, Occasion: logoutFailed + " " + client.ID,
			Message: client.Name + " cannot be told that someone is signed out, so they may still be signed in there.",
			Path:    "/clients/" + client.ID + "?field=backchannelLogoutURI",
		}))
	}
	return err
}

// BackupFailed raises that alert. Where the cause is a full disk the queue cannot
// take it either, and it is then sent at once.
func (s *Service) BackupFailed(ctx context.Context) {
	a := store.Alert{
		Event: backupFailed, Quota: backupFailed, Occasion: backupFailed, Path: "/menu?field=backups",
		Message: "Today's backup could not be made. The earlier ones are kept, and the editor says why.",
	}
	if s.Enabled() && !s.wentRound(a.Event) && s.raise(ctx, a) != nil {
		s.sendUnqueued(ctx, a)
	}
}

// DatabaseDamaged sends that alert at once, and does not touch the database. It reports whether the alert has
// arrived within the last day.
func (s *Service) DatabaseDamaged(ctx context.Context, remedy string) (arrived bool) {
	if s.Enabled() && !s.wentRound(databaseDamaged) {
		s.sendUnqueued(ctx, store.Alert{
			Event: databaseDamaged, Path: "/menu?field=backups",
			Message: "Latchkey's database is damaged, so sign-ins may fail. The earlier backups are kept. " + remedy,
		})
	}
	return s.wentRound(databaseDamaged)
}

// ClockBehind sends that alert at once, as the queue goes by the clock.
func (s *Service) ClockBehind(ctx context.Context) {
	if s.Enabled() && !s.wentRound(clockBehind) {
		s.sendUnqueued(ctx, store.Alert{
			Event: clockBehind, Path: "/menu",
			Message: "The server's clock is behind, so Latchkey refuses everyone until it is set. Its log says more.",
		})
	}
}

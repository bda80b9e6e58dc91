package alert

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/outbound"
	"latchkey/backend/internal/store"
)

// SendDue sends what is due, one after the other. Once ctx ends, no further alert is begun.
func (s *Service) SendDue(ctx context.Context) error {
	if !s.Enabled() {
		return nil
	}
	due, err := s.db.DueAlerts(ctx, s.now())
	for i := 0; i < len(due) && err == nil && ctx.Err() == nil; i++ {
		err = s.attempt(context.WithoutCancel(ctx), &due[i])
	}
	return err
}

// attempt fails only for a fault on our side.
func (s *Service) attempt(ctx context.Context, a *store.Alert) error {
	if err := s.db.ClaimAlert(ctx, a, s.now().Add(outbound.Lease)); err != nil {
		return store.IfUsed(err, nil) // another replica has it
	}
	failure := s.post(ctx, a)
	if failure == nil {
		return s.db.SettleAlert(ctx, a, "", time.Time{})
	}
	if a.Attempts == 1 {
		slog.Warn("ALERT_URL did not accept an alert", "cause", failure)
	}
	return s.db.SettleAlert(ctx, a, failure.Error(), outbound.NextAttempt(a.QueuedAt, a.Attempts, s.now()))
}

func (s *Service) sendUnqueued(ctx context.Context, a store.Alert) {
	if a.QueuedAt = s.now(); s.post(ctx, &a) == nil {
		s.unqueued.Store(a.Event, a.QueuedAt)
	}
}

// wentRound reports whether sendUnqueued has delivered this event within its quiet time.
func (s *Service) wentRound(event string) bool {
	at, sent := s.unqueued.Load(event)
	return sent && s.now().Sub(at.(time.Time)).Abs() < events[event].quiet
}

// SendTest goes round the queue, so that its sender learns at once how it fared.
func (s *Service) SendTest(ctx context.Context) error {
	return s.post(ctx, &store.Alert{
		Event: test, Message: "Alerts from Latchkey arrive here.", Path: "/menu?field=alerts", QueuedAt: s.now(),
	})
}

// Host is all that may be shown of the address, or "" if there is none.
func (s *Service) Host() string {
	address, err := url.Parse(s.cfg.AlertURL)
	if err != nil || !s.Enabled() {
		return ""
	}
	return address.Host
}

// post fails with words that the admin may see.
func (s *Service) post(ctx context.Context, a *store.Alert) error {
	header, body, err := s.encode(a)
	if err == nil {
		err = outbound.Post(ctx, s.cfg.AlertURL, header, body)
	}
	if refusal, ok := errors.AsType[*outbound.RefusedError](err); ok {
		refusal.Detail = "" // it may quote the address
	}
	if err != nil {
		return errors.New(activity.Excerpt(outbound.Describe(err)))
	}
	return nil
}

func (s *Service) encode(a *store.Alert) (http.Header, string, error) {
	title, link := events[a.Event].title, ""
	if !s.cfg.EditorDisabled {
		link = s.cfg.Issuer + "/panel" + a.Path
	}
	if s.cfg.AlertFormat == config.AlertJSON {
		body, err := json.Marshal(map[string]any{
			"event": a.Event, "title": title, "message": a.Message, "url": link, "time": a.QueuedAt.UTC().Format(time.RFC3339),
		})
		return http.Header{"Content-Type": {"application/json"}}, string(body), err
	}
	// ntfy shows Title above the text, and opens Click at a tap.
	header := http.Header{"Content-Type": {"text/plain; charset=utf-8"}, "Title": {title}}
	if link == "" {
		return header, a.Message, nil
	}
	header.Set("Click", link)
	return header, a.Message + "\n" + link, nil
}

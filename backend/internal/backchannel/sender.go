// Package backchannel sends the logout tokens that endings have queued (OpenID Connect Back-Channel Logout).
package backchannel

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"sync"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/outbound"
	"latchkey/backend/internal/store"
)

// Sender works through the queue. Any number may, on any replica.
type Sender struct {
	issuer string
	db     *store.Store
	ring   *keys.Ring
	now    func() time.Time

	// busy holds the clients that are being sent to, each by a worker of its own, so that a silent one delays no other.
	busy    sync.Map
	workers sync.WaitGroup
}

// NewSender returns one that tells the time by now.
func NewSender(issuer string, db *store.Store, ring *keys.Ring, now func() time.Time) *Sender {
	return &Sender{issuer: issuer, db: db, ring: ring, now: now}
}

// SendDue starts to send all that is due, and does not wait for it. Once ctx ends, no further token is begun.
func (s *Sender) SendDue(ctx context.Context) error {
	clientIDs, err := s.db.ClientsWithDueLogouts(ctx, s.now())
	for _, id := range clientIDs {
		if _, taken := s.busy.LoadOrStore(id, nil); taken {
			continue
		}
		s.workers.Go(func() {
			defer s.busy.Delete(id)
			if err := s.sendTo(ctx, id); err != nil && ctx.Err() == nil {
				slog.Warn("sending logout tokens failed", "cause", err)
			}
		})
	}
	return err
}

// Wait returns when all that SendDue has started is done.
func (s *Sender) Wait() { s.workers.Wait() }

func (s *Sender) sendTo(ctx context.Context, clientID string) error {
	for {
		due, err := s.db.DueLogouts(ctx, clientID, s.now())
		if err != nil || len(due) == 0 {
			return err
		}
		for i := range due {
			if ctx.Err() != nil {
				return nil
			}
			if err := s.attempt(context.WithoutCancel(ctx), &due[i]); err != nil {
				return err
			}
		}
	}
}

// attempt fails only for a fault on our side.
func (s *Sender) attempt(ctx context.Context, l *store.Logout) error {
	token, err := s.sign(ctx, l)
	if err != nil {
		return err
	}
	if err := s.db.ClaimLogout(ctx, l, s.now().Add(outbound.Lease)); err != nil {
		return store.IfUsed(err, nil) // another replica has it
	}
	failure := post(ctx, l.URI, token)
	if failure == nil {
		return s.db.FinishLogout(ctx, l, s.now())
	}
	if needless, err := s.isNeedless(ctx, l, failure); err != nil {
		return err
	} else if needless {
		return s.db.FinishLogout(ctx, l, time.Time{})
	}
	cause := activity.Excerpt(outbound.Describe(failure))
	if l.Attempts == 1 {
		slog.Warn("an app did not accept a logout token", "client", l.Audience, "cause", cause)
	}
	return s.db.PostponeLogout(ctx, l, cause, outbound.NextAttempt(l.QueuedAt, l.Attempts, s.now()))
}

// isNeedless recognises a client that has heeded the logout of the whole subject, and so no longer knows the sid.
func (s *Sender) isNeedless(ctx context.Context, l *store.Logout, failure error) (bool, error) {
	refusal, answered := errors.AsType[*outbound.RefusedError](failure)
	if !l.FollowUp || !answered || refusal.Status != http.StatusBadRequest {
		return false, nil
	}
	waits, err := s.db.SubjectLogoutWaits(ctx, l)
	return !waits && err == nil, err
}

package signin

import (
	"cmp"
	"context"
	"errors"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
)

// accessRequestLife is for a request that the passing of time does not answer.
const accessRequestLife = 30 * 24 * time.Hour

// Denied is a client that keeps a user out, and what has become of their request for it.
type Denied struct {
	Client account.Client
	Denial account.Denial
	// OpensAt is zero unless the user's hours alone deny it.
	OpensAt           time.Time
	Waiting, Declined bool
}

// Denied tells a user why a client keeps them out.
func (s *Service) Denied(ctx context.Context, user *account.User, client *account.Client) (Denied, error) {
	now := s.now()
	requests, err := s.db.AccessRequests(ctx, user.ID, now)
	if err != nil {
		return Denied{}, err
	}
	return deniedAt(user, client, requests, now), nil
}

func deniedAt(user *account.User, client *account.Client, requests []store.AccessRequest, now time.Time) Denied {
	denied := Denied{Client: *client, Denial: account.Deny(user, client, now), OpensAt: account.OpensAt(user, client, now)}
	for _, request := range requests {
		if request.Client.ID == client.ID {
			denied.Waiting, denied.Declined = !request.Declined, request.Declined
		}
	}
	return denied
}

// RequestAccess puts the signed-in user's wish for a client before the admins. It does
// nothing if they have asked already, or if there is nothing that a tick would change.
func (s *Service) RequestAccess(ctx context.Context, v Visitor, clientID string) error {
	now, user := s.now(), &v.Session.User
	client, err := s.db.Client(ctx, clientID)
	if err != nil || !account.Deny(user, client, now).CanBeLifted() {
		return store.IfMissing(err, nil)
	}
	err = s.db.Tx(ctx, func(tx *store.Store) error {
		expiresAt := cmp.Or(account.OpensAt(user, client, now), now.Add(accessRequestLife))
		request := &store.AccessRequest{User: *user, Client: *client, AskedAt: now, ExpiresAt: expiresAt}
		if err := tx.CreateAccessRequest(ctx, request); err != nil {
			return err
		}
		return activity.RecordChange(ctx, tx, user.Username,
			activity.Event{What: "access_requested", User: user, Client: client, Address: v.Address}, now)
	})
	if errors.Is(err, store.ErrAlreadyUsed) {
		return nil
	}
	return err
}

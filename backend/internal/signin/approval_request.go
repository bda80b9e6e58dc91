package signin

// A browser that has no way in of its own waits for a signed-in device to approve it. This file is the browser's
// side, and approval.go the device's.

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

const (
	// ApprovalLife is how long a browser may wait.
	ApprovalLife = 5 * time.Minute
	// approvalDigits cannot be taken for a device grant's code, which is letters.
	approvalDigits = 8
	// These bound the rows that anyone can cause. Strangers stop early, so that their flood leaves the household room.
	maxRequestsInNetwork    = 20
	maxRequestsForStrangers = 500
	maxRequests             = 1000
)

var (
	// ErrNotAnswered means that the browser must go on waiting.
	ErrNotAnswered = errors.New("the other device has not answered")
	// ErrNotApproved means that the other device said no, or its sign-in has ended since it said yes.
	ErrNotApproved = errors.New("the other device has not approved")
	// ErrRequestGone means that the request has expired, was used, or is another browser's.
	ErrRequestGone = errors.New("no such request is waiting")
)

// waitingNote is all that ties a request to its browser. The code alone cannot fetch an approval.
var waitingNote = note.Kind[ownRequest]{Purpose: "sign-in request", Life: ApprovalLife}

type ownRequest struct {
	ID, Code string
	Remember bool
	// RememberOnly is that of the Visitor who asked.
	RememberOnly string
}

// RequestApproval returns the note with which this browser waits. Only a sign-in after signedInAfter may approve.
func (s *Service) RequestApproval(
	ctx context.Context, v Visitor, signedInAfter time.Time, remember bool,
) (string, error) {
	request := &store.SignInRequest{
		ID: uuid.NewString(), Browser: s.BrowserOf(v), UserAgent: activity.Excerpt(v.UserAgent),
		Network: s.networkOf(v), SignedInAfter: signedInAfter, ExpiresAt: s.now().Add(ApprovalLife),
	}
	if !v.BehindUnknownProxy {
		request.Address = activity.Shorten(v.Address)
	}
	if v.Client != nil {
		request.ClientName = v.Client.Name
	}
	stranger, err := s.IsStranger(ctx, v)
	if err != nil {
		return "", err
	}
	// Asked twice, so that a refused flood does not wait to write.
	if err := s.requireRoom(ctx, s.db, request.Network, stranger); err != nil {
		return "", err
	}
	for {
		code := secret.FromAlphabet("0123456789", approvalDigits)
		request.CodeHash = secret.Hash(code)
		// Not Exclusive, which no stranger may hold. On PostgreSQL a burst can so pass the bounds by a few.
		err := s.db.Tx(ctx, func(tx *store.Store) error {
			if err := s.requireRoom(ctx, tx, request.Network, stranger); err != nil {
				return err
			}
			return tx.CreateSignInRequest(ctx, request)
		})
		if _, taken := errors.AsType[*store.TakenError](err); taken {
			continue
		} else if err != nil {
			return "", err
		}
		return waitingNote.Seal(s.notes, v.Browser, ownRequest{request.ID, WithDash(code), remember, v.RememberOnly})
	}
}

func (s *Service) requireRoom(ctx context.Context, db *store.Store, network string, stranger bool) error {
	most := int64(maxRequests)
	if stranger {
		most = maxRequestsForStrangers
	}
	waiting, err := db.CountSignInRequests(ctx, network, s.now())
	if err != nil {
		return err
	}
	if waiting.InNetwork >= maxRequestsInNetwork || waiting.Total >= most {
		return &throttle.Error{Wait: ApprovalLife}
	}
	return nil
}

func (s *Service) networkOf(v Visitor) string {
	return s.box.Sign("request network", throttle.Network(v.Address))
}

// Waiting is a request as its own browser sees it.
type Waiting struct {
	ownRequest
	Answered bool
}

// Waiting fails with ErrRequestGone.
func (s *Service) Waiting(ctx context.Context, v Visitor, sealed string) (*Waiting, error) {
	opened, err := waitingNote.Open(ctx, s.notes, v.Browser, sealed)
	if err != nil {
		return nil, note.IfInvalid(err, ErrRequestGone)
	}
	request, err := s.db.SignInRequest(ctx, opened.State.ID, s.now())
	if err != nil {
		return nil, store.IfMissing(err, ErrRequestGone)
	}
	return &Waiting{opened.State, request.Answered}, nil
}

// SignInWithApproval starts a session that has the approver's AuthTime, never counts as recent,
// and is remembered only if the approver's is.
func (s *Service) SignInWithApproval(ctx context.Context, v Visitor, sealed string) (*SessionCookies, error) {
	waiting, err := s.Waiting(ctx, v, sealed)
	if err != nil {
		return nil, err
	}
	if !waiting.Answered {
		return nil, ErrNotAnswered
	}
	approver, err := s.db.Approver(ctx, waiting.ID, s.now())
	if err != nil {
		return nil, store.IfMissing(err, ErrNotApproved)
	}
	if err := s.requireActive(v, &approver.User); err != nil {
		return nil, err
	}
	v.RememberOnly = waiting.RememberOnly
	session, cookies := s.newSession(v, &approver.User, waiting.Remember && approver.Remembered)
	session.ApprovedBy, session.AuthTime = approver.Browser, approver.AuthTime
	err = s.open(ctx, v, &approver.User, activity.ByApproval, session, func(tx *store.Store) error {
		return store.IfUsed(tx.UseApproval(ctx, waiting.ID), ErrRequestGone)
	})
	if err != nil {
		return nil, err
	}
	return cookies, nil
}

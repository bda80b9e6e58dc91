package signin

import (
	"context"
	"strings"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// shownRequestNote holds the ID of the request that a page showed, so that nothing is approved unseen.
var shownRequestNote = note.Kind[string]{Purpose: "shown sign-in request", Life: ApprovalLife}

// FoundRequest is a waiting browser, as the user who is asked sees it.
type FoundRequest struct {
	*store.SignInRequest
	Code        string
	SameNetwork bool
	// MayApprove is false if the user must first sign in again: the app demands it, or this session was itself
	// approved. A chain of approvals would keep a stolen session alive for ever.
	MayApprove bool
	// Shown comes back with the answer.
	Shown string
}

// IsApprovalCode reports whether a typed code has the form of a waiting browser's.
func IsApprovalCode(typed string) bool {
	bare := BareCode(typed)
	return len(bare) == approvalDigits && strings.Trim(bare, "0123456789") == ""
}

// FindRequest looks up a typed code for a signed-in visitor.
func (s *Service) FindRequest(ctx context.Context, v Visitor, typed string) (*FoundRequest, error) {
	bare := BareCode(typed)
	request, err := GuessUserCode(ctx, s, v, func() (*store.SignInRequest, error) {
		return s.db.UnansweredSignInRequest(ctx, secret.Hash(bare), s.now())
	})
	if err != nil {
		return nil, err
	}
	shown, err := shownRequestNote.Seal(s.notes, v.SessionName(), request.ID)
	if err != nil {
		return nil, err
	}
	return &FoundRequest{
		SignInRequest: request, Code: WithDash(bare), SameNetwork: s.sameNetwork(v, request), Shown: shown,
		MayApprove: !v.Session.Approved() && v.Session.AuthTime.After(request.SignedInAfter),
	}, nil
}

// sameNetwork goes by the subnet at home, where each device has an address of its own.
func (s *Service) sameNetwork(v Visitor, request *store.SignInRequest) bool {
	sameSubnet := v.atHome() && request.Address == activity.Shorten(v.Address)
	known := request.Address != "" && !v.BehindUnknownProxy
	return known && (sameSubnet || request.Network == s.networkOf(v))
}

// AnswerRequest lets the browser sign in as the visitor, or tells it no. Only the first answer counts.
func (s *Service) AnswerRequest(ctx context.Context, v Visitor, request *FoundRequest, shown string, allow bool) error {
	event := activity.Event{
		User: &v.Session.User, Address: v.Address,
		Detail: map[string]any{"device": DeviceName(i18n.English, request.UserAgent)},
	}
	if !allow {
		event.What = activity.ApprovalDenied
		s.log.Refused(event)
		return store.IfUsed(s.db.AnswerSignInRequest(ctx, request.ID, nil), ErrUnknownUserCode)
	}
	seen, err := shownRequestNote.Open(ctx, s.notes, v.SessionName(), shown)
	if err != nil {
		return note.IfInvalid(err, ErrStartOver)
	}
	if seen.State != request.ID || !request.MayApprove {
		return ErrStartOver
	}
	event.What = "own_browser_approved"
	return s.changeOwn(ctx, v, func(tx *store.Store) error {
		if err := tx.AnswerSignInRequest(ctx, request.ID, &v.Session.Session); err != nil {
			return store.IfUsed(err, ErrUnknownUserCode)
		}
		return s.recordOwn(ctx, tx, v, event)
	})
}

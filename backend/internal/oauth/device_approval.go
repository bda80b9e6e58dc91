package oauth

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"unicode"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

var (
	// ErrUnknownUserCode means that no device is waiting under the code that was typed.
	ErrUnknownUserCode = errors.New("no device is waiting with this code")
	// ErrAskAgain means that the device would get more than the user was shown.
	ErrAskAgain = errors.New("the consent page is out of date")
	// ErrTypeUserCode means that too many links had wrong codes. The user's own guesses are not used up.
	ErrTypeUserCode = errors.New("the code must be sent from our own form")
)

// PendingDevice is what a signed-in user is asked about.
type PendingDevice struct {
	UserCode string
	Client   *account.Client
	Scope    []string
	// Allowed is false if this user may not use the client. Another user still can.
	Allowed bool
	// Shown is the note of what the consent page shows. It comes back with the Decision.
	Shown string

	code *store.DeviceCode
}

// FindDevice looks up a typed code, in any case and with or without its dash.
func (s *Server) FindDevice(ctx context.Context, v signin.Visitor, typed string) (*PendingDevice, error) {
	letters := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToUpper(r)
		}
		return -1
	}, typed)
	user := &v.Session.User
	var code *store.DeviceCode
	found, err := s.guessUserCode(ctx, v, func() (_ bool, err error) {
		code, err = s.db.UnansweredDeviceCode(ctx, secret.Hash(letters), s.now())
		return err == nil, store.IfMissing(err, nil)
	})
	if err != nil {
		return nil, err
	}
	if !found {
		s.log.Refused(activity.Event{What: activity.WrongUserCode, User: user, Address: v.Address})
		return nil, ErrUnknownUserCode
	}
	client, err := s.db.Client(ctx, code.ClientID)
	if err != nil {
		return nil, store.IfMissing(err, ErrUnknownUserCode)
	}
	device := &PendingDevice{
		UserCode: withDash(letters), Client: client, Scope: account.UserScope(user, client, code.Scope),
		Allowed: s.LogRefusal(s.CheckAccess(user, client, "access_denied"), client, v.Address) == nil, code: code,
	}
	device.Shown, err = s.showConsent(v, client, device.Scope)
	if err != nil {
		return nil, err
	}
	return device, nil
}

// guessUserCode counts apart the codes that another page may have put into a link, so that it cannot use up the user's.
func (s *Server) guessUserCode(ctx context.Context, v signin.Visitor, try func() (bool, error)) (bool, error) {
	userID := v.Session.UserID
	if !v.FromOtherPage {
		return s.limiter.GuessCode(ctx, "device", userID, try)
	}
	if err := s.limiter.Check(ctx, s.limiter.PerAccount(1, "device", userID)); err != nil {
		return false, err
	}
	found, err := s.limiter.GuessCode(ctx, "device link", userID, try)
	if _, throttled := errors.AsType[*throttle.Error](err); throttled {
		return false, ErrTypeUserCode
	}
	return found, err
}

// AnswerDevice lets the device sign in as the user, or tells it no. A program that
// posts the code and its answer in one go was shown no page, and has no note.
func (s *Server) AnswerDevice(ctx context.Context, v signin.Visitor, device *PendingDevice, decision Decision) error {
	event := activity.Event{What: activity.ConsentDenied, User: &v.Session.User, Client: device.Client, Address: v.Address}
	if !decision.Allow || !device.Allowed {
		s.log.Refused(event)
		return store.IfUsed(s.db.AnswerDeviceCode(ctx, device.code.Hash, ""), ErrUnknownUserCode)
	}
	if decision.Shown != "" {
		if asShown, err := s.spendConsent(ctx, v, decision.Shown, device.Client, device.Scope); err != nil || !asShown {
			return cmp.Or(err, ErrAskAgain)
		}
	}
	grant := s.newBrowserGrant(v.Session, device.Client, device.code.Scope, device.code.Audience, deviceCodeLife)
	grant.Browser = "" // the device stays signed in when the phone that approved it signs out
	err := s.db.CreateGrant(ctx, grant, func(tx *store.Store) error {
		return store.IfUsed(tx.AnswerDeviceCode(ctx, device.code.Hash, grant.ID), ErrUnknownUserCode)
	})
	if err == nil {
		event.Browser = grant.ID // each device is a line of its own
		s.log.Opened(event)
	}
	return store.IfEnded(err, ErrUnknownUserCode)
}

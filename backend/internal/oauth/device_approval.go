package oauth

import (
	"context"
	"errors"
	"strings"
	"unicode"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// ErrUnknownUserCode means that no device is waiting under the code that was typed.
var ErrUnknownUserCode = errors.New("no device is waiting with this code")

// WaitingDevice is what a signed-in user is asked about.
type WaitingDevice struct {
	UserCode string
	Client   *account.Client
	Scope    []string
	// Admitted is false if this user may not use the client. Another user still can.
	Admitted bool

	code *store.DeviceCode
}

// FindDevice looks up a typed code, in any case and with or without its dash.
func (s *Server) FindDevice(ctx context.Context, v signin.Visitor, typed string) (*WaitingDevice, error) {
	letters := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToUpper(r)
		}
		return -1
	}, typed)
	user := &v.Session.User
	var code *store.DeviceCode
	found, err := s.people.GuessCode(ctx, "device", user.ID, func() (_ bool, err error) {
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
	return &WaitingDevice{
		UserCode: withDash(letters), Client: client, Scope: account.UserScope(user, client, code.Scope),
		Admitted: s.record(s.admit(user, client, "access_denied"), client, v.Address) == nil, code: code,
	}, nil
}

// AnswerDevice lets the device sign in as the user, or tells it no.
func (s *Server) AnswerDevice(ctx context.Context, v signin.Visitor, device *WaitingDevice, allow bool) error {
	event := activity.Event{What: activity.ConsentDenied, User: &v.Session.User, Client: device.Client, Address: v.Address}
	if !allow || !device.Admitted {
		s.log.Refused(event)
		return store.IfMissing(s.db.AnswerDeviceCode(ctx, device.code.Hash, ""), ErrUnknownUserCode)
	}
	grant := s.newGrant(&v.Session.User, device.Client, device.code.Scope, v.Session.AuthTime, deviceCodeLife)
	err := s.db.Tx(ctx, func(tx *store.Store) error {
		if err := tx.CreateGrant(ctx, grant); err != nil {
			return err
		}
		return tx.AnswerDeviceCode(ctx, device.code.Hash, grant.ID)
	})
	if err == nil {
		s.log.Opened(event)
	}
	return store.IfMissing(err, ErrUnknownUserCode)
}

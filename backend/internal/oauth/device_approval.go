package oauth

import (
	"cmp"
	"context"
	"errors"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// ErrAskAgain means that the device would get more than the user was shown.
var ErrAskAgain = errors.New("the consent page is out of date")

// PendingDevice is what a signed-in user is asked about.
type PendingDevice struct {
	UserCode string
	Client   *account.Client
	Scope    []string
	// Resource is the protected site that the tokens are to open, or nil.
	Resource *account.Client
	// Allowed is false if this user may not use the client, or the protected site that the device
	// named, which is then the Client. Another user still can.
	Allowed bool
	// Shown is the note of what the consent page shows. It comes back with the Decision.
	Shown string

	code *store.DeviceCode
}

func (d *PendingDevice) asked() shownConsent {
	return shownConsent{d.Client.ID, d.Scope, d.code.Audience}
}

// FindDevice looks up a typed code, in any case and with or without its dash.
func (s *Server) FindDevice(ctx context.Context, v signin.Visitor, typed string) (*PendingDevice, error) {
	user, letters := &v.Session.User, signin.BareCode(typed)
	code, err := signin.GuessUserCode(ctx, s.signIn, v, func() (*store.DeviceCode, error) {
		return s.db.UnansweredDeviceCode(ctx, secret.Hash(letters), s.now())
	})
	if err != nil {
		return nil, err
	}
	client, err := s.db.Client(ctx, code.ClientID)
	if err != nil {
		return nil, store.IfMissing(err, signin.ErrUnknownUserCode)
	}
	device := &PendingDevice{
		UserCode: signin.WithDash(letters), Client: client, Scope: account.UserScope(user, client, code.Scope), code: code,
	}
	if err = s.CheckAccess(user, client, "access_denied"); err == nil {
		device.Resource, err = s.checkSiteAccess(ctx, user, code.Audience, "access_denied")
	}
	if e, refused := errors.AsType[*Error](s.LogRefusal(err, client, v.Address)); refused {
		device.Client = cmp.Or(e.client, client)
		return device, nil
	} else if err != nil {
		return nil, err
	}
	device.Allowed = true
	device.Shown, err = s.showConsent(v, device.asked())
	if err != nil {
		return nil, err
	}
	return device, nil
}

// AnswerDevice lets the device sign in as the user, or tells it no. A program that
// posts the code and its answer in one go was shown no page, and has no note.
func (s *Server) AnswerDevice(ctx context.Context, v signin.Visitor, device *PendingDevice, decision Decision) error {
	event := activity.Event{What: activity.ConsentDenied, User: &v.Session.User, Client: device.Client, Address: v.Address}
	if !decision.Allow || !device.Allowed {
		s.log.Refused(event)
		return store.IfUsed(s.db.AnswerDeviceCode(ctx, device.code.Hash, ""), signin.ErrUnknownUserCode)
	}
	if decision.Shown != "" {
		asShown, err := s.spendConsent(ctx, v, decision.Shown, device.asked(), nil)
		if err != nil || !asShown {
			return cmp.Or(err, ErrAskAgain)
		}
	}
	grant := s.newBrowserGrant(v.Session, device.Client, device.code.Scope, device.code.Audience, deviceCodeLife)
	grant.Browser = "" // the device stays signed in when the phone that approved it signs out
	err := s.db.CreateGrant(ctx, grant, func(tx *store.Store) error {
		return store.IfUsed(tx.AnswerDeviceCode(ctx, device.code.Hash, grant.ID), signin.ErrUnknownUserCode)
	})
	if err == nil {
		event.Browser = grant.ID // each device is a line of its own
		s.log.Opened(event)
	}
	return store.IfEnded(err, signin.ErrUnknownUserCode)
}

// Package signin decides whether people are who they say, and keeps their browser sessions.
package signin

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

var (
	// ErrWrongPassword is also what an unknown username gets.
	ErrWrongPassword = errors.New("the username or the password is wrong")
	// ErrInactive is told only to someone who has proved to be that user.
	ErrInactive = errors.New("the user is disabled or has expired")
	// ErrStartOver means that a step took too long, or the user's sign-ins were ended meanwhile.
	ErrStartOver = errors.New("the sign-in is no longer valid")
)

// Service signs people in and manages their credentials.
type Service struct {
	cfg     *config.Config
	db      *store.Store
	box     *secret.Box
	notes   *note.Sealer
	log     *activity.Log
	limiter *throttle.Limiter
	now     func() time.Time
}

// New returns a service that tells the time by now.
func New(cfg *config.Config, db *store.Store, box *secret.Box, log *activity.Log, limiter *throttle.Limiter,
	now func() time.Time,
) *Service {
	return &Service{cfg: cfg, db: db, box: box, notes: note.NewSealer(box, db, now), log: log, limiter: limiter, now: now}
}

// Visitor is who makes a request.
type Visitor struct {
	Address netip.Addr
	// BehindUnknownProxy means that Address may be a proxy's, and so everyone's.
	BehindUnknownProxy bool
	UserAgent          string
	// Browser is the cookie that names a browser, signed in or not.
	Browser string
	// FromOtherPage is set for a request that some other site's page had the browser send.
	FromOtherPage bool
	// Known is the cookie that marks a browser in which users have signed in before.
	Known string
	// CodeNotes are the sign-ins that wait for an authenticator code in this browser. Signing in or out ends them.
	CodeNotes []string
	// RememberOnly is the ID of the user for whom the page itself ticked "Stay signed in", or "".
	RememberOnly string
	// Session is nil unless the browser is signed in.
	Session *store.SignedIn
	// Language is that of the page, in which a new passkey is named unless its user has their own.
	Language *i18n.Language
	// Client is the app that the visitor is signing in to, if any; it is only logged and shown.
	Client *account.Client
}

// atHome reports whether the visitor's own address is a private one.
func (v Visitor) atHome() bool { return config.IsHomeAddress(v.Address) && !v.BehindUnknownProxy }

// mayRemember is false if "Stay signed in" was ticked for another user than the one who signs in.
func (v Visitor) mayRemember(user *account.User) bool {
	return v.RememberOnly == "" || v.RememberOnly == user.ID
}

// SessionName is what a signed-in browser's notes are bound to. Every ending changes it.
func (v Visitor) SessionName() string {
	return fmt.Sprint(v.Session.ID, " ", v.Session.UserEpoch)
}

// fail logs a failed sign-in and returns err.
func (s *Service) fail(v Visitor, user *account.User, reason string, detail map[string]any, err error) error {
	s.log.FailedSignIns.Add(1)
	s.log.Refused(activity.Event{What: reason, User: user, Client: v.Client, Address: v.Address, Detail: detail})
	return err
}

func (s *Service) requireActive(v Visitor, user *account.User) error {
	switch {
	case user.LoginDisabled:
		return s.fail(v, user, string(account.DeniedUserOff), nil, ErrInactive)
	case user.Expired(s.now()):
		return s.fail(v, user, string(account.DeniedUserExpired), nil, ErrInactive)
	}
	return nil
}

// HouseholdName heads the pages.
func (s *Service) HouseholdName(ctx context.Context) (string, error) { return s.db.HouseholdName(ctx) }

// Admins lists the active users who hold user.admin.
func (s *Service) Admins(ctx context.Context) ([]account.User, error) {
	return activeAdmins(ctx, s.db, s.now())
}

func activeAdmins(ctx context.Context, db *store.Store, now time.Time) ([]account.User, error) {
	admins, err := db.Admins(ctx)
	if err != nil {
		return nil, err
	}
	var active []account.User
	for _, admin := range admins {
		if admin.Active(now) {
			active = append(active, admin)
		}
	}
	return active, nil
}

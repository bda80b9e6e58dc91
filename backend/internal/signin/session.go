package signin

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// touchEvery keeps "last seen" from costing each request a write.
const touchEvery = time.Minute

// SessionCookies are what the browser keeps of a new session.
type SessionCookies struct {
	Cookie string
	// KeepFor is zero if the cookie should go when the browser closes.
	KeepFor time.Duration
	// Known is the new value of Visitor.Known, or empty if that stays.
	Known string
}

// start signs the user in with a new cookie. If given, first runs in the same
// transaction, and may change the user.
func (s *Service) start(
	ctx context.Context, v Visitor, user *account.User, method string, remember bool, first func(tx *store.Store) error,
) (*SessionCookies, error) {
	session, cookies := s.newSession(v, user, remember)
	if err := s.open(ctx, v, user, method, session, first); err != nil {
		return nil, err
	}
	cookies.Known = s.markKnown(v.Known, user)
	return cookies, nil
}

func (s *Service) newSession(v Visitor, user *account.User, remember bool) (*store.Session, *SessionCookies) {
	now := s.now()
	cookies := &SessionCookies{Cookie: secret.Token()}
	life := s.cfg.SessionLife
	if remember = remember && v.mayRemember(user); remember {
		life = max(life, s.cfg.RememberedLife)
		cookies.KeepFor = life
	}
	return &store.Session{
		ID: uuid.NewString(), Hash: secret.Hash(cookies.Cookie), UserID: user.ID, Remembered: remember,
		Browser: s.box.Sign("browser", cmp.Or(v.Browser, cookies.Cookie)),
		Address: activity.Shorten(v.Address), UserAgent: activity.Excerpt(v.UserAgent),
		AuthTime: now, LastSeenAt: now, ExpiresAt: user.Cap(now.Add(life)),
	}, cookies
}

// open stores and logs a new session.
func (s *Service) open(
	ctx context.Context, v Visitor, user *account.User, method string, session *store.Session,
	first func(tx *store.Store) error,
) error {
	detail := map[string]any{"device": DeviceName(i18n.English, session.UserAgent)}
	if _, known := s.knownBrowser(v, user.Username, user.PasswordHash); user.IsAdmin() && !known {
		detail["newBrowser"] = true // which raises an alert
	}
	err := s.db.Exclusive(ctx, func(tx *store.Store) error {
		if first != nil {
			if err := first(tx); err != nil {
				return err
			}
		}
		session.UserEpoch = user.Epoch
		if err := s.saveSession(ctx, tx, v.Session, session); err != nil {
			return err
		}
		if err := tx.EndEarlierSessions(ctx, session.Browser, session.Hash); err != nil {
			return err
		}
		return s.recordSignIn(ctx, tx, v, user, session.LastSeenAt)
	})
	if err != nil {
		return store.IfEnded(err, ErrStartOver)
	}
	s.log.SignedIn(activity.Event{
		What: method, User: user, Client: v.Client, Address: v.Address, Browser: session.Browser, Detail: detail,
	})
	return nil
}

// saveSession puts the new session in place of the one that the browser has, if any.
func (s *Service) saveSession(
	ctx context.Context, tx *store.Store, previous *store.SignedIn, session *store.Session,
) error {
	if err := tx.EndBrowser(ctx, session.Browser, session.UserID, session.LastSeenAt); err != nil { // whoever came before
		return err
	}
	switch {
	case previous == nil:
	case previous.UserID != session.UserID:
		if err := tx.EndSession(ctx, previous.UserID, previous.ID, session.LastSeenAt); err != nil {
			return err
		}
	default:
		if err := tx.RenewSession(ctx, previous.ID, session); !errors.Is(err, store.ErrEnded) {
			return err
		}
	}
	return tx.CreateSession(ctx, session)
}

// StaySignedIn brings back the visitor's session, which tx has just ended with all others of its
// user. It gets a new cookie, in case the old one was copied, and keeps its ID for the forms that are open.
func (s *Service) StaySignedIn(ctx context.Context, tx *store.Store, v Visitor) (*SessionCookies, error) {
	user, err := tx.User(ctx, v.Session.UserID)
	if err != nil {
		return nil, err
	}
	session, cookies := v.Session.Session, &SessionCookies{Cookie: secret.Token(), Known: s.markKnown(v.Known, user)}
	session.Hash, session.UserEpoch = secret.Hash(cookies.Cookie), user.Epoch
	if session.Remembered {
		cookies.KeepFor = session.ExpiresAt.Sub(s.now())
	}
	if err := tx.CreateSession(ctx, &session); err != nil {
		return nil, err
	}
	return cookies, nil
}

// BrowserOf is what the database holds in place of Visitor.Browser.
func (s *Service) BrowserOf(v Visitor) string {
	if v.Session != nil {
		return v.Session.Browser
	}
	return s.box.Sign("browser", v.Browser)
}

// CanSignOut reports whether the browser has a session, or something that outlasts it:
// a browser that it approved, or apps to tell.
func (s *Service) CanSignOut(ctx context.Context, v Visitor) (bool, error) {
	if v.Session != nil {
		return true, nil
	}
	browser := s.BrowserOf(v)
	if has, err := s.db.BrowserHasSessions(ctx, browser, s.now()); has || err != nil {
		return has, err
	}
	return s.db.BrowserHasClientsToTell(ctx, browser)
}

// SignOut ends all that the visitor's browser is signed in to.
func (s *Service) SignOut(ctx context.Context, v Visitor) error {
	return s.db.EndBrowser(ctx, s.BrowserOf(v), "", s.now())
}

// Session returns the session of a cookie, or nil if it has ended or its user is no longer active.
func (s *Service) Session(ctx context.Context, cookie string) (*store.SignedIn, error) {
	if cookie == "" {
		return nil, nil
	}
	now := s.now()
	session, err := s.db.SignedIn(ctx, secret.Hash(cookie), now)
	if err != nil || !session.User.Active(now) {
		return nil, store.IfMissing(err, nil)
	}
	if err := s.Touch(ctx, session); err != nil {
		return nil, err
	}
	return session, nil
}

// Touch notes that a session is in use, which prolongs a rolling one.
func (s *Service) Touch(ctx context.Context, session *store.SignedIn) error {
	now := s.now()
	if now.Sub(session.LastSeenAt) < min(touchEvery, s.cfg.SessionLife/10) {
		return nil
	}
	session.LastSeenAt = now
	if s.cfg.RollingSession && !session.Remembered {
		session.ExpiresAt = session.User.Cap(now.Add(s.cfg.SessionLife))
	}
	return s.db.TouchSession(ctx, &session.Session)
}

// FreshForEditor reports whether the sign-in is recent enough for the editor, however long its session lasts.
func (s *Service) FreshForEditor(session *store.SignedIn) bool {
	return !session.Approved() && s.now().Sub(session.AuthTime) < s.cfg.SessionLife
}

// EndSession signs one of the user's browsers out.
func (s *Service) EndSession(ctx context.Context, userID, sessionID string) error {
	return s.db.EndSession(ctx, userID, sessionID, s.now())
}

package signin

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// touchEvery keeps "last seen" from costing each request a write.
const touchEvery = time.Minute

// Started is what the browser keeps of a new session.
type Started struct {
	Cookie string
	// KeepFor is zero if the cookie should go when the browser closes.
	KeepFor time.Duration
	// Known is the new value of Visitor.Known.
	Known string
}

// start signs the user in with a new cookie. If given, first runs in the same
// transaction, and may change the user.
func (s *Service) start(ctx context.Context, v Visitor, user *account.User, method string, remember bool, first func(tx *store.Store) error) (*Started, error) {
	now := s.now()
	started := &Started{Cookie: secret.Token()}
	life := s.cfg.SessionLife
	if remember {
		life = max(life, s.cfg.RememberedLife)
		started.KeepFor = life
	}
	session := &store.Session{
		ID: uuid.NewString(), Hash: secret.Hash(started.Cookie), UserID: user.ID, Remembered: remember,
		Browser: s.BrowserFingerprint(cmp.Or(v.Browser, started.Cookie)),
		Address: activity.Shorten(v.Address), UserAgent: activity.Excerpt(v.UserAgent),
		AuthTime: now, LastSeenAt: now, ExpiresAt: user.Cap(now.Add(life)),
	}
	err := s.db.Exclusive(ctx, func(tx *store.Store) error {
		if first != nil {
			if err := first(tx); err != nil {
				return err
			}
		}
		return s.saveSession(ctx, tx, v, user, session)
	})
	if err != nil {
		return nil, store.IfMissing(err, ErrStartOver)
	}
	started.Known = s.markKnown(v.Known, user)
	s.log.SignedIn(activity.Event{What: method, User: user, Client: v.Client, Address: v.Address})
	return started, nil
}

func (s *Service) saveSession(ctx context.Context, tx *store.Store, v Visitor, user *account.User, session *store.Session) error {
	session.UserEpoch = user.Epoch
	err := store.ErrNotFound
	if before := v.Session; before != nil && before.UserID == user.ID {
		err = tx.RenewSession(ctx, before.ID, session)
	} else if before != nil {
		if err := tx.EndSession(ctx, before.UserID, before.ID, session.AuthTime); err != nil {
			return err
		}
	}
	if errors.Is(err, store.ErrNotFound) {
		err = tx.CreateSession(ctx, session)
	}
	if err != nil {
		return err
	}
	return s.noteSignIn(ctx, tx, v, user, session.AuthTime)
}

// StaySignedIn brings back the visitor's session, which tx has just ended with all others of its
// user. It gets a new cookie, in case the old one was copied, and keeps its ID for the forms that are open.
func (s *Service) StaySignedIn(ctx context.Context, tx *store.Store, v Visitor) (*Started, error) {
	user, err := tx.User(ctx, v.Session.UserID)
	if err != nil {
		return nil, err
	}
	session, started := v.Session.Session, &Started{Cookie: secret.Token(), Known: s.markKnown(v.Known, user)}
	session.Hash, session.UserEpoch = secret.Hash(started.Cookie), user.Epoch
	if session.Remembered {
		started.KeepFor = session.ExpiresAt.Sub(s.now())
	}
	if err := tx.CreateSession(ctx, &session); err != nil {
		return nil, err
	}
	return started, nil
}

// BrowserFingerprint is what the database holds in place of Visitor.Browser.
func (s *Service) BrowserFingerprint(cookie string) string { return s.box.Sign("browser", cookie) }

// Session returns the session of a cookie, or nil if it has ended or its user is no longer active.
func (s *Service) Session(ctx context.Context, cookie string) (*store.SignedIn, error) {
	if cookie == "" {
		return nil, nil
	}
	now := s.now()
	session, err := s.db.SignedIn(ctx, secret.Hash(cookie), now)
	if errors.Is(err, store.ErrNotFound) || err == nil && !session.User.Active(now) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return session, s.Touch(ctx, session)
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
	return s.now().Sub(session.AuthTime) < s.cfg.SessionLife
}

// EndSession signs one of the user's browsers out.
func (s *Service) EndSession(ctx context.Context, userID, sessionID string) error {
	return s.db.EndSession(ctx, userID, sessionID, s.now())
}

package signin

import (
	"context"
	"errors"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

// ErrCodeRequired means that the password alone does not sign this user in.
var ErrCodeRequired = errors.New("the user needs an authenticator code")

// SignInWithPassword starts a session, unless the user has an authenticator:
// then it returns the note that SignInWithCode takes.
func (s *Service) SignInWithPassword(
	ctx context.Context, v Visitor, username, password string, remember bool,
) (cookies *SessionCookies, sealed string, err error) {
	user, err := s.checkPassword(ctx, v, username, password)
	if err != nil {
		return nil, "", err
	}
	credentials, err := s.db.Credentials(ctx, user.ID)
	if err != nil {
		return nil, "", store.IfMissing(err, ErrStartOver)
	}
	if credentials.Authenticator {
		sealed, err = codeNote.Seal(s.notes, v.Browser, awaitedCode{user.ID, user.Epoch, remember && v.mayRemember(user)})
		return nil, sealed, err
	}
	cookies, err = s.start(ctx, v, user, activity.ByPassword, remember, nil)
	return cookies, "", err
}

// CheckPasswordAlone is the sign-in of the password grant, which has no second step and no session.
func (s *Service) CheckPasswordAlone(ctx context.Context, v Visitor, username, password string) (*account.User, error) {
	user, err := s.checkPassword(ctx, v, username, password)
	if err != nil {
		return nil, err
	}
	credentials, err := s.db.Credentials(ctx, user.ID)
	if err != nil {
		return nil, store.IfMissing(err, ErrWrongPassword)
	}
	if credentials.Authenticator {
		return nil, s.fail(v, user, activity.CodeRequired, nil, ErrCodeRequired)
	}
	if err := s.db.Tx(ctx, func(tx *store.Store) error { return s.recordSignIn(ctx, tx, v, user, s.now()) }); err != nil {
		return nil, err
	}
	s.log.SignedIn(activity.Event{What: activity.ByPasswordGrant, User: user, Client: v.Client, Address: v.Address})
	return user, nil
}

// checkPassword does the same work, and is throttled alike, whether or not the user exists.
func (s *Service) checkPassword(ctx context.Context, v Visitor, username, password string) (*account.User, error) {
	username = strings.ToLower(strings.TrimSpace(username))
	user, err := s.db.UserByName(ctx, username)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	hash, reason := "", activity.UnknownUser
	if user != nil {
		if hash, reason = user.PasswordHash, activity.WrongPassword; hash == "" {
			reason = activity.NoPassword
		}
	}
	attempt, err := s.passwordAttempt(ctx, v, username, hash)
	if err != nil {
		return nil, err
	}
	right, err := s.limiter.Guess(ctx, attempt, func() (bool, error) {
		return secret.PasswordMatches(hash, password), nil
	})
	if _, throttled := errors.AsType[*throttle.Error](err); throttled {
		return nil, s.fail(v, user, activity.Throttled, map[string]any{"guesses": "password"}, err)
	} else if err != nil {
		return nil, err
	}
	if !right {
		return nil, s.fail(v, user, reason, nil, ErrWrongPassword)
	}
	if err := s.limiter.Reset(ctx, attempt.Limits[0]); err != nil {
		return nil, err
	}
	if err := s.requireActive(v, user); err != nil {
		return nil, err
	}
	return user, nil
}

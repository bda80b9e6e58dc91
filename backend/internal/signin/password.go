package signin

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

const (
	// strangersShare is how many times the usual limit all unfamiliar addresses together get at one account.
	strangersShare = 5
	familiarFor    = 90 * 24 * time.Hour
	maxKnownUsers  = 8
)

// ErrCodeRequired means that the password alone does not sign this user in.
var ErrCodeRequired = errors.New("the user needs an authenticator code")

// SignInWithPassword starts a session, unless the user has an authenticator:
// then it returns the note that SignInWithCode takes.
func (s *Service) SignInWithPassword(ctx context.Context, v Visitor, username, password string, remember bool) (started *Started, codeNote string, err error) {
	user, err := s.checkPassword(ctx, v, username, password)
	if err != nil {
		return nil, "", err
	}
	credentials, err := s.db.Credentials(ctx, user.ID)
	if err != nil {
		return nil, "", orElse(err, ErrStartOver)
	}
	if credentials.Authenticator {
		codeNote, err = s.awaitCode(user, remember)
		return nil, codeNote, err
	}
	started, err = s.start(ctx, v, user, activity.ByPassword, remember, nil)
	return started, "", err
}

// CheckPasswordAlone is the sign-in of the password grant, which has no second step and no session.
func (s *Service) CheckPasswordAlone(ctx context.Context, v Visitor, username, password string) (*account.User, error) {
	user, err := s.checkPassword(ctx, v, username, password)
	if err != nil {
		return nil, err
	}
	credentials, err := s.db.Credentials(ctx, user.ID)
	if err != nil {
		return nil, orElse(err, ErrWrongPassword)
	}
	if credentials.Authenticator {
		return nil, s.fail(v, user, activity.CodeRequired, nil, ErrCodeRequired)
	}
	if err := s.db.SetLastLogin(ctx, user.ID, s.now()); err != nil {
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
	limits, err := s.passwordLimits(ctx, v, username, hash)
	if err != nil {
		return nil, err
	}
	right, err := s.guess(ctx, username, limits, func() (bool, error) { return secret.PasswordMatches(hash, password), nil })
	if _, throttled := errors.AsType[*ThrottledError](err); throttled {
		return nil, s.fail(v, user, activity.Throttled, map[string]any{"guesses": "password"}, err)
	} else if err != nil {
		return nil, err
	}
	if !right {
		return nil, s.fail(v, user, reason, nil, ErrWrongPassword)
	}
	if err := s.db.DeleteTally(ctx, limits[0].name); err != nil {
		return nil, err
	}
	return user, s.requireActive(v, user)
}

// passwordLimits keeps guessers apart, so that none can lock out another. The
// first limit is this visitor's own, at this account. It is tied to the stored
// hash, so that a new password starts afresh.
func (s *Service) passwordLimits(ctx context.Context, v Visitor, username, hash string) ([]limit, error) {
	if slices.Contains(strings.Split(v.Known, "."), s.knownTag(username)) {
		return []limit{s.passwordLimit(1, "known browser", username, hash)}, nil
	}
	network := Network(v.Address)
	limits := []limit{
		s.passwordLimit(1, "password", username, hash, network),
		{s.box.Sign("tally", "any password", network), s.cfg.WebFailures, time.Duration(s.cfg.WebWindow)},
	}
	if v.Address.IsPrivate() || v.Address.IsLoopback() {
		return limits, nil
	}
	familiar, err := s.db.Tally(ctx, s.familiarName(v), s.now())
	if familiar.Count == 0 {
		limits = append(limits, s.passwordLimit(strangersShare, "strangers", username, hash))
	}
	return limits, err
}

// familiarName names the tally of sign-ins from the visitor's network.
func (s *Service) familiarName(v Visitor) string {
	return s.box.Sign("tally", "familiar", Network(v.Address))
}

func (s *Service) knownTag(username string) string {
	return s.box.Sign("known browser", strings.ToLower(username))[:22]
}

// markKnown adds the user to the cookie of a browser, which a family may share.
func (s *Service) markKnown(cookie string, user *account.User) string {
	tags := []string{s.knownTag(user.Username)}
	for tag := range strings.SplitSeq(cookie, ".") {
		if len(tag) == len(tags[0]) && tag != tags[0] && len(tags) < maxKnownUsers {
			tags = append(tags, tag)
		}
	}
	return strings.Join(tags, ".")
}

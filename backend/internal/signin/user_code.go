package signin

import (
	"context"
	"errors"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

var (
	// ErrUnknownUserCode means that no device is waiting under the code that was typed.
	ErrUnknownUserCode = errors.New("no device is waiting with this code")
	// ErrTypeUserCode means that too many links had wrong codes. The user's own guesses are not used up.
	ErrTypeUserCode = errors.New("the code must be sent from our own form")
)

// BareCode keeps a typed code's letters, in capitals, and its digits. Arabic and Japanese keyboards have their own.
func BareCode(typed string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsDigit(r):
			zero := r // Unicode has digits in runs of ten
			for unicode.IsDigit(zero - 1) {
				zero--
			}
			return '0' + (r-zero)%10
		case unicode.In(r, unicode.Lu, unicode.Ll):
			return unicode.ToUpper(r)
		}
		return -1
	}, norm.NFKC.String(typed))
}

// WithDash writes a bare code as it is shown.
func WithDash(bare string) string { return bare[:len(bare)/2] + "-" + bare[len(bare)/2:] }

// GuessUserCode looks for what waits under a code that a signed-in user has sent. Codes that another page
// may have put into a link count apart, so that it cannot use up the user's guesses.
func GuessUserCode[T any](ctx context.Context, s *Service, v Visitor, find func() (*T, error)) (found *T, err error) {
	userID, kind := v.Session.UserID, "device"
	if v.FromOtherPage {
		if err := s.limiter.Check(ctx, s.limiter.PerAccount(1, kind, userID)); err != nil {
			return nil, err
		}
		kind = "device link"
	}
	right, err := s.limiter.GuessCode(ctx, kind, userID, func() (_ bool, err error) {
		found, err = find()
		return err == nil, store.IfMissing(err, nil)
	})
	if _, throttled := errors.AsType[*throttle.Error](err); throttled && v.FromOtherPage {
		return nil, ErrTypeUserCode
	} else if err != nil {
		return nil, err
	}
	if !right {
		s.log.Refused(activity.Event{What: activity.WrongUserCode, User: &v.Session.User, Address: v.Address})
		return nil, ErrUnknownUserCode
	}
	return found, nil
}

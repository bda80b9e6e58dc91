package signin

import (
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/pquerna/otp"
	"github.com/pquerna/otp/totp"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

const (
	codePeriod = 30 // seconds
	// CodeStepLife is how long after the password the authenticator code may come.
	CodeStepLife = 10 * time.Minute
)

var (
	codeNote = note.Kind[awaitedCode]{Purpose: "awaited code", Life: CodeStepLife, Once: true}
	// enrolmentNote holds the key's URI. It is spent, or whoever once saw the key could turn it on again.
	enrolmentNote = note.Kind[string]{Purpose: "enrolment", Life: 24 * time.Hour, Once: true}
)

// ErrWrongCode means that an authenticator code is wrong or was used before.
var ErrWrongCode = errors.New("the code is wrong or already used")

// awaitedCode is a sign-in whose password was right.
type awaitedCode struct {
	UserID   string
	Epoch    int64
	Remember bool
}

// openCodeNote fails with ErrStartOver unless the note's sign-in still waits for its code in this browser.
func (s *Service) openCodeNote(
	ctx context.Context, v Visitor, sealed string,
) (*note.Note[awaitedCode], *account.User, error) {
	opened, err := codeNote.Open(ctx, s.notes, v.Browser, sealed)
	if err != nil {
		return nil, nil, note.IfInvalid(err, ErrStartOver)
	}
	user, err := s.db.User(ctx, opened.State.UserID)
	if err != nil {
		return nil, nil, store.IfMissing(err, ErrStartOver)
	}
	// A second tab may finish while the same user is signed in from the first.
	waits := slices.Contains(v.CodeNotes, sealed) || v.Session != nil && v.Session.UserID == user.ID
	if !waits || user.Epoch != opened.State.Epoch || !user.Active(s.now()) {
		return nil, nil, ErrStartOver
	}
	return opened, user, nil
}

// CheckCodeNote fails with ErrStartOver if no code could finish the sign-in of this note.
func (s *Service) CheckCodeNote(ctx context.Context, v Visitor, sealed string) error {
	_, _, err := s.openCodeNote(ctx, v, sealed)
	return err
}

// SignInWithCode finishes the sign-in for which SignInWithPassword gave this browser a note.
func (s *Service) SignInWithCode(ctx context.Context, v Visitor, sealed, code string) (*SessionCookies, error) {
	opened, user, err := s.openCodeNote(ctx, v, sealed)
	if err != nil {
		return nil, err
	}
	// Only someone who has the password can use up these guesses, so a new password starts afresh.
	right, err := s.limiter.GuessCode(ctx, "authenticator "+user.PasswordHash, user.ID, func() (bool, error) {
		return s.spendCode(ctx, user.ID, code)
	})
	if _, throttled := errors.AsType[*throttle.Error](err); throttled {
		return nil, s.fail(v, user, activity.Throttled, map[string]any{"guesses": "code"}, err)
	} else if err != nil {
		return nil, err
	}
	if !right {
		return nil, s.fail(v, user, activity.WrongCode, nil, ErrWrongCode)
	}
	return s.start(ctx, v, user, activity.ByAuthenticator, opened.State.Remember, func(tx *store.Store) error {
		return note.IfInvalid(opened.Spend(ctx, tx), ErrStartOver)
	})
}

func (s *Service) spendCode(ctx context.Context, userID, code string) (bool, error) {
	sealed, err := s.db.AuthenticatorSeed(ctx, userID)
	if err != nil {
		return false, store.IfMissing(err, ErrStartOver)
	}
	seed, err := s.box.Open(seedLabel(userID), sealed)
	if err != nil {
		return false, err
	}
	step, ok := s.stepOf(string(seed), code)
	if !ok {
		return false, nil
	}
	err = s.db.UseAuthenticatorStep(ctx, userID, step)
	return err == nil, store.IfUsed(err, nil)
}

// stepOf finds the time step that has this code, allowing a phone's clock to be one step off.
func (s *Service) stepOf(seed, code string) (int64, bool) {
	code = BareCode(code)
	now := s.now().Unix() / codePeriod
	for step := now + 1; step >= now-1; step-- {
		if want, err := totp.GenerateCode(seed, time.Unix(step*codePeriod, 0)); err == nil && secret.Equal(want, code) {
			return step, true
		}
	}
	return 0, false
}

// Enrolment is an authenticator that the user has yet to confirm.
type Enrolment struct {
	Key *otp.Key
	// Note carries the key from the form back to AddAuthenticator.
	Note string
}

// Enrol resumes the enrolment in a note or, if that is not valid, begins one.
func (s *Service) Enrol(ctx context.Context, v Visitor, sealed string) (*Enrolment, error) {
	opened, err := enrolmentNote.Open(ctx, s.notes, v.SessionName(), sealed)
	if err == nil {
		key, err := otp.NewKeyFromURL(opened.State)
		if err != nil {
			return nil, err
		}
		return &Enrolment{key, sealed}, nil
	} else if !errors.Is(err, note.ErrInvalid) {
		return nil, err
	}
	household, err := s.db.HouseholdName(ctx)
	if err != nil {
		return nil, err
	}
	key, err := newKey(household, s.cfg.IssuerHost(), v.Session.User.Username)
	if err != nil {
		return nil, err
	}
	sealed, err = enrolmentNote.Seal(s.notes, v.SessionName(), key.URL())
	if err != nil {
		return nil, err
	}
	return &Enrolment{key, sealed}, nil
}

// maxIssuerNameBytes keeps the QR code, which holds the name twice and percent-encoded, coarse enough to scan.
const maxIssuerNameBytes = 42

func newKey(household, host, username string) (*otp.Key, error) {
	name := strings.ToValidUTF8(household[:min(len(household), maxIssuerNameBytes)], "")
	issuer := strings.NewReplacer(":", "-", "/", "-").Replace(name + " " + host) // both end a label
	key, err := totp.Generate(totp.GenerateOpts{Issuer: issuer, AccountName: username})
	if err != nil {
		return nil, err
	}
	// The library leaves "&" and "+" as they are in the query.
	escaped := strings.ReplaceAll(url.QueryEscape(issuer), "+", "%20")
	return otp.NewKeyFromURL(strings.Replace(key.URL(), "&issuer="+url.PathEscape(issuer), "&issuer="+escaped, 1))
}

// AddAuthenticator turns the second step on, once a code shows that the user's app has the key of Enrol's note.
func (s *Service) AddAuthenticator(ctx context.Context, v Visitor, sealed, code string) error {
	opened, err := enrolmentNote.Open(ctx, s.notes, v.SessionName(), sealed)
	if err != nil {
		return note.IfInvalid(err, ErrStartOver)
	}
	key, err := otp.NewKeyFromURL(opened.State)
	if err != nil {
		return err
	}
	return s.changeCredentials(ctx, v, "own_authenticator_added", func(tx *store.Store) error {
		if err := opened.Spend(ctx, tx); err != nil {
			return note.IfInvalid(err, ErrStartOver)
		}
		seed, userID := key.Secret(), v.Session.UserID
		credentials, err := tx.Credentials(ctx, userID)
		if err != nil {
			return err
		}
		if credentials.Authenticator || !credentials.Password { // saving it again would revive the codes used since
			return ErrStartOver
		}
		step, ok := s.stepOf(seed, code)
		if !ok {
			return ErrWrongCode
		}
		return tx.SaveAuthenticator(ctx, userID, s.box.Seal(seedLabel(userID), []byte(seed)), step)
	})
}

// RemoveAuthenticator turns the second step off.
func (s *Service) RemoveAuthenticator(ctx context.Context, v Visitor) error {
	return s.changeCredentials(ctx, v, "own_authenticator_removed", func(tx *store.Store) error {
		return tx.DeleteAuthenticator(ctx, v.Session.UserID)
	})
}

func seedLabel(userID string) string { return "authenticator seed " + userID }

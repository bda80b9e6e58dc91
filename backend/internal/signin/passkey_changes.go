package signin

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/store"
)

const maxPasskeys = 20

var (
	// ErrTooManyPasskeys means that the user must remove one before adding another.
	ErrTooManyPasskeys = errors.New("the user has the most passkeys allowed")
	// ErrNoSuchPasskey means that the passkey is gone, or was never this user's.
	ErrNoSuchPasskey = errors.New("the user has no such passkey")
)

// BeginAddPasskey challenges the signed-in user's device to make a passkey that they do not have yet.
func (s *Service) BeginAddPasskey(ctx context.Context, v Visitor) (*Ceremony, error) {
	if err := s.MayChangeCredentials(v.Session); err != nil {
		return nil, err
	}
	o, err := s.loadWebAuthnUser(ctx, &v.Session.User)
	if err != nil {
		return nil, err
	}
	if len(o.credentials) >= maxPasskeys { // before the device makes one that would be of no use
		return nil, ErrTooManyPasskeys
	}
	return s.beginNewPasskey(ctx, v.SessionName(), o)
}

// AddPasskey stores the passkey that answered BeginAddPasskey, named after the device.
func (s *Service) AddPasskey(ctx context.Context, v Visitor, answer PasskeyAnswer) error {
	save, err := s.finishNewPasskey(ctx, v, v.SessionName(), &v.Session.User, answer)
	if err != nil {
		return err
	}
	return s.changeCredentials(ctx, v, "own_passkey_added", func(tx *store.Store) error {
		credentials, err := tx.Credentials(ctx, v.Session.UserID)
		if err != nil {
			return err
		}
		if len(credentials.PasskeyRPIDs) >= maxPasskeys {
			return ErrTooManyPasskeys
		}
		return save(tx)
	})
}

// RenamePasskey fails with account.Problems at the field "name".
func (s *Service) RenamePasskey(ctx context.Context, v Visitor, id, name string) error {
	name = strings.TrimSpace(name)
	if problem := account.CheckName(name); problem != "" {
		return account.Problems{"name": problem}
	}
	return s.changeCredentials(ctx, v, "own_passkey_renamed", func(tx *store.Store) error {
		return store.IfMissing(tx.RenamePasskey(ctx, v.Session.UserID, id, name), ErrNoSuchPasskey)
	})
}

// RemovePasskey shuts others out, as its device may be lost. It fails with ErrLastWayIn if the user has no other.
func (s *Service) RemovePasskey(ctx context.Context, v Visitor, id string) (*SessionCookies, error) {
	return s.shutOthersOut(ctx, v, "own_passkey_removed", func(tx *store.Store) error {
		return store.IfMissing(tx.DeletePasskey(ctx, v.Session.UserID, id), ErrNoSuchPasskey)
	})
}

func (s *Service) beginNewPasskey(ctx context.Context, browser string, o webAuthnUser) (*Ceremony, error) {
	household, err := s.db.HouseholdName(ctx)
	if err != nil {
		return nil, err
	}
	party, err := s.relyingParty()
	if err != nil {
		return nil, err
	}
	creation, data, err := party.BeginRegistration(o, webauthn.WithRegistrationRelyingPartyName(household),
		webauthn.WithExclusions(webauthn.Credentials(o.credentials).CredentialDescriptors()))
	if err != nil {
		return nil, err
	}
	sealed, err := registrationNote.Seal(s.notes, browser, *data)
	if err != nil {
		return nil, err
	}
	return &Ceremony{Options: creation.Response, Note: sealed}, nil
}

// finishNewPasskey checks the browser's answer, and returns what stores its passkey.
func (s *Service) finishNewPasskey(
	ctx context.Context, v Visitor, browser string, user *account.User, answer PasskeyAnswer,
) (save func(tx *store.Store) error, err error) {
	refuse := func(cause string) error {
		detail := map[string]any{"cause": activity.Excerpt(cause)}
		s.log.Refused(activity.Event{What: activity.PasskeyNotSaved, User: user, Address: v.Address, Detail: detail})
		return ErrBadPasskey
	}
	party, err := s.relyingParty()
	if err != nil {
		return nil, err
	}
	challenge, err := registrationNote.Open(ctx, s.notes, browser, answer.Note)
	if errors.Is(err, note.ErrInvalid) {
		return nil, refuse("the challenge was answered before, has expired, or is another browser's")
	} else if err != nil {
		return nil, err
	}
	parsed, err := protocol.ParseCredentialCreationResponseBytes([]byte(answer.Credential))
	if err != nil {
		return nil, refuse("the browser's answer could not be read")
	}
	// The library checks that the challenge was for this user.
	credential, err := party.CreateCredential(webAuthnUser{user: user}, challenge.State, parsed)
	if err != nil {
		return nil, refuse(webAuthnCause(err))
	}
	passkey, err := passkeyRecord(user, credential)
	if err != nil {
		return nil, err
	}
	// The name is stored and edited, so it holds no marks of direction.
	passkey.Name = i18n.Unmarked(DeviceName(cmp.Or(i18n.LookUp(user.Language), v.Language), activity.Excerpt(v.UserAgent)))
	passkey.RPID, passkey.CreatedAt = s.cfg.IssuerHost(), s.now()
	return func(tx *store.Store) error {
		if err := challenge.Spend(ctx, tx); err != nil {
			return note.IfInvalid(err, ErrBadPasskey)
		}
		err := tx.CreatePasskey(ctx, passkey)
		if _, taken := errors.AsType[*store.TakenError](err); taken {
			return refuse("it is registered already")
		}
		return err
	}, nil
}

package signin

import (
	"context"
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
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
func (s *Service) BeginAddPasskey(ctx context.Context, session *store.SignedIn) (*Ceremony, error) {
	if err := s.MayChangeCredentials(session); err != nil {
		return nil, err
	}
	o, err := s.passkeyOwner(ctx, &session.User)
	if err != nil {
		return nil, err
	}
	if len(o.credentials) >= maxPasskeys { // before the device makes one that would be of no use
		return nil, ErrTooManyPasskeys
	}
	return s.beginNewPasskey(o)
}

// AddPasskey stores the passkey that answered BeginAddPasskey, named after the device.
func (s *Service) AddPasskey(ctx context.Context, v Visitor, answer PasskeyAnswer) error {
	passkey, err := s.finishNewPasskey(v, &v.Session.User, answer)
	if err != nil {
		return err
	}
	return s.changeCredentials(ctx, v, "own_passkey_added", func(tx *store.Store) error {
		credentials, err := tx.Credentials(ctx, passkey.UserID)
		if err != nil {
			return err
		}
		if credentials.Passkeys >= maxPasskeys {
			return ErrTooManyPasskeys
		}
		return createPasskey(ctx, tx, passkey)
	})
}

// RenamePasskey fails with account.Problems at the field "name".
func (s *Service) RenamePasskey(ctx context.Context, v Visitor, id, name string) error {
	name = strings.TrimSpace(name)
	if n := utf8.RuneCountInString(name); n < 1 || n > 64 || strings.ContainsFunc(name, unicode.IsControl) {
		return account.Problems{"name": "Use 1 to 64 characters on one line."}
	}
	return s.changeCredentials(ctx, v, "own_passkey_renamed", func(tx *store.Store) error {
		return store.IfMissing(tx.RenamePasskey(ctx, v.Session.UserID, id, name), ErrNoSuchPasskey)
	})
}

// RemovePasskey shuts others out, as its device may be lost. It fails with ErrLastWayIn if the user has no other.
func (s *Service) RemovePasskey(ctx context.Context, v Visitor, id string) (*Started, error) {
	return s.shutOthersOut(ctx, v, "own_passkey_removed", func(tx *store.Store) error {
		return store.IfMissing(tx.DeletePasskey(ctx, v.Session.UserID, id), ErrNoSuchPasskey)
	})
}

func (s *Service) beginNewPasskey(o owner) (*Ceremony, error) {
	party, err := s.relyingParty()
	if err != nil {
		return nil, err
	}
	creation, data, err := party.BeginRegistration(o,
		webauthn.WithExclusions(webauthn.Credentials(o.credentials).CredentialDescriptors()))
	if err != nil {
		return nil, err
	}
	return s.sealCeremony("new passkey "+o.user.ID, creation.Response, data)
}

func (s *Service) finishNewPasskey(v Visitor, user *account.User, answer PasskeyAnswer) (*store.Passkey, error) {
	party, data, err := s.openCeremony("new passkey "+user.ID, answer.Note)
	if err != nil {
		return nil, ErrBadPasskey
	}
	parsed, err := protocol.ParseCredentialCreationResponseBytes([]byte(answer.Credential))
	if err != nil {
		return nil, ErrBadPasskey
	}
	credential, err := party.CreateCredential(owner{user: user}, *data, parsed)
	if err != nil {
		return nil, ErrBadPasskey
	}
	passkey, err := passkeyRecord(user, credential)
	passkey.Name, passkey.CreatedAt = DeviceName(activity.Excerpt(v.UserAgent)), s.now()
	return passkey, err
}

func createPasskey(ctx context.Context, tx *store.Store, passkey *store.Passkey) error {
	err := tx.CreatePasskey(ctx, passkey)
	if _, taken := errors.AsType[*store.TakenError](err); taken {
		return ErrBadPasskey
	}
	return err
}

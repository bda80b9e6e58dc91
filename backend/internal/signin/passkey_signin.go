package signin

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/store"
)

// BeginPasskeySignIn challenges any passkey of this server.
func (s *Service) BeginPasskeySignIn(v Visitor) (*Ceremony, error) {
	party, err := s.relyingParty()
	if err != nil {
		return nil, err
	}
	assertion, data, err := party.BeginDiscoverableLogin()
	if err != nil {
		return nil, err
	}
	sealed, err := assertionNote.Seal(s.notes, v.Browser, *data)
	if err != nil {
		return nil, err
	}
	return &Ceremony{Options: assertion.Response, Note: sealed}, nil
}

// SignInWithPasskey starts a session for the owner of the passkey that answered.
func (s *Service) SignInWithPasskey(
	ctx context.Context, v Visitor, answer PasskeyAnswer, remember bool,
) (*SessionCookies, error) {
	const replayed = "its challenge was answered before"
	challenge, err := assertionNote.Open(ctx, s.notes, v.Browser, answer.Note)
	if errors.Is(err, note.ErrSpent) {
		return nil, s.refusePasskey(v, nil, replayed)
	} else if errors.Is(err, note.ErrInvalid) && answer.Credential != "" {
		detail := map[string]any{"cause": "its challenge has expired, or is another browser's"}
		return nil, s.fail(v, nil, activity.BadPasskey, detail, ErrStartOver)
	} else if err != nil {
		return nil, note.IfInvalid(err, ErrStartOver)
	}
	parsed, err := protocol.ParseCredentialRequestResponseBytes([]byte(answer.Credential))
	if err != nil || account.CheckUsername(string(parsed.Response.UserHandle)) != "" {
		return nil, s.refusePasskey(v, nil, "the browser's answer could not be read")
	}
	user, err := s.db.User(ctx, string(parsed.Response.UserHandle))
	if errors.Is(err, store.ErrNotFound) {
		return nil, s.refusePasskey(v, nil, "its user was deleted, or was never here")
	} else if err != nil {
		return nil, err
	}
	used, err := s.verifyAssertion(ctx, v, user, challenge.State, parsed)
	if err != nil {
		return nil, err
	}
	if err := s.requireActive(v, user); err != nil {
		return nil, err
	}
	cookies, err := s.start(ctx, v, user, activity.ByPasskey, remember, func(tx *store.Store) error {
		if err := challenge.Spend(ctx, tx); err != nil {
			return err
		}
		return store.IfMissing(tx.UsePasskey(ctx, used.ID, used.Credential, s.now()), ErrStartOver)
	})
	if errors.Is(err, note.ErrSpent) {
		return nil, s.refusePasskey(v, user, replayed)
	}
	return cookies, err
}

// verifyAssertion returns the passkey as this use leaves it.
func (s *Service) verifyAssertion(ctx context.Context, v Visitor, user *account.User,
	challenge webauthn.SessionData, parsed *protocol.ParsedCredentialAssertionData,
) (*store.Passkey, error) {
	party, err := s.relyingParty()
	if err != nil {
		return nil, err
	}
	o, err := s.loadWebAuthnUser(ctx, user)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(o.credentials, func(c webauthn.Credential) bool { return bytes.Equal(c.ID, parsed.RawID) })
	if i < 0 {
		return nil, s.refusePasskey(v, user, "it was removed here, and is still on the device")
	}
	// A passkey manager may start or stop syncing a key, and each device that has it counts by itself, if at all.
	stored, syncsNow := &o.credentials[i], parsed.Response.AuthenticatorData.Flags.HasBackupEligible()
	if stored.Flags.BackupEligible || syncsNow {
		stored.Authenticator.SignCount = 0
	}
	stored.Flags.BackupEligible = syncsNow
	find := func(_, _ []byte) (webauthn.User, error) { return o, nil }
	credential, err := party.ValidateDiscoverableLogin(find, challenge, parsed)
	if err != nil {
		return nil, s.refusePasskey(v, user, webAuthnCause(err))
	}
	if credential.Authenticator.CloneWarning {
		return nil, s.refusePasskey(v, user, "its counter did not go up, so the key may have been copied")
	}
	return passkeyRecord(user, credential)
}

func (s *Service) refusePasskey(v Visitor, user *account.User, cause string) error {
	return s.fail(v, user, activity.BadPasskey, map[string]any{"cause": activity.Excerpt(cause)}, ErrBadPasskey)
}

// webAuthnCause words the library's error, whose summary alone often does not say which check failed.
func webAuthnCause(err error) string {
	e, ok := errors.AsType[*protocol.Error](err)
	if !ok || e.DevInfo == "" || strings.Contains(e.Details, "challenge") {
		return err.Error()
	}
	return e.Details + ": " + e.DevInfo
}

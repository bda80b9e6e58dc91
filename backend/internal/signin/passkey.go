package signin

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"net/netip"
	"strings"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
)

// ceremonyLife lets autofill still work on a page that was left open overnight.
const ceremonyLife = 24 * time.Hour

// ErrBadPasskey means that the browser's answer proves nothing.
var ErrBadPasskey = errors.New("the passkey was not accepted")

// Ceremony is a challenge for the browser. The server keeps nothing of it: Note comes back with the answer.
type Ceremony struct {
	Options any    `json:"options"`
	Note    string `json:"note"`
}

// PasskeyAnswer is the browser's reply to a Ceremony.
type PasskeyAnswer struct{ Note, Credential string }

type ceremonyState struct {
	Data  webauthn.SessionData
	Until time.Time
}

// WhyNoPasskeys says why browsers would refuse passkeys at this issuer, or returns "".
func (s *Service) WhyNoPasskeys() string {
	if _, err := netip.ParseAddr(s.cfg.IssuerHost()); err == nil {
		return "Passkeys need a host name, and SITE_AUTH_URL has an IP address."
	}
	if !s.cfg.HTTPS() && !s.cfg.IssuerIsLoopback() {
		return "Passkeys need https, and SITE_AUTH_URL is plain http."
	}
	if host := s.cfg.IssuerHost(); host != "localhost" && !strings.Contains(host, ".") {
		return "Passkeys need a host name with a domain, such as auth.home.example, and SITE_AUTH_URL has none."
	}
	return ""
}

func (s *Service) relyingParty() (*webauthn.WebAuthn, error) {
	if s.WhyNoPasskeys() != "" {
		return nil, ErrBadPasskey
	}
	return webauthn.New(&webauthn.Config{
		RPID: s.cfg.IssuerHost(), RPDisplayName: "Latchkey", RPOrigins: []string{s.cfg.Issuer},
		// A passkey stands for both username and password, so it must check who holds the device.
		AuthenticatorSelection: protocol.AuthenticatorSelection{
			RequireResidentKey: protocol.ResidentKeyRequired(),
			ResidentKey:        protocol.ResidentKeyRequirementRequired,
			UserVerification:   protocol.VerificationRequired,
		},
	})
}

// BeginPasskeySignIn challenges any passkey of this server. browser ties the answer to who asked.
func (s *Service) BeginPasskeySignIn(browser string) (*Ceremony, error) {
	party, err := s.relyingParty()
	if err != nil {
		return nil, err
	}
	assertion, data, err := party.BeginDiscoverableLogin()
	if err != nil {
		return nil, err
	}
	return s.sealCeremony("passkey sign-in "+browser, assertion.Response, data)
}

// SignInWithPasskey starts a session for the owner of the passkey that answered.
func (s *Service) SignInWithPasskey(ctx context.Context, v Visitor, browser string, answer PasskeyAnswer, remember bool) (*Started, error) {
	party, data, err := s.openCeremony("passkey sign-in "+browser, answer.Note)
	if err != nil {
		return nil, err
	}
	parsed, err := protocol.ParseCredentialRequestResponseBytes([]byte(answer.Credential))
	if err != nil || account.CheckIdentifier(string(parsed.Response.UserHandle)) != "" {
		return nil, s.fail(v, nil, activity.BadPasskey, nil, ErrBadPasskey)
	}
	user, err := s.db.User(ctx, string(parsed.Response.UserHandle))
	if errors.Is(err, store.ErrNotFound) {
		return nil, s.fail(v, nil, activity.BadPasskey, nil, ErrBadPasskey)
	} else if err != nil {
		return nil, err
	}
	owner, err := s.passkeyOwner(ctx, user)
	if err != nil {
		return nil, err
	}
	credential, err := party.ValidateDiscoverableLogin(func(_, _ []byte) (webauthn.User, error) { return owner, nil }, *data, parsed)
	if err != nil || credential.Authenticator.CloneWarning {
		return nil, s.fail(v, user, activity.BadPasskey, nil, ErrBadPasskey)
	}
	if err := s.requireActive(v, user); err != nil {
		return nil, err
	}
	used, err := passkeyRecord(user, credential)
	if err != nil {
		return nil, err
	}
	started, err := s.start(ctx, v, user, activity.ByPasskey, remember, func(tx *store.Store) error {
		answers, err := tx.AddToTally(ctx, s.box.Sign("tally", "challenge", data.Challenge), s.now(), 2*ceremonyLife)
		if err != nil {
			return err
		}
		if answers.Count > 1 { // synced passkeys keep no counter that would give a replay away
			return ErrBadPasskey
		}
		return store.IfMissing(tx.UsePasskey(ctx, used.ID, used.Credential, s.now()), ErrBadPasskey)
	})
	if errors.Is(err, ErrBadPasskey) {
		return nil, s.fail(v, user, activity.BadPasskey, nil, err)
	}
	return started, err
}

func (s *Service) sealCeremony(label string, options any, data *webauthn.SessionData) (*Ceremony, error) {
	note, err := s.box.SealNote(label, ceremonyState{*data, s.now().Add(ceremonyLife)})
	return &Ceremony{Options: options, Note: note}, err
}

func (s *Service) openCeremony(label, note string) (*webauthn.WebAuthn, *webauthn.SessionData, error) {
	var state ceremonyState
	if s.box.OpenNote(label, note, &state) != nil || s.now().After(state.Until) {
		return nil, nil, ErrStartOver
	}
	party, err := s.relyingParty()
	return party, &state.Data, err
}

func passkeyRecord(user *account.User, credential *webauthn.Credential) (*store.Passkey, error) {
	record, err := json.Marshal(credential)
	return &store.Passkey{ID: base64.RawURLEncoding.EncodeToString(credential.ID), UserID: user.ID, Credential: string(record)}, err
}

// owner shows a user to the WebAuthn library.
type owner struct {
	user        *account.User
	credentials []webauthn.Credential
}

func (o owner) WebAuthnID() []byte                         { return []byte(o.user.ID) }
func (o owner) WebAuthnName() string                       { return o.user.Username }
func (o owner) WebAuthnDisplayName() string                { return o.user.Name }
func (o owner) WebAuthnCredentials() []webauthn.Credential { return o.credentials }

func (s *Service) passkeyOwner(ctx context.Context, user *account.User) (owner, error) {
	passkeys, err := s.db.Passkeys(ctx, user.ID)
	if err != nil {
		return owner{}, err
	}
	o := owner{user, make([]webauthn.Credential, len(passkeys))}
	for i, passkey := range passkeys {
		if err := json.Unmarshal([]byte(passkey.Credential), &o.credentials[i]); err != nil {
			return owner{}, err
		}
	}
	return o, nil
}

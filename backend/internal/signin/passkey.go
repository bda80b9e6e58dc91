package signin

import (
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/store"
)

// The notes are spent, as synced passkeys keep no counter that would give a replay away.
var (
	// assertionNote lets autofill still work on a page that was left open overnight.
	assertionNote    = note.Kind[webauthn.SessionData]{Purpose: "passkey sign-in", Life: 24 * time.Hour, Once: true}
	registrationNote = note.Kind[webauthn.SessionData]{Purpose: "new passkey", Life: time.Hour, Once: true}
)

// ErrBadPasskey means that the browser's answer proves nothing.
var ErrBadPasskey = errors.New("the passkey was not accepted")

// Ceremony is a challenge for the browser. The server keeps nothing of it: Note comes back with the answer.
type Ceremony struct {
	Options any    `json:"options"`
	Note    string `json:"note"`
}

// PasskeyAnswer is the browser's reply to a Ceremony.
type PasskeyAnswer struct{ Note, Credential string }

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

// PasskeyWorks reports whether a passkey that was made for this RP ID can be used at today's issuer.
func (s *Service) PasskeyWorks(rpID string) bool {
	return strings.EqualFold(rpID, s.cfg.IssuerHost()) && s.WhyNoPasskeys() == ""
}

// CompletePasskeys gives those of schema 1 their RP ID, which is the host of the page on which each was made.
func (s *Service) CompletePasskeys(ctx context.Context) error {
	passkeys, err := s.db.PasskeysWithoutRPID(ctx)
	if err != nil {
		return err
	}
	for _, passkey := range passkeys {
		if err := s.db.SetPasskeyRPID(ctx, passkey.ID, cmp.Or(madeAt(passkey), s.cfg.IssuerHost())); err != nil {
			return err
		}
	}
	return nil
}

// madeAt returns "" if the credential does not say.
func madeAt(passkey store.Passkey) string {
	var credential webauthn.Credential
	var client protocol.CollectedClientData
	if json.Unmarshal([]byte(passkey.Credential), &credential) != nil ||
		json.Unmarshal(credential.Attestation.ClientDataJSON, &client) != nil {
		return ""
	}
	origin, err := url.Parse(client.Origin)
	if err != nil {
		return ""
	}
	return origin.Hostname()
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

func passkeyRecord(user *account.User, credential *webauthn.Credential) (*store.Passkey, error) {
	record, err := json.Marshal(credential)
	return &store.Passkey{
		ID: base64.RawURLEncoding.EncodeToString(credential.ID), UserID: user.ID, Credential: string(record),
	}, err
}

// webAuthnUser shows a user to the WebAuthn library.
type webAuthnUser struct {
	user        *account.User
	credentials []webauthn.Credential
}

func (o webAuthnUser) WebAuthnID() []byte                         { return []byte(o.user.ID) }
func (o webAuthnUser) WebAuthnName() string                       { return o.user.Username }
func (o webAuthnUser) WebAuthnDisplayName() string                { return o.user.Name }
func (o webAuthnUser) WebAuthnCredentials() []webauthn.Credential { return o.credentials }

func (s *Service) loadWebAuthnUser(ctx context.Context, user *account.User) (webAuthnUser, error) {
	passkeys, err := s.db.Passkeys(ctx, user.ID)
	if err != nil {
		return webAuthnUser{}, err
	}
	o := webAuthnUser{user, make([]webauthn.Credential, len(passkeys))}
	for i, passkey := range passkeys {
		if err := json.Unmarshal([]byte(passkey.Credential), &o.credentials[i]); err != nil {
			return webAuthnUser{}, err
		}
	}
	return o, nil
}

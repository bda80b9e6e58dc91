package signin

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// LinkLife is how long an invitation can be used.
const LinkLife = 7 * 24 * time.Hour

// LinkError says why a one-time link does not work.
type LinkError string

// A link that was withdrawn or replaced counts as used.
const (
	LinkMistyped LinkError = "mistyped"
	LinkExpired  LinkError = "expired"
	LinkUsed     LinkError = "used"
)

func (e LinkError) Error() string { return "the link is " + string(e) }

// Invitation is a link with which a user sets new credentials. Only its hash is kept, so it is shown once.
type Invitation struct {
	URL       string    `json:"url"`
	ExpiresAt time.Time `json:"expiresAt"`
	// Message is to be sent with it, in the user's language.
	Message string `json:"message"`
}

// Invite makes one in place of any earlier one. Nothing else changes until it is used.
// db may be a transaction, and adminID is empty for the command line.
func Invite(ctx context.Context, db *store.Store, issuer string, user *account.User, adminID string, now time.Time,
) (*Invitation, error) {
	if !user.Active(now) {
		return nil, ErrInactive
	}
	expiresAt := user.Cap(now.Add(LinkLife))
	token, err := saveLink(ctx, db, store.Link{UserID: user.ID, MadeBy: adminID, ExpiresAt: expiresAt})
	if err != nil {
		return nil, err
	}
	message := i18n.Choose("", user.Language).Text("invitation.message", "name", user.Name)
	return &Invitation{issuer + "/invite?token=" + token, expiresAt, message}, nil
}

// A token carries its expiry and a check, so that a link whose row is gone can
// still be told from one that was cut short. Only the row makes it work.
func saveLink(ctx context.Context, db *store.Store, link store.Link) (string, error) {
	body := fmt.Sprintf("%s-%x", secret.FromAlphabet("abcdefghijklmnopqrstuvwxyz234567", 32), link.ExpiresAt.Unix())
	token := body + linkCheck(body)
	link.Hash = secret.Hash(token)
	if err := db.SaveLink(ctx, link); err != nil {
		return "", err
	}
	return token, nil
}

const linkCheckLength = 6

func linkCheck(body string) string { return hex.EncodeToString(secret.Hash(body))[:linkCheckLength] }

func (s *Service) findLink(ctx context.Context, token string) (*store.Link, error) {
	body := token[:max(0, len(token)-linkCheckLength)]
	_, expiry, _ := strings.Cut(body, "-")
	expiresAt, err := strconv.ParseInt(expiry, 16, 64)
	if err != nil || token != body+linkCheck(body) {
		return nil, LinkMistyped
	}
	if s.now().Unix() >= expiresAt {
		return nil, LinkExpired
	}
	link, err := s.db.Link(ctx, secret.Hash(token))
	return link, store.IfMissing(err, LinkUsed)
}

// Invited returns whom a link is for. Looking does not use it up.
func (s *Service) Invited(ctx context.Context, v Visitor, token string) (*account.User, error) {
	link, err := s.findLink(ctx, token)
	if state, ok := errors.AsType[LinkError](err); ok {
		s.log.Refused(activity.Event{What: activity.BadLink, Address: v.Address, Detail: map[string]any{"state": state}})
	}
	if err != nil {
		return nil, err
	}
	user, err := s.db.User(ctx, link.UserID)
	if err != nil {
		return nil, store.IfMissing(err, LinkMistyped)
	}
	if err := s.requireActive(v, user); err != nil {
		return nil, err
	}
	return user, nil
}

// BeginInvitedPasskey challenges an invited user's device to make a passkey.
func (s *Service) BeginInvitedPasskey(ctx context.Context, v Visitor, token string) (*Ceremony, error) {
	user, err := s.Invited(ctx, v, token)
	if err != nil {
		return nil, err
	}
	return s.beginNewPasskey(ctx, v.Browser, webAuthnUser{user: user})
}

// AcceptWithPasskey uses a link up, making the new passkey the user's only way in.
func (s *Service) AcceptWithPasskey(
	ctx context.Context, v Visitor, token string, answer PasskeyAnswer, remember bool,
) (*SessionCookies, error) {
	user, err := s.Invited(ctx, v, token)
	if err != nil {
		return nil, err
	}
	save, err := s.finishNewPasskey(ctx, v, v.Browser, user, answer)
	if err != nil {
		return nil, err
	}
	return s.accept(ctx, v, token, user, remember, save)
}

// AcceptWithPassword uses a link up, making the password the user's only way in.
func (s *Service) AcceptWithPassword(
	ctx context.Context, v Visitor, token, password string, remember bool,
) (*SessionCookies, error) {
	user, err := s.Invited(ctx, v, token)
	if err != nil {
		return nil, err
	}
	hash, err := hashNewPassword(password)
	if err != nil {
		return nil, err
	}
	return s.accept(ctx, v, token, user, remember, func(tx *store.Store) error {
		return tx.SetPassword(ctx, user.ID, hash, s.now())
	})
}

// accept removes all old credentials and sign-ins, as the link may be mending a lost phone.
func (s *Service) accept(
	ctx context.Context, v Visitor, token string, user *account.User, remember bool,
	setCredential func(tx *store.Store) error,
) (*SessionCookies, error) {
	return s.start(ctx, v, user, activity.ByLink, remember, func(tx *store.Store) error {
		if err := tx.UseLink(ctx, secret.Hash(token)); err != nil {
			return store.IfUsed(err, LinkUsed)
		}
		if err := tx.ShutOut(ctx, user.ID, s.now()); err != nil {
			return err
		}
		if err := tx.ClearCredentials(ctx, user.ID); err != nil {
			return err
		}
		if err := setCredential(tx); err != nil {
			return err
		}
		current, err := tx.User(ctx, user.ID)
		if err != nil {
			return err
		}
		if *user = *current; !user.Active(s.now()) {
			return ErrInactive
		}
		return activity.RecordChange(ctx, tx, user.Username,
			activity.Event{What: "own_link_used", User: user, Address: v.Address}, s.now())
	})
}

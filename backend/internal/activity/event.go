// Package activity keeps the event log and the counters. Sign-ins and refusals
// gather in memory and are written together, so that none costs its request a
// write; a change is written in the transaction that makes it.
package activity

import (
	"context"
	"encoding/json"
	"net/netip"
	"strings"
	"time"
	"unicode"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// The kinds of event. Each is trimmed apart from the others.
const (
	KindSignIn  = "signin"
	KindRefusal = "refusal"
	KindChange  = "change"
)

// How a user signed in.
const (
	ByPassword      = "password"
	ByAuthenticator = "password_and_code"
	ByPasskey       = "passkey"
	ByApproval      = "another_device"
	ByLink          = "link"
	ByPasswordGrant = "password_grant"
)

// OpenedApp is a signed-in user's arrival at a client. It is listed with the sign-ins but not counted.
const OpenedApp = "opened_app"

// Event is something that happened. All but What may be empty.
type Event struct {
	// What is the way of signing in, the reason for a refusal, or the name of a change.
	What    string
	User    *account.User
	Client  *account.Client
	Address netip.Addr
	// Browser keeps the events of two devices from being counted as one. It is not stored.
	Browser string
	// Detail must hold no secret. Text from a stranger goes through Excerpt.
	Detail map[string]any
}

// RecordChange writes a change that actor made; tx is the transaction that makes it.
func RecordChange(ctx context.Context, tx *store.Store, actor string, e Event, now time.Time) error {
	row, err := e.row(KindChange, now)
	if err != nil {
		return err
	}
	id, err := uuid.NewV7() // keeps changes of one millisecond in order
	if err != nil {
		return err
	}
	row.ID, row.Actor = id.String(), actor
	return tx.SaveEvent(ctx, row)
}

func (e Event) row(kind string, now time.Time) (*store.Event, error) {
	row := &store.Event{At: now, Kind: kind, What: e.What, Address: Shorten(e.Address), Detail: "{}", Repeats: 1}
	if e.User != nil {
		row.UserID, row.Username = e.User.ID, e.User.Username
	}
	if e.Client != nil {
		row.ClientID, row.ClientName = e.Client.ID, e.Client.Name
	}
	if len(e.Detail) > 0 {
		detail, err := json.Marshal(e.Detail)
		if err != nil {
			return nil, err
		}
		row.Detail = string(detail)
	}
	return row, nil
}

// Shorten keeps the network of an address: the first 24 bits of IPv4, the first 48 of IPv6.
func Shorten(address netip.Addr) string {
	bits := 48
	if address.Is4() {
		bits = 24
	}
	network, err := address.Prefix(bits)
	if err != nil || !network.IsValid() {
		return ""
	}
	return network.String()
}

// Excerpt makes outside text fit to store: valid, without control characters,
// and ending in "…" if it was cut.
func Excerpt(text string) string {
	const most = 400
	if len(text) > most {
		text = text[:most] + "…"
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

package oauth

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

const (
	deviceCodeLife = 10 * time.Minute
	pollInterval   = 5 * time.Second
	// pollLeeway forgives a timer that fires early. The gap never grows, so a device that keeps to it is never slowed.
	pollLeeway = time.Second
	// These bound the rows that anyone can cause with a public client's ID.
	// Strangers stop early, so that their flood leaves the household room.
	maxWaitingInNetwork    = 50
	maxWaitingForStrangers = 500
	maxWaiting             = 1000

	// userCodeLetters has no vowels, which spell words, and nothing that looks like a digit (RFC 8628, section 6.1).
	userCodeLetters = "BCDFGHJKLMNPQRSTVWXZ"
	userCodeLength  = 8
)

// DeviceAuthorization is the answer of RFC 8628, section 3.2.
type DeviceAuthorization struct {
	DeviceCode              string `json:"device_code"`
	UserCode                string `json:"user_code"`
	VerificationURI         string `json:"verification_uri"`
	VerificationURIComplete string `json:"verification_uri_complete"`
	ExpiresIn               int    `json:"expires_in"`
	Interval                int    `json:"interval"`
}

// AuthorizeDevice gives a device the code to show and the code to poll with.
func (s *Server) AuthorizeDevice(ctx context.Context, r Request) (*DeviceAuthorization, error) {
	return asClient(ctx, s, r, func(client *account.Client) (*DeviceAuthorization, error) {
		if err := s.permitGrant(client, GrantDevice, "unsupported_grant_type"); err != nil {
			return nil, err
		}
		audience, err := s.namedSite(ctx, r.Params)
		if err != nil {
			return nil, err
		}
		// A page's requests count apart, or any that a relative opens could take the places of the home's TV.
		network := s.box.Sign("device network", throttle.Network(r.Address), strconv.FormatBool(r.fromOtherPage(client)))
		stranger, err := s.signIn.IsStranger(ctx, r.visitor(client))
		if err != nil {
			return nil, err
		}
		deviceCode := secret.Token()
		userCode, err := s.saveDeviceCode(ctx, stranger, &store.DeviceCode{
			Hash: secret.Hash(deviceCode), ClientID: client.ID, ClientEpoch: client.Epoch, Scope: r.Params.scopeFor(client),
			Audience: audience, Network: network, ExpiresAt: s.now().Add(deviceCodeLife),
		})
		if err != nil {
			return nil, err
		}
		page := s.cfg.Issuer + VerificationPath
		return &DeviceAuthorization{
			DeviceCode: deviceCode, UserCode: userCode, VerificationURI: page,
			VerificationURIComplete: page + "?user_code=" + userCode,
			ExpiresIn:               int(deviceCodeLife.Seconds()), Interval: int(pollInterval.Seconds()),
		}, nil
	})
}

// saveDeviceCode stores the code with a user code that no other has, and returns that.
func (s *Server) saveDeviceCode(ctx context.Context, stranger bool, code *store.DeviceCode) (string, error) {
	if err := s.requireRoom(ctx, s.db, stranger, code); err != nil { // so that a refused flood does not wait to write
		return "", err
	}
	for {
		letters := secret.FromAlphabet(userCodeLetters, userCodeLength)
		code.UserCodeHash = secret.Hash(letters)
		// Not Exclusive, which no stranger may hold. On PostgreSQL a burst can so pass the bounds by a few.
		err := s.db.Tx(ctx, func(tx *store.Store) error {
			if err := s.requireRoom(ctx, tx, stranger, code); err != nil {
				return err
			}
			return tx.CreateDeviceCode(ctx, code)
		})
		if err == nil {
			return signin.WithDash(letters), nil
		}
		if _, taken := errors.AsType[*store.TakenError](err); !taken {
			return "", err
		}
	}
}

func (s *Server) requireRoom(ctx context.Context, db *store.Store, stranger bool, code *store.DeviceCode) error {
	most := int64(maxWaiting)
	if stranger {
		most = maxWaitingForStrangers
	}
	waiting, err := db.CountDeviceCodes(ctx, code.ClientID, code.Network, s.now())
	if err != nil {
		return err
	}
	if waiting.InNetwork >= maxWaitingInNetwork || waiting.Total >= most {
		return NewError("slow_down", "too many of this client's codes are waiting for an answer").
			WithStatus(http.StatusTooManyRequests)
	}
	return nil
}

// deviceGrant is RFC 8628, sections 3.4 and 3.5.
func (s *Server) deviceGrant(ctx context.Context, client *account.Client, r Request) (*Tokens, error) {
	if err := r.Params.require("device_code"); err != nil {
		return nil, err
	}
	unknown := invalidGrant("the device code is unknown, used or revoked")
	code, err := s.db.DeviceCode(ctx, secret.Hash(r.Params["device_code"]))
	if err != nil {
		return nil, store.IfMissing(err, unknown)
	}
	now := s.now()
	switch {
	case code.ClientID != client.ID:
		return nil, invalidGrant("the device code was issued to another client")
	case !now.Before(code.ExpiresAt):
		return nil, NewError("expired_token", "the device code has expired; ask for a new one").unlogged()
	case code.Denied:
		return nil, NewError("access_denied", "the user did not allow the device, or may not use it").unlogged()
	case code.Grant.ID == "":
		return nil, s.refusePendingPoll(ctx, r)
	}
	if code.Grant.Audience, err = s.audienceWithin(ctx, &code.Grant, r.Params); err != nil {
		return nil, err
	}
	tokens, err := s.issue(ctx, tokenRequest{
		client: client, grant: &code.Grant, grantType: GrantDevice, scope: code.Grant.Scope,
		refreshUntil: now.Add(s.cfg.RefreshTokenLife),
		spend:        func(tx *store.Store) error { return store.IfUsed(tx.UseDeviceCode(ctx, code.Hash), unknown) },
	})
	return tokens, store.IfEnded(err, unknown)
}

// refusePendingPoll answers a poll that came before the user's answer. Polls with and
// without Basic count apart: golang.org/x/oauth2 repeats each refused one the other way at once.
func (s *Server) refusePendingPoll(ctx context.Context, r Request) error {
	name := s.box.CounterKey("poll", r.Params["device_code"], strconv.FormatBool(r.Authorization == ""))
	polls, err := s.db.Counter(ctx, name, s.now())
	tooSoon := polls.Count > 0
	if err == nil && !tooSoon { // a device that polls too often causes no more writes than one that waits
		polls, err = s.db.IncrementCounter(ctx, name, s.now(), pollInterval-pollLeeway)
	}
	switch {
	case err != nil:
		return err
	case tooSoon || polls.Count > 1:
		return NewError("slow_down", "wait for the interval between polls").unlogged()
	}
	return NewError("authorization_pending", "the user has not answered yet").unlogged()
}

// Package keys looks after the sealing key and the keys that sign tokens.
package keys

import (
	"context"
	"crypto/x509"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-jose/go-jose/v4"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

const (
	// IDTokenAlgorithm is the one that every app accepts.
	IDTokenAlgorithm = "RS256"

	accessTokenType = "at+jwt"
	idTokenType     = "JWT"
	logoutTokenType = "logout+jwt"

	// reloadEvery bounds how long a replica signs with a key that another has replaced.
	reloadEvery = time.Minute
)

// ErrNotOurs means that a token is not an ID token under one of our keys.
var ErrNotOurs = errors.New("not an ID token of this server")

// Ring signs tokens with the current keys, and rotates them as they come of age.
type Ring struct {
	cfg *config.Config
	db  *store.Store
	box *secret.Box
	now func() time.Time

	loading sync.Mutex
	loaded  atomic.Pointer[signers]
}

type signers struct {
	access, id, logout jose.Signer
	loadedAt           time.Time
}

// Open loads the signing keys, and makes those that are missing.
func Open(
	ctx context.Context, cfg *config.Config, db *store.Store, box *secret.Box, now func() time.Time,
) (*Ring, error) {
	r := &Ring{cfg: cfg, db: db, box: box, now: now}
	if _, err := r.signers(ctx); err != nil {
		return nil, err
	}
	return r, nil
}

// SignAccessToken signs claims as an RFC 9068 access token.
func (r *Ring) SignAccessToken(ctx context.Context, claims any) (string, error) {
	s, err := r.signers(ctx)
	if err != nil {
		return "", err
	}
	return sign(s.access, claims)
}

// SignIDToken signs claims as an OpenID Connect ID token.
func (r *Ring) SignIDToken(ctx context.Context, claims any) (string, error) {
	s, err := r.signers(ctx)
	if err != nil {
		return "", err
	}
	return sign(s.id, claims)
}

// SignLogoutToken signs claims as a logout token (Back-Channel Logout, section 2.4).
func (r *Ring) SignLogoutToken(ctx context.Context, claims any) (string, error) {
	s, err := r.signers(ctx)
	if err != nil {
		return "", err
	}
	return sign(s.logout, claims)
}

// ReadIDToken checks a token's signature and type, but none of its claims. Its key may no longer be published.
func (r *Ring) ReadIDToken(ctx context.Context, token string, claims any) error {
	signed, err := jose.ParseSignedCompact(token, []jose.SignatureAlgorithm{IDTokenAlgorithm})
	if err != nil || signed.Signatures[0].Protected.ExtraHeaders[jose.HeaderType] != idTokenType {
		return ErrNotOurs
	}
	kept, err := r.list(ctx, r.db)
	if err != nil {
		return err
	}
	set, err := keySet(kept)
	if err != nil {
		return err
	}
	payload, err := signed.Verify(set)
	if err != nil || json.Unmarshal(payload, claims) != nil {
		return ErrNotOurs
	}
	return nil
}

// JWKS returns the public keys. It asks the database, so it has every key that any replica uses.
func (r *Ring) JWKS(ctx context.Context) (jose.JSONWebKeySet, error) {
	keys, err := r.Keys(ctx)
	if err != nil {
		return jose.JSONWebKeySet{}, err
	}
	if key := current(keys, IDTokenAlgorithm, r.now()); key != nil { // some apps try only the first
		first := *key
		keys = slices.Insert(slices.DeleteFunc(keys, func(k Key) bool { return k.ID == first.ID }), 0, first)
	}
	return keySet(keys)
}

func keySet(keys []Key) (jose.JSONWebKeySet, error) {
	set := jose.JSONWebKeySet{Keys: make([]jose.JSONWebKey, len(keys))}
	for i, key := range keys {
		if err := set.Keys[i].UnmarshalJSON([]byte(key.PublicJWK)); err != nil {
			return jose.JSONWebKeySet{}, fmt.Errorf("signing key %s: %w", key.ID, err)
		}
	}
	return set, nil
}

// current is also false after the clock was set back.
func (s *signers) current(now time.Time) bool {
	return s != nil && now.Sub(s.loadedAt).Abs() < reloadEvery
}

func (r *Ring) signers(ctx context.Context) (*signers, error) {
	if s := r.loaded.Load(); s.current(r.now()) {
		return s, nil
	}
	r.loading.Lock()
	defer r.loading.Unlock()
	if s := r.loaded.Load(); s.current(r.now()) {
		return s, nil
	}
	return r.load(ctx)
}

// load needs r.loading.
func (r *Ring) load(ctx context.Context) (*signers, error) {
	now := r.now()
	keys, err := r.keepSchedule(ctx, now)
	if err != nil {
		return nil, err
	}
	s := &signers{loadedAt: now}
	if s.access, err = r.signer(ctx, current(keys, r.cfg.AccessTokenAlg, now), accessTokenType); err != nil {
		return nil, err
	}
	if s.id, err = r.signer(ctx, current(keys, IDTokenAlgorithm, now), idTokenType); err != nil {
		return nil, err
	}
	if s.logout, err = r.signer(ctx, current(keys, IDTokenAlgorithm, now), logoutTokenType); err != nil {
		return nil, err
	}
	r.loaded.Store(s)
	return s, nil
}

func (r *Ring) signer(ctx context.Context, key *Key, tokenType jose.ContentType) (jose.Signer, error) {
	if life := r.tokenLife(); key.TokenLife < life {
		if err := r.db.RaiseTokenLife(ctx, key.ID, life); err != nil {
			return nil, err
		}
	}
	der, err := r.box.Open(sealLabel(key.ID), key.Sealed)
	if err != nil {
		return nil, err
	}
	private, err := x509.ParsePKCS8PrivateKey(der)
	if err != nil {
		return nil, err
	}
	return jose.NewSigner(
		jose.SigningKey{Algorithm: jose.SignatureAlgorithm(key.Algorithm), Key: jose.JSONWebKey{Key: private, KeyID: key.ID}},
		(&jose.SignerOptions{}).WithType(tokenType))
}

func (r *Ring) tokenLife() time.Duration { return max(r.cfg.TokenLife, r.cfg.ClientTokenLife) }

func sign(signer jose.Signer, claims any) (string, error) {
	payload, err := json.Marshal(claims)
	if err != nil {
		return "", err
	}
	signed, err := signer.Sign(payload)
	if err != nil {
		return "", err
	}
	return signed.CompactSerialize()
}

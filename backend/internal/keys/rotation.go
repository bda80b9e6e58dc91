package keys

import (
	"context"
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"slices"
	"time"

	"github.com/go-jose/go-jose/v4"

	"latchkey/backend/internal/store"
)

// overhang keeps a replaced key published for replicas that are slow to notice, and apps' clock leeway.
const overhang = 5 * time.Minute

// Key is a signing key.
type Key struct {
	store.SigningKey
	// ReplacedAt is when the next key signs in its place, and RemovedAt when its
	// last token has expired. Both are zero while no end is in sight.
	ReplacedAt, RemovedAt time.Time
}

// Keys lists the published keys, oldest first.
func (r *Ring) Keys(ctx context.Context) ([]Key, error) {
	if _, err := r.signers(ctx); err != nil { // keeps the schedule on a server that signs nothing
		return nil, err
	}
	keys, err := r.list(ctx, r.db)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(keys, func(k Key) bool { return k.removed(r.now()) }), nil
}

// Rotate signs with new keys from now on. The old ones stay published until their last token has expired.
func (r *Ring) Rotate(ctx context.Context) error {
	r.loading.Lock()
	defer r.loading.Unlock()
	algorithms, err := r.algorithmsToReplace(ctx)
	if err != nil {
		return err
	}
	var fresh []*store.SigningKey
	for _, algorithm := range algorithms {
		key, err := r.generate(algorithm)
		if err != nil {
			return err
		}
		fresh = append(fresh, key)
	}
	err = r.db.Exclusive(ctx, func(tx *store.Store) error {
		now := r.now()
		keys, err := r.list(ctx, tx)
		if err != nil {
			return err
		}
		// A key that waits for its turn would later displace the new one.
		if err := deleteKeys(ctx, tx, keys, func(k Key) bool { return k.waits(now) }); err != nil {
			return err
		}
		for _, key := range fresh {
			key.ActiveAt, key.TokenLife = now, r.tokenLife()
			if old := current(keys, key.Algorithm, now); old != nil && old.ActiveAt.UnixMilli() >= now.UnixMilli() {
				key.ActiveAt = old.ActiveAt.Add(time.Millisecond) // this clock is behind the one that dated it
			}
			if err := tx.CreateSigningKey(ctx, key); err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil {
		_, err = r.load(ctx)
	}
	return err
}

// algorithmsToReplace includes one that was given up: its key would sign again if the setting went back.
func (r *Ring) algorithmsToReplace(ctx context.Context) ([]string, error) {
	keys, err := r.list(ctx, r.db)
	if err != nil {
		return nil, err
	}
	algorithms := r.algorithms()
	for _, key := range keys {
		if !slices.Contains(algorithms, key.Algorithm) {
			algorithms = append(algorithms, key.Algorithm)
		}
	}
	return algorithms, nil
}

// keepSchedule adds the keys that are due and removes those that are done. The
// keys that it returns have a current one for each algorithm in use.
func (r *Ring) keepSchedule(ctx context.Context, now time.Time) ([]Key, error) {
	keys, err := r.list(ctx, r.db)
	if err != nil {
		return nil, err
	}
	for _, algorithm := range r.algorithms() {
		if _, due := r.nextDue(keys, algorithm, now); due {
			if keys, err = r.addDueKey(ctx, algorithm, now); err != nil {
				return nil, err
			}
		}
	}
	if err := deleteKeys(ctx, r.db, keys, func(k Key) bool { return k.removed(now.Add(-r.keptForHints(k))) }); err != nil {
		return nil, err
	}
	return keys, nil
}

// keptForHints is how long a key that is no longer published still checks an id_token_hint: as long as
// a session can last.
func (r *Ring) keptForHints(k Key) time.Duration {
	if k.Algorithm != IDTokenAlgorithm {
		return 0
	}
	return max(r.cfg.SessionLife, r.cfg.RememberedLife)
}

func (k Key) removed(now time.Time) bool { return !k.RemovedAt.IsZero() && now.After(k.RemovedAt) }

// addDueKey adds a key unless another replica was quicker, and returns all keys.
func (r *Ring) addDueKey(ctx context.Context, algorithm string, now time.Time) ([]Key, error) {
	key, err := r.generate(algorithm) // takes seconds on a small machine, so not under the lock
	if err != nil {
		return nil, err
	}
	var keys []Key
	err = r.db.Exclusive(ctx, func(tx *store.Store) error {
		if keys, err = r.list(ctx, tx); err != nil {
			return err
		}
		var due bool
		if key.ActiveAt, due = r.nextDue(keys, algorithm, now); !due {
			return nil
		}
		if err := tx.CreateSigningKey(ctx, key); err != nil {
			return err
		}
		keys, err = r.list(ctx, tx)
		return err
	})
	if err != nil {
		return nil, err
	}
	return keys, nil
}

// nextDue reports whether a key should be added now, and from when it should sign.
func (r *Ring) nextDue(keys []Key, algorithm string, now time.Time) (time.Time, bool) {
	key := current(keys, algorithm, now)
	if key == nil {
		return now, true
	}
	lead := min(store.KeyNotice, r.cfg.SigningKeyLife/2)
	return now.Add(lead), key.ReplacedAt.IsZero() && !now.Add(lead).Before(key.ActiveAt.Add(r.cfg.SigningKeyLife))
}

func (r *Ring) algorithms() []string {
	return slices.Compact([]string{IDTokenAlgorithm, r.cfg.AccessTokenAlg})
}

func (r *Ring) generate(algorithm string) (*store.SigningKey, error) {
	var private crypto.Signer
	var err error
	if algorithm == "ES256" {
		private, err = ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	} else {
		private, err = rsa.GenerateKey(rand.Reader, 2048)
	}
	if err != nil {
		return nil, err
	}
	public := jose.JSONWebKey{Key: private.Public(), Algorithm: algorithm, Use: "sig"}
	if public.KeyID, err = thumbprintOf(public); err != nil {
		return nil, err
	}
	jwk, err := public.MarshalJSON()
	if err != nil {
		return nil, err
	}
	der, err := x509.MarshalPKCS8PrivateKey(private)
	if err != nil {
		return nil, err
	}
	return &store.SigningKey{
		ID: public.KeyID, Algorithm: algorithm, PublicJWK: string(jwk), Sealed: r.box.Seal(sealLabel(public.KeyID), der),
	}, nil
}

// thumbprintOf is a key's ID.
func thumbprintOf(public jose.JSONWebKey) (string, error) {
	thumbprint, err := public.Thumbprint(crypto.SHA256)
	return base64.RawURLEncoding.EncodeToString(thumbprint), err
}

// current is the key that signs: the latest whose time has come or that a replica
// has signed with, so that no clock which is behind brings a replaced key back.
func current(keys []Key, algorithm string, now time.Time) *Key {
	var found *Key
	for i, key := range keys {
		if key.Algorithm == algorithm && (found == nil || !key.waits(now)) {
			found = &keys[i]
		}
	}
	return found
}

// waits reports whether the key is published but has yet to sign.
func (k Key) waits(now time.Time) bool { return k.ActiveAt.After(now) && k.TokenLife == 0 }

func (r *Ring) list(ctx context.Context, db *store.Store) ([]Key, error) {
	stored, err := db.SigningKeys(ctx)
	if err != nil {
		return nil, err
	}
	keys := make([]Key, len(stored))
	latest := map[string]*Key{}
	for i, key := range stored {
		keys[i].SigningKey = key
		if before := latest[key.Algorithm]; before != nil {
			before.replaceAt(key.ActiveAt)
		}
		latest[key.Algorithm] = &keys[i]
	}
	for algorithm, key := range latest {
		// The algorithm was given up. Had the key signed to the end of its life, it would have a successor.
		if !slices.Contains(r.algorithms(), algorithm) {
			key.replaceAt(key.ActiveAt.Add(r.cfg.SigningKeyLife))
		}
	}
	return keys, nil
}

func (k *Key) replaceAt(at time.Time) { k.ReplacedAt, k.RemovedAt = at, at.Add(k.TokenLife+overhang) }

func deleteKeys(ctx context.Context, db *store.Store, keys []Key, doomed func(Key) bool) error {
	for _, key := range keys {
		if doomed(key) {
			if err := db.DeleteSigningKey(ctx, key.ID); err != nil {
				return err
			}
		}
	}
	return nil
}

func sealLabel(keyID string) string { return "signing key " + keyID }

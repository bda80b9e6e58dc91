package keys

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/go-jose/go-jose/v4"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// CheckSealed fails with store.ErrDamaged if a signing key or a client's secret does not open with the database's key.
func CheckSealed(ctx context.Context, box *secret.Box, db *store.Store) error {
	signingKeys, clients, err := findBroken(ctx, box, db)
	switch {
	case len(signingKeys) > 0:
		return fmt.Errorf("%w: a signing key cannot be used", store.ErrDamaged)
	case len(clients) > 0:
		return fmt.Errorf("%w: the secret of the client %.60q cannot be read", store.ErrDamaged, clients[0].ClientID)
	}
	return err
}

// DropBroken removes what CheckSealed fails for, and returns a phrase for each loss. The next start makes
// new signing keys, and a client without a secret is refused until it is given one.
func DropBroken(ctx context.Context, box *secret.Box, db *store.Store) (dropped []string, err error) {
	signingKeys, clients, err := findBroken(ctx, box, db)
	for _, key := range signingKeys {
		err = errors.Join(err, db.DeleteSigningKey(ctx, key.ID))
	}
	if len(signingKeys) > 0 {
		dropped = append(dropped, fmt.Sprintf("signing keys (%d)", len(signingKeys)))
	}
	for _, client := range clients {
		err = errors.Join(err, db.DropClientSecret(ctx, client.ID))
		dropped = append(dropped, "the secret of "+client.ClientID+" (set it again in the editor)")
	}
	return dropped, err
}

func findBroken(ctx context.Context, box *secret.Box, db *store.Store) ([]store.SigningKey, []account.Client, error) {
	signingKeys, keysErr := db.SigningKeys(ctx)
	clients, clientsErr := db.Clients(ctx)
	if err := errors.Join(keysErr, clientsErr); err != nil {
		return nil, nil, err
	}
	hasSoundSecret := func(c account.Client) bool {
		_, err := box.OpenClientSecret(c.ID, c.SealedSecret)
		return err == nil || len(c.SealedSecret) == 0
	}
	isSound := func(key store.SigningKey) bool {
		var public jose.JSONWebKey
		if !opens(box, key) || public.UnmarshalJSON([]byte(key.PublicJWK)) != nil {
			return false
		}
		id, err := thumbprintOf(public)
		return err == nil && id == key.ID && public.KeyID == key.ID && public.Algorithm == key.Algorithm
	}
	return slices.DeleteFunc(signingKeys, isSound), slices.DeleteFunc(clients, hasSoundSecret), nil
}

func opens(box *secret.Box, key store.SigningKey) bool {
	_, err := box.Open(sealLabel(key.ID), key.Sealed)
	return err == nil
}

// MendKeyCheck fails as Open does, except that it writes a lost or damaged key check anew. It does so only if the key
// opens a signing key or a client's secret, and so is the database's own.
func (k SealingKey) MendKeyCheck(ctx context.Context, db *store.Store) error {
	if _, err := k.Open(ctx, db); !errors.Is(err, errBrokenKeyCheck) {
		return err
	}
	if err := db.DropKeyCheck(ctx); err != nil {
		return err
	}
	return k.Seal(ctx, db)
}

var errBrokenKeyCheck = fmt.Errorf("%w: its check of the sealing key is broken", store.ErrDamaged)

// opensAnything reports whether the box opens a signing key or a client's secret.
func opensAnything(ctx context.Context, box *secret.Box, db *store.Store) bool {
	signingKeys, _ := db.SigningKeys(ctx) // what cannot be read proves nothing
	clients, _ := db.Clients(ctx)
	return slices.ContainsFunc(signingKeys, func(key store.SigningKey) bool { return opens(box, key) }) ||
		slices.ContainsFunc(clients, func(c account.Client) bool {
			_, err := box.OpenClientSecret(c.ID, c.SealedSecret)
			return err == nil
		})
}

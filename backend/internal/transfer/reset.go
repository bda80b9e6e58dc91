package transfer

import (
	"context"
	"errors"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// Lost names who loses something with the sealing key.
type Lost struct {
	// ClientSecrets are client IDs, and Authenticators usernames.
	ClientSecrets, Authenticators []string
}

// WouldLose says what ResetKey would drop. It fails if key is the database's own.
func WouldLose(ctx context.Context, db *store.Store, key keys.SealingKey) (*Lost, error) {
	if _, err := key.Open(ctx, db); err == nil {
		return nil, errors.New("the sealing key at hand is the right one, so there is nothing to reset. " +
			"To give it up, first set another in OAUTH2_CLIENT_SECRET_AES_KEY, or move sealing.key out of DATA_DIR")
	} else if !errors.Is(err, keys.ErrWrongSealingKey) {
		return nil, err
	}
	return sealedThings(ctx, db)
}

// ResetKey drops what was sealed with a lost key, and goes on with this one, or with
// a generated one if it is empty. Users keep their passwords and passkeys.
func ResetKey(ctx context.Context, db *store.Store, key keys.SealingKey, now time.Time) (lost *Lost, err error) {
	if _, err := WouldLose(ctx, db, key); err != nil {
		return nil, err
	}
	key, install := orGenerated(key)
	_, err = withKey(install, func() error {
		lost, err = reseal(ctx, db, key, now)
		return err
	})
	if err != nil {
		return nil, err
	}
	return lost, nil
}

func reseal(ctx context.Context, db *store.Store, key keys.SealingKey, now time.Time) (lost *Lost, err error) {
	err = db.Exclusive(ctx, func(tx *store.Store) error {
		if lost, err = sealedThings(ctx, tx); err != nil {
			return err
		}
		if err := tx.DropSealed(ctx, now); err != nil {
			return err
		}
		if err := key.Seal(ctx, tx); err != nil {
			return err
		}
		return activity.RecordChange(ctx, tx, Actor, activity.Event{What: "sealing_key_reset"}, now)
	})
	if err != nil {
		return nil, err
	}
	return lost, nil
}

func sealedThings(ctx context.Context, db *store.Store) (*Lost, error) {
	clients, err := db.Clients(ctx)
	if err != nil {
		return nil, err
	}
	lost := &Lost{}
	for _, c := range clients {
		if !c.Public {
			lost.ClientSecrets = append(lost.ClientSecrets, c.ClientID)
		}
	}
	lost.Authenticators, err = db.UsernamesWithAuthenticator(ctx)
	if err != nil {
		return nil, err
	}
	return lost, nil
}

// orGenerated fills in an empty key, and then also returns it as one to install.
func orGenerated(key keys.SealingKey) (use keys.SealingKey, install *keys.SealingKey) {
	if key.Text != "" {
		return key, nil
	}
	key.Text = secret.Token()
	return key, &key
}

// withKey installs a key, if there is one, and takes it back should change fail. The key
// comes first so that a crash can never leave rows whose key is written nowhere.
func withKey(install *keys.SealingKey, change func() error) (setAside string, err error) {
	if install == nil {
		return "", change()
	}
	setAside, undo, err := install.Install()
	if err != nil {
		return "", err
	}
	if err := change(); err != nil {
		return "", errors.Join(err, undo())
	}
	return setAside, nil
}

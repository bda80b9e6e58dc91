package keys

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strings"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// SealingKeyFile is the generated key's name inside the data folder.
const SealingKeyFile = "sealing.key"

const (
	keyCheckLabel  = "key check"
	largestKeyFile = 256 << 10
)

// ErrWrongSealingKey means that the database was sealed with a key other than the one at hand.
var ErrWrongSealingKey = errors.New("the database was sealed with another key")

// SealingKey is the key that the settings lead to.
type SealingKey struct {
	// Text is empty if no key is set and none has been generated.
	Text string
	// File is where Latchkey keeps the key, and empty for one that the operator set.
	File string
	// earlier is a key that was generated while OAUTH2_CLIENT_SECRET_AES_KEY_FILE was not yet read.
	earlier *SealingKey
}

// FindSealingKey reads the key without generating one.
func FindSealingKey(cfg *config.Config) (SealingKey, error) {
	switch {
	case cfg.Demo:
		return SealingKey{Text: secret.Token()}, nil
	case cfg.OwnKey() != "":
		key := SealingKey{Text: cfg.OwnKey()}
		if generated, _ := readGeneratedKey(cfg); cfg.SealingKeyIsFromFile && generated.Text != "" {
			key.earlier = &generated
		}
		return key, nil
	}
	return readGeneratedKey(cfg)
}

// VerifiedKey returns the database's sealing key, and never generates one.
func VerifiedKey(ctx context.Context, cfg *config.Config, db *store.Store) (SealingKey, error) {
	// The check comes first: a process that starts a new household beside us writes the key before it.
	if _, err := db.KeyCheck(ctx); err != nil {
		return SealingKey{}, err
	}
	key, err := FindSealingKey(cfg)
	if err == nil {
		_, err = key.Open(ctx, db)
	}
	if err != nil {
		return SealingKey{}, err
	}
	return key, nil
}

func readGeneratedKey(cfg *config.Config) (SealingKey, error) {
	key := SealingKey{File: filepath.Join(cfg.DataDir, SealingKeyFile)}
	text, err := ReadKeyFile(key.File)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return SealingKey{}, fmt.Errorf("reading the sealing key in DATA_DIR: %w", err)
	}
	key.Text = text
	return key, nil
}

// ReadKeyFile is ReadKey for a path.
func ReadKeyFile(path string) (string, error) {
	file, err := os.Open(filepath.Clean(path))
	if err != nil {
		return "", err
	}
	defer file.Close()
	return ReadKey(file)
}

// ReadKey returns the key in a file like sealing.key. What is not text is no key, and gives "".
func ReadKey(from io.Reader) (string, error) {
	raw, err := io.ReadAll(io.LimitReader(from, largestKeyFile))
	text, _ := config.DecodeText(raw)
	return strings.TrimSpace(text), err
}

// OpenBox finds the sealing key, generating one for a new database, and proves
// that it is the one that the database was sealed with.
func OpenBox(ctx context.Context, cfg *config.Config, db *store.Store) (*secret.Box, error) {
	_, err := db.KeyCheck(ctx)
	isNew := errors.Is(err, store.ErrNotFound)
	if err != nil && !isNew {
		return nil, err
	}
	key, err := FindSealingKey(cfg)
	if err == nil && isNew && key.Text == "" {
		key, err = generateSealingKey(cfg, key.File)
	}
	if err == nil && isNew {
		err = key.Seal(ctx, db)
	}
	if err != nil {
		return nil, err
	}
	return key.Open(ctx, db)
}

// generateSealingKey returns the same key to all processes that try at once.
func generateSealingKey(cfg *config.Config, file string) (SealingKey, error) {
	if err := writeKey(file, secret.Token()); err != nil && !errors.Is(err, fs.ErrExist) {
		return SealingKey{}, err
	}
	key, err := FindSealingKey(cfg)
	if err == nil && key.Text == "" {
		err = fmt.Errorf("%s holds no key; put the key back, or remove the file to have one generated", file)
	}
	if err != nil {
		return SealingKey{}, err
	}
	return key, nil
}

// Seal makes this the key of a database that has none yet.
func (k SealingKey) Seal(ctx context.Context, db *store.Store) error {
	box, err := secret.NewBox(k.Text)
	if err != nil {
		return err
	}
	return db.OfferKeyCheck(ctx, box.Seal(keyCheckLabel, nil))
}

// Open fails with ErrWrongSealingKey unless this is the database's key. If the earlier one is, k becomes that.
func (k *SealingKey) Open(ctx context.Context, db *store.Store) (*secret.Box, error) {
	box, err := secret.NewBox(k.Text)
	if err != nil {
		return nil, err
	}
	if err = CheckBox(ctx, box, db); err == nil {
		return box, nil
	}
	isWrong := errors.Is(err, ErrWrongSealingKey)
	if (isWrong || errors.Is(err, store.ErrNotFound)) && opensAnything(ctx, box, db) {
		return nil, errBrokenKeyCheck
	} else if !isWrong {
		return nil, err
	}
	if k.earlier != nil {
		if box, wrong := k.earlier.Open(ctx, db); wrong == nil {
			slog.Warn("OAUTH2_CLIENT_SECRET_AES_KEY_FILE is not used, as the database was sealed with the generated key. " +
				"Copy " + k.earlier.File + " into the setting's file, or remove the setting")
			*k = *k.earlier
			return box, nil
		}
	}
	detail := "than the one in " + cmp.Or(k.File, "OAUTH2_CLIENT_SECRET_AES_KEY")
	if k.Text == "" {
		detail = "and there is none in OAUTH2_CLIENT_SECRET_AES_KEY or " + k.File
	}
	return nil, fmt.Errorf("%w %s; nothing was changed", err, detail)
}

// Opens reports whether this is the key of the database, or of the backup, that has this key check.
func (k SealingKey) Opens(keyCheck []byte) bool {
	box, err := secret.NewBox(k.Text)
	if err == nil {
		_, err = box.Open(keyCheckLabel, keyCheck)
	}
	return err == nil || k.earlier != nil && k.earlier.Opens(keyCheck)
}

// CheckBox fails with ErrWrongSealingKey unless the box has the database's key,
// and with store.ErrNotFound if the database has none.
func CheckBox(ctx context.Context, box *secret.Box, db *store.Store) error {
	sealed, err := db.KeyCheck(ctx)
	if err != nil {
		return err
	}
	if _, err := box.Open(keyCheckLabel, sealed); err != nil {
		return ErrWrongSealingKey
	}
	return nil
}

package keys

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// SealingKeyFile is the generated key's name inside the data folder.
const SealingKeyFile = "sealing.key"

const keyCheckLabel = "key check"

// ErrWrongSealingKey means that the database was sealed with a key other than the one at hand.
var ErrWrongSealingKey = errors.New("the database was sealed with another key")

// OpenBox finds the sealing key, generating one for a new database, and proves
// that it is the one that the database was sealed with.
func OpenBox(ctx context.Context, cfg *config.Config, db *store.Store) (*secret.Box, error) {
	_, err := db.KeyCheck(ctx)
	isNew := errors.Is(err, store.ErrNotFound)
	if err != nil && !isNew {
		return nil, err
	}
	key, source, err := sealingKey(cfg, isNew)
	if err != nil {
		return nil, err
	}
	box, err := secret.NewBox(key)
	if err != nil {
		return nil, err
	}
	if isNew {
		if err := db.OfferKeyCheck(ctx, box.Seal(keyCheckLabel, nil)); err != nil {
			return nil, err
		}
	}
	sealed, err := db.KeyCheck(ctx)
	if err != nil {
		return nil, err
	}
	if _, err := box.Open(keyCheckLabel, sealed); err != nil {
		return nil, wrongKey("than the one in " + source)
	}
	return box, nil
}

func sealingKey(cfg *config.Config, mayGenerate bool) (key, source string, err error) {
	switch {
	case cfg.Demo:
		return secret.Token(), "memory", nil
	case cfg.SealingKey != "" && cfg.SealingKey != config.PublishedKey:
		return cfg.SealingKey, "OAUTH2_CLIENT_SECRET_AES_KEY", nil
	}
	path := filepath.Join(cfg.DataDir, SealingKeyFile)
	text, err := os.ReadFile(filepath.Clean(path))
	if errors.Is(err, fs.ErrNotExist) {
		if !mayGenerate {
			return "", "", wrongKey("and there is none in OAUTH2_CLIENT_SECRET_AES_KEY or " + path)
		}
		if err = createOnce(path, secret.Token()+"\n"); err == nil {
			text, err = os.ReadFile(filepath.Clean(path))
		}
	}
	if err != nil {
		return "", "", fmt.Errorf("keeping the sealing key in DATA_DIR: %w", err)
	}
	if key = strings.TrimSpace(string(text)); key == "" {
		return "", "", fmt.Errorf("%s is empty; put the key back from a backup", path)
	}
	return key, path, nil
}

func wrongKey(detail string) error {
	return fmt.Errorf("%w %s; nothing was changed. Put the earlier key back, and give every replica the same one. "+
		"If it is lost, `latchkey reset-key` keeps the users", ErrWrongSealingKey, detail)
}

// createOnce writes a durable, owner-only file. Of several processes that try
// at once, one wins, and none sees the file half written.
func createOnce(path, content string) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(dir, ".key-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	_, err = draft.WriteString(content)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if err := os.Link(draft.Name(), path); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	if folder, err := os.Open(filepath.Clean(dir)); err == nil {
		_ = folder.Sync() // Windows cannot, and need not
		return folder.Close()
	}
	return nil
}

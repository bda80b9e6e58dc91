package recovery

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

// HowToGetTheKeyBack says where the database's sealing key still is, and how to use it. It is "" if the key is nowhere.
func HowToGetTheKeyBack(ctx context.Context, cfg *config.Config, db *store.Store) string {
	keyCheck, err := db.KeyCheck(ctx)
	if err != nil {
		return ""
	}
	const removeSetting = "Remove the setting OAUTH2_CLIENT_SECRET_AES_KEY, or OAUTH2_CLIENT_SECRET_AES_KEY_FILE"
	holder := findKey(cfg, keyCheck)
	command := "run `latchkey restore-key " + transfer.ShellPath(holder) + "`. That takes only the key, and keeps all " +
		"that the database holds."
	switch {
	case holder == "":
		return ""
	case holder == filepath.Join(cfg.DataDir, keys.SealingKeyFile):
		return "The right key is in " + holder + ". " + removeSetting + ", and Latchkey will use that key."
	case cfg.OwnKey() != "":
		return "The right key is in " + holder + ". " + removeSetting + ", and " + command
	}
	return "The right key is in " + holder + ". To put it back, " + command
}

// findKey also looks into the key files that a restore has set aside, and into backups that are damaged further down.
func findKey(cfg *config.Config, keyCheck []byte) (path string) {
	entries, _ := os.ReadDir(cfg.DataDir) // a folder that is not there holds no key
	for _, entry := range entries {
		if path := filepath.Join(cfg.DataDir, entry.Name()); strings.HasPrefix(entry.Name(), keys.SealingKeyFile) {
			if text, _ := keys.ReadKeyFile(path); (keys.SealingKey{Text: text}).Opens(keyCheck) {
				return path
			}
		}
	}
	for _, backup := range findBackups(cfg) {
		if (keys.SealingKey{Text: backup.SealingKey}).Opens(keyCheck) {
			return backup.Path
		}
	}
	return ""
}

// RestoreKey makes the key of a backup, or of a key file, the one in DATA_DIR, if it is the database's key.
// setAside is the new name of a displaced key file.
func RestoreKey(ctx context.Context, cfg *config.Config, db *store.Store, text string) (setAside string, err error) {
	keyCheck, err := db.KeyCheck(ctx)
	if err != nil {
		return "", err
	}
	present, err := keys.FindSealingKey(cfg)
	found := keys.SealingKey{Text: text, File: present.File}
	switch {
	case err != nil || present.Opens(keyCheck):
		return "", err
	case !found.Opens(keyCheck):
		return "", errors.Join(errors.New("that file does not hold the database's key"), keys.ErrWrongSealingKey)
	case present.File == "":
		return "", errors.New("that is the right key, but OAUTH2_CLIENT_SECRET_AES_KEY or its _FILE setting names " +
			"another; remove that setting, and run this again")
	}
	setAside, _, err = found.Install()
	return setAside, err
}

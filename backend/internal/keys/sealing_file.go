package keys

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// Install writes the key to its file. A file that is there already is never lost:
// it gets the name that setAside returns. undo puts things back as they were.
func (k SealingKey) Install() (setAside string, undo func() error, err error) {
	undo = func() error { return os.Remove(k.File) }
	if _, err := os.Lstat(k.File); err == nil {
		setAside = k.File + ".replaced-" + secret.FromAlphabet("0123456789abcdef", 12)
		if err := os.Rename(k.File, setAside); err != nil {
			return "", nil, fmt.Errorf("setting the present sealing key aside: %w", err)
		}
		undo = func() error { return os.Rename(setAside, k.File) }
	}
	if err = writeKey(k.File, k.Text); err != nil && setAside != "" {
		err = errors.Join(err, undo())
	}
	if err != nil {
		return "", nil, err
	}
	return setAside, undo, nil
}

func writeKey(path, key string) error {
	err := store.MakeDataFolder(filepath.Dir(path))
	if err == nil {
		err = WritePrivate(path, false, func(draft *os.File) error {
			_, err := draft.WriteString(key + "\n")
			return errors.Join(err, store.KeepOwner(draft))
		})
	}
	if err != nil {
		return fmt.Errorf("keeping the sealing key in DATA_DIR: %w", err)
	}
	return nil
}

// DraftName is the pattern of a file that WritePrivate has yet to finish.
const DraftName = ".latchkey-draft-*"

// WritePrivate writes a durable, owner-only file that nobody sees half written.
// Unless replace is set, it fails with fs.ErrExist where there is one already.
func WritePrivate(path string, replace bool, write func(draft *os.File) error) error {
	dir := filepath.Dir(path)
	draft, err := os.CreateTemp(dir, DraftName)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	if err := errors.Join(write(draft), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if replace {
		err = os.Rename(draft.Name(), path)
	} else if err = os.Link(draft.Name(), path); err != nil {
		if _, absent := os.Lstat(path); errors.Is(absent, fs.ErrNotExist) { // FAT and some network shares have no links
			err = os.Rename(draft.Name(), path)
		}
	}
	if err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Clean(dir)); err == nil {
		_ = folder.Sync() // Windows cannot, and need not
		return folder.Close()
	}
	return nil
}

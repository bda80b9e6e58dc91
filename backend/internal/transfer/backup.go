package transfer

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// Contents counts the records in a backup.
type Contents struct {
	Users, Clients int
	HoldsKey       bool
}

// Backup is WriteBackup to an owner-only file, which appears whole or not at all.
func Backup(
	ctx context.Context, db *store.Store, key keys.SealingKey, path string, replace bool, now time.Time,
) (contents *Contents, err error) {
	err = keys.WritePrivate(path, replace, func(draft *os.File) error {
		contents, err = WriteBackup(ctx, db, key, draft, now)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("%s was not written: %w", path, err)
	}
	return contents, nil
}

// WriteBackup writes the database as it is at one moment. It only reads,
// and does not migrate, so a new version can back up before it upgrades.
func WriteBackup(
	ctx context.Context, db *store.Store, key keys.SealingKey, w io.Writer, now time.Time,
) (*Contents, error) {
	schema, err := db.Schema(ctx)
	if err != nil {
		return nil, err
	}
	h := header{Version: backupVersion, Schema: schema, MadeAt: now.UTC().Truncate(time.Second)}
	if key.File != "" {
		h.SealingKey = key.Text
	}
	contents := &Contents{HoldsKey: h.SealingKey != ""}
	if err := writeBackup(w, h, contents.counting(db.Dump(ctx, schema))); err != nil {
		return nil, err
	}
	return contents, nil
}

// CheckOverwrite fails if a backup at path would destroy a file: any at all or, with replace,
// one that is not an earlier backup. It also fails if the folder is missing. Call it before the
// database is open, as looking into SQLite's own files would drop this process's locks on them.
func CheckOverwrite(path string, replace bool) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return requireFolder(filepath.Dir(path))
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is not a file; name the file to write, or - for standard output", path)
	case info.Size() > 0 && !isBackup(path):
		return fmt.Errorf("%s exists and is not a backup; choose another name", path)
	case !replace:
		return fmt.Errorf("%s exists; choose another name, or add --force to replace it", path)
	}
	return nil
}

func requireFolder(folder string) error {
	_, err := os.Stat(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("the folder %s does not exist; make it, or choose another", folder)
	}
	return err
}

func isBackup(path string) bool {
	file, err := os.Open(filepath.Clean(path))
	if err != nil {
		return false
	}
	defer file.Close()
	return checkStart(bufio.NewReader(file)) == nil
}

func (c *Contents) counting(rows store.Rows) store.Rows {
	return func(yield func(store.Row, error) bool) {
		for row, err := range rows {
			switch row.Table {
			case "lk_users":
				c.Users++
			case "lk_clients":
				c.Clients++
			}
			if !yield(row, err) {
				return
			}
		}
	}
}

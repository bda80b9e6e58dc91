package transfer

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/dustin/go-humanize/english"

	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// Contents counts the records in a backup.
type Contents struct {
	Users, Clients int
	HoldsKey       bool
	// LeftOut has a phrase for each kind of broken row that a restore does without.
	LeftOut []string
}

// Records is a phrase such as "2 users and 1 client".
func (c *Contents) Records() string {
	return english.Plural(c.Users, "user", "") + " and " + english.Plural(c.Clients, "client", "")
}

// Losses is a sentence about LeftOut.
func (c *Contents) Losses() string {
	if len(c.LeftOut) == 0 {
		return "Nothing is lost."
	}
	return "These are broken, and are left out: " + strings.Join(c.LeftOut, ", ") + "."
}

// Backup is WriteBackup to an owner-only file, which appears whole or not at all.
func Backup(
	ctx context.Context, db *store.Store, key keys.SealingKey, path string, replace bool, now time.Time,
) (contents *Contents, err error) {
	err = keys.WritePrivate(path, replace, func(draft *os.File) error {
		if contents, err = WriteBackup(ctx, db, key, draft, now); err != nil {
			return err
		}
		return ReadBack(draft)
	})
	if err != nil {
		return nil, fmt.Errorf("%s was not written: %w", path, err)
	}
	return contents, nil
}

// WriteBackup writes the database as it is at one moment. It only reads, and does not migrate, so a new version
// can back up before it upgrades. key is zero if it is lost.
//
// It fails with store.ErrDamaged for a damaged database. The backup gets its checksum only once a trial restore
// has passed, so what a failure leaves in w can never be taken for a good backup.
func WriteBackup(
	ctx context.Context, db *store.Store, key keys.SealingKey, w io.Writer, now time.Time,
) (*Contents, error) {
	if err := db.CheckIntegrity(ctx); err != nil {
		return nil, err
	}
	schema, err := db.Schema(ctx)
	if err != nil {
		return nil, err
	}
	h := header{Version: backupVersion, Schema: schema, MadeAt: now.UTC().Truncate(time.Second)}
	if key.File != "" {
		h.SealingKey = key.Text
	}
	trial := startTrial(ctx, key)
	lastLine, err := writeRows(io.MultiWriter(w, trial), h, db.Dump(ctx, schema))
	if err == nil {
		_, err = io.WriteString(trial, lastLine)
	}
	contents, verdict := trial.finish()
	if err = cmp.Or(err, verdict); err == nil {
		_, err = io.WriteString(w, lastLine)
	}
	if err != nil {
		return nil, err
	}
	return contents, nil
}

// ReadBack fails unless a file that has just been written holds a whole backup.
func ReadBack(file *os.File) error {
	if err := file.Sync(); err != nil {
		return err
	}
	backup, err := newBackupReader(io.NewSectionReader(file, 0, math.MaxInt64))
	if err != nil {
		return err
	}
	return backup.verify()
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
			c.count(row.Table)
			if !yield(row, err) {
				return
			}
		}
	}
}

func (c *Contents) count(table string) {
	switch table {
	case "lk_users":
		c.Users++
	case "lk_clients":
		c.Clients++
	}
}

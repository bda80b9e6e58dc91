package autobackup

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/dustin/go-humanize"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

const (
	// A backup leaves this much of its disk free, or a tenth of a small one: the database may be there too.
	reserve = 256 << 20
	// chunk is written between two looks at the free space.
	chunk = 128 << 10
)

// write gives a backup its name only once it has been read back and restored on trial, and approve, if given,
// agrees. key is zero if it is lost.
func write(
	ctx context.Context, cfg *config.Config, db *store.Store, key keys.SealingKey, path string, now time.Time,
	approve func() error,
) error {
	trial := transfer.RestoreOptions{KeepSignIns: true, KeyIsLost: key.Text == ""}
	if err := folder(filepath.Dir(path)).prepare(); err != nil {
		return err
	}
	err := keys.WritePrivate(path, true, func(draft *os.File) error {
		buffer := bufio.NewWriterSize(sparing{draft}, chunk)
		if _, err := transfer.WriteBackup(ctx, db, key, buffer, now); err != nil {
			return err
		}
		if err := errors.Join(buffer.Flush(), draft.Sync(), store.KeepOwner(draft)); err != nil {
			return err
		}
		if err := check(ctx, cfg, draft, trial, now); err != nil || approve == nil {
			return err
		}
		return approve()
	})
	if err != nil {
		return err
	}
	slog.Info("made a backup", "file", path)
	return nil
}

func check(
	ctx context.Context, cfg *config.Config, draft *os.File, trial transfer.RestoreOptions, now time.Time,
) error {
	if _, err := draft.Seek(0, io.SeekStart); err != nil {
		return err
	}
	staged, err := transfer.StageBackup(ctx, cfg, draft, trial, now)
	if err != nil {
		return fmt.Errorf("it was written, but a trial restore, which needs as much room in TMPDIR, failed: %w", err)
	}
	return staged.Close()
}

// sparing is a file that fails before its disk is full.
type sparing struct{ file *os.File }

func (s sparing) Write(p []byte) (int, error) {
	free, size, err := diskSpace(filepath.Dir(s.file.Name()))
	isKnown := err == nil && size > 0 // some network shares do not tell
	if spared := min(reserve, size/10); isKnown && free < spared+uint64(len(p)) {
		return 0, fmt.Errorf("the disk of %s is nearly full, and a backup leaves %s free; make room, or choose "+
			"another BACKUP_DIR", filepath.Dir(s.file.Name()), humanize.IBytes(spared))
	}
	return s.file.Write(p)
}

func isFull(err error) bool { return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) }

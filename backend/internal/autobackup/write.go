package autobackup

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/dustin/go-humanize"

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

// write gives a backup its name only once it has been restored on trial and read back, and approve, if given,
// agrees. key is zero if it is lost.
func (h *household) write(
	ctx context.Context, key keys.SealingKey, name string, now time.Time, approve func() error,
) error {
	if err := h.prepare(); err != nil {
		return err
	}
	path, replace, err := h.place(ctx, name)
	if err != nil {
		return err
	}
	var contents *transfer.Contents
	err = keys.WritePrivate(path, replace, func(draft *os.File) error {
		buffer := bufio.NewWriterSize(sparing{draft}, chunk)
		if contents, err = transfer.WriteBackup(ctx, h.db, key, buffer, now); err != nil {
			return err
		}
		if err := errors.Join(buffer.Flush(), store.KeepOwner(draft)); err != nil {
			return err
		}
		if err := transfer.ReadBack(draft); err != nil || approve == nil {
			return err
		}
		return approve()
	})
	if _, absent := os.Lstat(path); !replace && errors.Is(err, fs.ErrExist) && absent == nil {
		return h.write(ctx, key, name, now, approve) // another server has taken the name meanwhile
	} else if err != nil {
		return err
	}
	slog.Info("made a backup", "file", path)
	if len(contents.LeftOut) > 0 {
		slog.Warn("a restore of this backup does without some rows. " + contents.Losses())
	}
	return nil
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

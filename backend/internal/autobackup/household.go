package autobackup

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

// household is one database's view of a folder, which may hold other households' backups too.
type household struct {
	folder
	db       *store.Store
	keyCheck []byte
	// read has a summarized for each path, so that a file is read again only when it has changed.
	read sync.Map
}

type summarized struct {
	info    fs.FileInfo
	summary *transfer.FileSummary
}

// own returns nil unless the file is a backup of this household, with its present key.
func (h *household) own(path string) *transfer.FileSummary {
	if summary := h.summarize(path); summary != nil && bytes.Equal(summary.KeyCheck, h.keyCheck) {
		return summary
	}
	return nil
}

// ownWithAnyKey also returns a backup from before a reset of the key. The database still has that backup's last change.
func (h *household) ownWithAnyKey(ctx context.Context, path string) *transfer.FileSummary {
	if summary := h.summarize(path); summary != nil && summary.LastChange.ID != "" {
		if has, err := h.db.HasChange(ctx, summary.LastChange); has && err == nil {
			return summary
		}
	}
	return h.own(path)
}

// summarize returns nil unless the file is a backup.
func (h *household) summarize(path string) *transfer.FileSummary {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	cached, _ := h.read.Load(path)
	known, ok := cached.(summarized)
	if !ok || !os.SameFile(known.info, info) || known.info.Size() != info.Size() ||
		!known.info.ModTime().Equal(info.ModTime()) {
		if known.summary, err = transfer.Summarize(path); err != nil {
			return nil
		}
		h.read.Store(path, summarized{info, known.summary})
	}
	return known.summary
}

// newest returns the date and the summary of the newest whole backup, or "" and nil.
func (h *household) newest(now time.Time) (date string, newest *transfer.FileSummary) {
	for _, f := range h.list(now) {
		if summary := h.own(f.path); summary != nil && summary.Whole {
			return f.date, summary
		}
	}
	return "", nil
}

// place finds the path for a backup: the name itself, or else the name with -2, -3 and so on. It replaces only
// a whole backup of this household whose last change the database still has. After an older backup was restored,
// the day's backup holds changes that are nowhere else.
func (h *household) place(ctx context.Context, name string) (path string, replace bool, err error) {
	for n := 1; ; n++ {
		if path = filepath.Join(string(h.folder), name+extension); n > 1 {
			path = filepath.Join(string(h.folder), fmt.Sprint(name, "-", n, extension))
		}
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return path, false, nil
		case err != nil:
			return "", false, err
		case info.IsDir():
			return "", false, fmt.Errorf("%s is a folder; move it away", path)
		}
		if earlier := h.own(path); earlier != nil && earlier.Whole {
			if superseded, err := h.db.HasChange(ctx, earlier.LastChange); superseded || err != nil {
				return path, true, err
			}
		}
	}
}

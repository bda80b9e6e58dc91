package transfer

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"os"
	"path/filepath"
	"time"

	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// FileSummary is what a backup's file says about itself, without a trial restore.
type FileSummary struct {
	Contents
	Path   string
	MadeAt time.Time
	// SealingKey is empty unless the backup holds it.
	SealingKey string
	// KeyCheck tells one household from another. It is drawn at random when a database gets its
	// sealing key, and a restore keeps it.
	KeyCheck   []byte
	LastChange store.Change
	// Whole is false if the checksum does not match. The other fields then hold what could be read.
	Whole bool
}

// IsOfEmptyDatabase is true only if it is certain that there is no user and no client to restore.
func (s *FileSummary) IsOfEmptyDatabase() bool { return s.Whole && s.Users+s.Clients == 0 }

// Summarize reads a backup's file. It fails if the file does not start as a backup does.
// The path must not be one of SQLite's own files, as closing that would drop this process's locks on it.
func Summarize(path string) (*FileSummary, error) {
	file, err := os.Open(filepath.Clean(path))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	backup, err := newBackupReader(file)
	if err != nil {
		return nil, err
	}
	h, _ := backup.header() // the backup of a newer version, or with a damaged first line, is still someone's backup
	s := &FileSummary{Path: path, MadeAt: h.MadeAt, SealingKey: h.SealingKey}
	s.HoldsKey = h.SealingKey != ""
	for line := backup.next(); line != nil; line = backup.next() {
		s.note(line)
	}
	s.Whole = backup.verify() == nil
	return s, nil
}

// note decodes only the few lines that it needs, so a backup with a million tokens is read in a moment.
func (s *FileSummary) note(line []byte) {
	rest, _ := bytes.CutPrefix(line, []byte(`{"table":"`))
	table, _, _ := bytes.Cut(rest, []byte(`"`))
	switch string(table) {
	case "lk_users", "lk_clients":
		s.count(string(table))
	case "lk_key_check":
		row, _ := readRow(line)
		s.KeyCheck, _ = row.Values["sealed"].([]byte)
	case "lk_events":
		if !bytes.Contains(line, []byte(`"kind":"change"`)) {
			return
		}
		row, _ := readRow(line)
		id, _ := row.Values["id"].(string)
		millis, _ := row.Values["at"].(int64)
		at := time.UnixMilli(millis).UTC()
		if cmp.Or(at.Compare(s.LastChange.At), cmp.Compare(id, s.LastChange.ID)) > 0 {
			s.LastChange = store.Change{ID: id, At: at}
		}
	}
}

// SealingKeyIn reads the key of a backup, even of one that is damaged further down, or that of a file like sealing.key.
func SealingKeyIn(from io.Reader) (string, error) {
	buffered := bufio.NewReader(from)
	backup, err := newBackupReader(buffered)
	if err != nil {
		return keys.ReadKey(buffered)
	}
	h, err := backup.header()
	_ = backup.verify() // lets a program at the other end of a pipe finish
	return h.SealingKey, err
}

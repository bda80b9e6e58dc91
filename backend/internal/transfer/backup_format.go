package transfer

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"latchkey/backend/internal/store"
)

// A backup is lines of JSON: the header, a line for each row, and the SHA-256 of
// all those lines. Every later release must read this form; a new one gets a new version.
const (
	backupVersion = 1
	backupStart   = `{"latchkeyBackup":`
	checksumLine  = `{"sha256":"%x"}` + "\n"
	longestLine   = 16 << 20
)

var errDamaged = errors.New("the backup is damaged or incomplete: its checksum does not match")

type header struct {
	Version int       `json:"latchkeyBackup"`
	Schema  int64     `json:"schema"`
	MadeAt  time.Time `json:"madeAt"`
	// SealingKey is there only if Latchkey generated it.
	SealingKey string `json:"sealingKey,omitempty"`
}

// rowLine holds bytes as {"base64": "…"}, and all other values as they are.
type rowLine struct {
	Table string         `json:"table"`
	Row   map[string]any `json:"row"`
}

func writeBackup(w io.Writer, h header, rows store.Rows) error {
	buffer, sum := bufio.NewWriter(w), sha256.New()
	lines := json.NewEncoder(io.MultiWriter(buffer, sum))
	if err := lines.Encode(h); err != nil {
		return err
	}
	for row, err := range rows {
		if err != nil {
			return err
		}
		for name, value := range row.Values {
			if raw, ok := value.([]byte); ok {
				row.Values[name] = map[string][]byte{"base64": raw}
			}
		}
		if err := lines.Encode(rowLine{row.Table, row.Values}); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintf(buffer, checksumLine, sum.Sum(nil))
	return errors.Join(err, buffer.Flush())
}

// readBackup proves the whole file sound before it believes a line of it.
func readBackup(file io.ReaderAt, size int64) (h header, rows store.Rows, err error) {
	if !startsLikeBackup(file) {
		return header{}, nil, errors.New("this is not a backup of Latchkey, or its start is damaged")
	}
	sum := sha256.New()
	last := make([]byte, len(fmt.Sprintf(checksumLine, sum.Sum(nil))))
	size -= int64(len(last))
	if _, err := io.Copy(sum, io.NewSectionReader(file, 0, max(size, 0))); err != nil {
		return header{}, nil, err
	}
	if _, err := file.ReadAt(last, size); err != nil || string(last) != fmt.Sprintf(checksumLine, sum.Sum(nil)) {
		return header{}, nil, errDamaged
	}

	lines := bufio.NewScanner(io.NewSectionReader(file, 0, size))
	lines.Buffer(nil, longestLine)
	if !lines.Scan() || json.Unmarshal(lines.Bytes(), &h) != nil || h.Version < 1 || h.Schema < 1 {
		return header{}, nil, errors.New("the backup's first line cannot be read")
	}
	if h.Version > backupVersion || h.Schema > store.LatestSchema() {
		return header{}, nil, errors.New("the backup was made by a newer Latchkey; restore it with that version " +
			"or a later one")
	}
	return h, func(yield func(store.Row, error) bool) {
		for lines.Scan() {
			if row, err := readRow(lines.Bytes()); !yield(row, err) || err != nil {
				return
			}
		}
		if err := lines.Err(); err != nil {
			yield(store.Row{}, err)
		}
	}, nil
}

func startsLikeBackup(file io.ReaderAt) bool {
	start := make([]byte, len(backupStart))
	_, err := file.ReadAt(start, 0)
	return err == nil && string(start) == backupStart
}

func readRow(text []byte) (store.Row, error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var line rowLine
	err := decoder.Decode(&line)
	for name, value := range line.Row {
		var bad error
		switch value := value.(type) {
		case json.Number:
			line.Row[name], bad = value.Int64()
		case map[string]any:
			line.Row[name], bad = base64.StdEncoding.DecodeString(fmt.Sprint(value["base64"]))
		}
		err = errors.Join(err, bad)
	}
	return store.Row{Table: line.Table, Values: line.Row}, err
}

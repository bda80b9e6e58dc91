package transfer

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io"
	"time"

	"latchkey/backend/internal/store"
)

// A backup is lines of JSON: the header, a line for each row, and the SHA-256 of
// all those lines. Every later release must read this form; a new one gets a new version.
const (
	backupVersion = 1
	backupStart   = `{"latchkeyBackup":`
	checksumStart = `{"sha256":`
	checksumLine  = checksumStart + `"%x"}` + "\n"
	// The longest row that Latchkey writes is the logged change of a client with the most and the longest URIs.
	longestLine = 4 << 20
	// mostValues is several times the number of columns that any table has.
	mostValues = 500
)

var (
	errDamaged   = errors.New("the backup is damaged or incomplete: its checksum does not match")
	errOversized = errors.New("the backup is damaged: one of its lines is far larger than any that Latchkey writes")
)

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

// writeRows writes all of a backup but its last line, which it returns. Without that line nothing can be restored.
func writeRows(w io.Writer, h header, rows store.Rows) (lastLine string, err error) {
	buffer, sum := bufio.NewWriter(w), sha256.New()
	lines := json.NewEncoder(io.MultiWriter(buffer, sum))
	if err := lines.Encode(h); err != nil {
		return "", err
	}
	for row, err := range rows {
		if err != nil {
			return "", err
		}
		for name, value := range row.Values {
			if raw, ok := value.([]byte); ok {
				row.Values[name] = map[string][]byte{"base64": raw}
			}
		}
		if err := lines.Encode(rowLine{row.Table, row.Values}); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf(checksumLine, sum.Sum(nil)), buffer.Flush()
}

// backupReader reads a backup once from start to end, so that it can come through a pipe.
// Nothing that it returned may be believed until verify has passed.
type backupReader struct {
	lines *bufio.Scanner
	sum   hash.Hash
	// end is io.EOF once the checksum has matched, or else what went wrong.
	end error
}

func newBackupReader(from io.Reader) (*backupReader, error) {
	buffered := bufio.NewReader(from)
	if err := checkStart(buffered); err != nil {
		return nil, err
	}
	r := &backupReader{lines: bufio.NewScanner(buffered), sum: sha256.New()}
	r.lines.Buffer(nil, longestLine)
	r.lines.Split(func(data []byte, atEOF bool) (int, []byte, error) { // keeps the line's end, for the checksum
		length, _, err := bufio.ScanLines(data, atEOF)
		if length == 0 {
			return 0, nil, err
		}
		return length, data[:length], err
	})
	return r, nil
}

func checkStart(from *bufio.Reader) error {
	start, err := from.Peek(len(backupStart))
	switch {
	case string(start) == backupStart:
		return nil
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case len(start) == 0:
		return errors.New("this is not a backup of Latchkey, or a damaged one: it is empty")
	case bytes.HasPrefix(start, []byte{0x1f, 0x8b}):
		return errors.New("this is not a backup as Latchkey wrote it, but compressed; use zcat, piped into this " +
			"command with - in place of the file")
	}
	return errors.New("this is not a backup of Latchkey, or its start is damaged")
}

// next returns the next line, or nil at the checksum or a fault.
func (r *backupReader) next() []byte {
	if r.end != nil {
		return nil
	}
	r.end = errDamaged
	if !r.lines.Scan() {
		if err := r.lines.Err(); errors.Is(err, bufio.ErrTooLong) {
			r.end = errOversized
		} else if err != nil {
			r.end = err
		}
		return nil
	}
	line := r.lines.Bytes()
	if hasTooManyValues(line) {
		r.end = errOversized
		return nil
	}
	if !bytes.HasPrefix(line, []byte(checksumStart)) || string(line) != fmt.Sprintf(checksumLine, r.sum.Sum(nil)) {
		r.end = nil
		r.sum.Write(line)
		return line
	}
	if !r.lines.Scan() && r.lines.Err() == nil {
		r.end = io.EOF
	}
	return nil
}

// hasTooManyValues finds a line that would take many times its length in memory once it is decoded.
func hasTooManyValues(line []byte) bool {
	values, inText := 0, false
	for i := 0; i < len(line) && values <= mostValues; i++ {
		switch c := line[i]; {
		case c == '\\':
			i++
		case c == '"':
			inText = !inText
		case !inText && (c == ',' || c == '[' || c == '{'):
			values++
		}
	}
	return values > mostValues
}

// verify reads what is left, and fails unless the whole backup is sound.
func (r *backupReader) verify() error {
	for r.end == nil {
		r.next()
	}
	if errors.Is(r.end, io.EOF) {
		return nil
	}
	return r.end
}

func (r *backupReader) header() (h header, err error) {
	if json.Unmarshal(r.next(), &h) != nil || h.Version < 1 || h.Schema < 1 {
		return header{}, errors.New("the backup's first line cannot be read")
	}
	if h.Version > backupVersion || h.Schema > store.LatestSchema() {
		return header{}, errors.New("the backup was made by a newer Latchkey; restore it with that version or a later one")
	}
	return h, nil
}

// rows follow the header. They end in an error unless the checksum matches.
func (r *backupReader) rows(yield func(store.Row, error) bool) {
	for line := r.next(); line != nil; line = r.next() {
		if row, err := readRow(line); !yield(row, err) || err != nil {
			return
		}
	}
	if err := r.verify(); err != nil {
		yield(store.Row{}, err)
	}
}

// readRow leaves a value that it cannot convert as it is, and no column accepts that.
func readRow(text []byte) (store.Row, error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var line rowLine
	err := decoder.Decode(&line)
	for name, value := range line.Row {
		switch value := value.(type) {
		case json.Number:
			if number, err := value.Int64(); err == nil {
				line.Row[name] = number
			}
		case map[string]any:
			encoded, isText := value["base64"].(string)
			if raw, err := base64.StdEncoding.DecodeString(encoded); isText && err == nil {
				line.Row[name] = raw
			}
		}
	}
	return store.Row{Table: line.Table, Values: line.Row}, err
}

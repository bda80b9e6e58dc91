package transfer

import (
	"io"
	"time"

	"latchkey/backend/internal/store"
)

// WriteUnchecked is WriteBackup for rows that make no sense, which the trial restore would refuse.
func WriteUnchecked(w io.Writer, sealingKey string, rows store.Rows) error {
	h := header{Version: backupVersion, Schema: store.LatestSchema(), MadeAt: time.Now(), SealingKey: sealingKey}
	lastLine, err := writeRows(w, h, rows)
	if err == nil {
		_, err = io.WriteString(w, lastLine)
	}
	return err
}

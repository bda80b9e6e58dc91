package transfer

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store"
)

func TestTheChecksumCoversEveryByte(t *testing.T) {
	var backup bytes.Buffer
	rows := func(yield func(store.Row, error) bool) {
		yield(store.Row{Table: "lk_users", Values: map[string]any{"number": 7, "handle": []byte("anna")}}, nil)
	}
	lastLine, err := writeRows(&backup, header{Version: backupVersion, Schema: 1, SealingKey: "a key"}, rows)
	require.NoError(t, err)
	backup.WriteString(lastLine)
	verify := func(content []byte) error {
		reader, err := newBackupReader(bytes.NewReader(content))
		if err != nil {
			return err
		}
		return reader.verify()
	}

	whole := backup.Bytes()
	require.NoError(t, verify(whole))
	for i := range whole {
		require.ErrorContains(t, verify(whole[:i]), "damaged", "cut at %d", i)
		flipped := bytes.Clone(whole)
		flipped[i] ^= 1
		require.ErrorContains(t, verify(flipped), "damaged", "%s", flipped)
	}
}

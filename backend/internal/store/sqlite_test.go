package store

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestANewSQLiteFileHasSmallPagesAndDurableCommits(t *testing.T) {
	t.Parallel()
	s, err := OpenSQLite(t.Context(), t.TempDir())
	require.NoError(t, err)
	defer s.Close()
	const full = "2"
	for pragma, expected := range map[string]string{"page_size": "2048", "journal_mode": "wal", "synchronous": full} {
		var found string
		require.NoError(t, s.write.Get(&found, `PRAGMA `+pragma))
		assert.Equal(t, expected, found, pragma)
	}
}

package store

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
)

func TestStatementsAreNamedOnlyOnAServerProcessOfOurOwn(t *testing.T) {
	t.Parallel()
	for databaseURL, named := range map[string]bool{
		storetest.PostgresURL(t): true, storetest.Pooled(t, storetest.PostgresURL(t)): false,
	} {
		s, err := OpenPostgres(t.Context(), databaseURL)
		require.NoError(t, err)
		prepared, err := value[int64](t.Context(), s, `SELECT count(*) FROM pg_prepared_statements`)
		require.NoError(t, err)
		assert.Equal(t, named, prepared > 0)
		require.NoError(t, s.Close())
	}
}

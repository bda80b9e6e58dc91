package keys_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// Read in the other order, a key that another process is about to write would count as a wrong one.
func TestTheKeyIsNotReadUntilTheDatabaseHasItsCheck(t *testing.T) {
	r, cfg := newRig(t, false), &config.Config{DataDir: t.TempDir()}
	require.NoError(t, os.Mkdir(filepath.Join(cfg.DataDir, keys.SealingKeyFile), 0o700)) // which cannot be read
	_, err := keys.VerifiedKey(t.Context(), cfg, r.db)
	require.ErrorIs(t, err, store.ErrNotFound)
}

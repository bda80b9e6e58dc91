package recovery_test

import (
	"bytes"
	"database/sql"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/app"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

// recorded has a small database with sign-ins, its key and its backup. They never change, so neither do the flips.
const recorded = "../../cmd/latchkey/testdata/schema7"

func sqliteFindsDamage(t *testing.T, dir string) bool {
	db, err := sql.Open("sqlite", filepath.Join(dir, store.SQLiteFile))
	require.NoError(t, err)
	defer db.Close()
	var finding string
	return db.QueryRow(`PRAGMA integrity_check`).Scan(&finding) != nil || finding != "ok"
}

// requireAServerStarts restores what is staged into an empty database.
func requireAServerStarts(t *testing.T, cfg *config.Config, staged *transfer.Staged) {
	defer staged.Close()
	db, err := store.OpenMemory(t.Context())
	require.NoError(t, err)
	defer db.Close()
	_, err = staged.Restore(t.Context(), db, false)
	require.NoError(t, err)
	box, err := keys.OpenBox(t.Context(), cfg, db)
	require.NoError(t, err)
	require.NoError(t, recovery.Examine(t.Context(), db, box))
	_, err = app.New(t.Context(), cfg, db, box, time.Now)
	require.NoError(t, err)
	users, err := db.Users(t.Context())
	require.NoError(t, err)
	assert.Len(t, users, 1)
}

func TestAfterAFlippedBitEachGoodBackupRestoresAndDamageIsReported(t *testing.T) {
	t.Parallel()
	whole, err := os.ReadFile(filepath.Join(recorded, store.SQLiteFile))
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(23, 1))
	for range 40 {
		at := random.IntN(len(whole))
		for whole[at] == 0 && random.IntN(50) > 0 { // most zeroes are unused room
			at = random.IntN(len(whole))
		}
		flipped, bit := bytes.Clone(whole), random.IntN(8)
		flipped[at] ^= 1 << bit
		t.Run(fmt.Sprintf("byte %d bit %d", at, bit), func(t *testing.T) {
			cfg, err := config.Parse(map[string]string{"DATA_DIR": t.TempDir()})
			require.NoError(t, err)
			require.NoError(t, os.CopyFS(cfg.DataDir, os.DirFS(recorded)))
			require.NoError(t, os.WriteFile(filepath.Join(cfg.DataDir, store.SQLiteFile), flipped, 0o600))
			checkFlipped(t, cfg)
		})
	}
}

func checkFlipped(t *testing.T, cfg *config.Config) {
	ctx, connect := t.Context(), func() (*store.Store, error) { return store.ConnectSQLite(cfg.DataDir) }
	isVisible := sqliteFindsDamage(t, cfg.DataDir)
	db, err := connect()
	require.NoError(t, err)
	defer db.Close()
	if isVisible {
		require.ErrorIs(t, recovery.Examine(ctx, db, nil), store.ErrDamaged)
	}
	key, err := keys.FindSealingKey(cfg)
	require.NoError(t, err)
	var backup bytes.Buffer
	if _, err = transfer.WriteBackup(ctx, db, key, &backup, time.Now()); err == nil {
		require.False(t, isVisible, "a damaged database was backed up")
		staged, err := transfer.StageBackup(ctx, cfg, &backup, transfer.RestoreOptions{}, time.Now())
		require.NoError(t, err)
		requireAServerStarts(t, cfg, staged)
		return
	}
	assert.NotContains(t, backup.String(), `{"sha256"`)
	damage, err := recovery.Explain(ctx, cfg, connect, err)
	require.NotNil(t, damage, err)
	t.Log(err)
	if damage.Command != "latchkey repair" {
		assert.Contains(t, damage.Command, "latchkey restore --force "+filepath.Join(cfg.DataDir, "backup.jsonl"))
		return
	}
	staged, err := recovery.StageRepair(ctx, cfg, db, time.Now())
	require.NoError(t, err)
	requireAServerStarts(t, cfg, staged)
}

package store

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/migrations"
)

const noteApplied = `INSERT INTO lk_migrations (version_id, is_applied) VALUES ($1, TRUE)`

// atFirstSchema returns a function that opens the same SQLite file each time, as another process would.
func atFirstSchema(t *testing.T) (connect func() *Store) {
	dir := t.TempDir()
	connect = func() *Store {
		s, err := CreateSQLite(dir)
		require.NoError(t, err)
		t.Cleanup(func() { _ = s.Close() })
		return s
	}
	migrator, err := connect().migrator()
	require.NoError(t, err)
	_, err = migrator.UpTo(t.Context(), 1)
	require.NoError(t, err)
	return connect
}

func TestAnUpgradeGoesOnFromWhereAnotherProcessHasJustBroughtTheFile(t *testing.T) {
	t.Parallel()
	connect := atFirstSchema(t)
	ours, other := connect(), connect()
	second, err := migrations.Files.ReadFile("sqlite/00002_endings.sql")
	require.NoError(t, err)

	migrated := make(chan error, 1)
	require.NoError(t, other.Tx(t.Context(), func(tx *Store) error {
		require.NoError(t, tx.run(t.Context(), string(second)))
		go func() { migrated <- ours.Migrate(t.Context(), func() error { return nil }) }()
		time.Sleep(300 * time.Millisecond) // for it to list what is pending; were it slower, it would meet no clash
		return tx.run(t.Context(), noteApplied, 2)
	}))
	require.NoError(t, <-migrated)
	schema, err := ours.Schema(t.Context())
	require.NoError(t, err)
	assert.Equal(t, LatestSchema(), schema)
}

// Only that keeps two processes from both applying it.
func TestEachMigrationOfSQLiteFailsASecondTime(t *testing.T) {
	t.Parallel()
	s := atFirstSchema(t)()
	migrator, err := s.migrator()
	require.NoError(t, err)
	for version := int64(1); version <= LatestSchema(); version++ {
		_, err := migrator.UpTo(t.Context(), version)
		require.NoError(t, err)
		require.NoError(t, s.run(t.Context(), `DELETE FROM lk_migrations WHERE version_id = $1`, version))
		_, err = migrator.UpTo(t.Context(), version)
		require.ErrorContains(t, err, fmt.Sprint("version:", version))
		require.NoError(t, s.run(t.Context(), noteApplied, version))
	}
}

func TestAnUpgradeThatGetsNoTurnToWriteSaysWhy(t *testing.T) {
	t.Parallel()
	connect := atFirstSchema(t)
	ours, other := connect(), connect()
	require.NoError(t, other.Tx(t.Context(), func(*Store) error {
		assert.ErrorContains(t, ours.Migrate(t.Context(), func() error { return nil }), "another program is writing")
		return nil
	}))
}

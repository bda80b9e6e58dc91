package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"time"

	"github.com/pressly/goose/v3"
	sqlite3 "modernc.org/sqlite/lib"

	"latchkey/migrations"
)

const versionTable = "lk_migrations"

// LatestSchema is the number of this version's last migration. They count from 1 without gaps.
func LatestSchema() int64 {
	files, _ := fs.Glob(migrations.Files, "sqlite/*.sql") // fails only for a bad pattern
	return int64(len(files))
}

// migrated makes a freshly opened store ready for use, or closes it.
func migrated(ctx context.Context, s *Store) (*Store, error) {
	if err := s.Migrate(ctx, func() error { return nil }); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Schema returns the number of the last migration that the database has had, or 0
// for an empty one. It writes nothing, and fails for a database from a newer version.
func (s *Store) Schema(ctx context.Context) (int64, error) {
	exists := `SELECT count(*) FROM sqlite_schema WHERE name = $1`
	if s.postgres {
		exists = `SELECT count(to_regclass($1))`
	}
	schema, err := value[int64](ctx, s, exists, versionTable)
	if err == nil && schema > 0 {
		schema, err = value[int64](ctx, s, `SELECT coalesce(max(version_id), 0) FROM `+versionTable)
	}
	if err == nil && !s.postgres && (schema == 0 || schema > LatestSchema()) {
		err = s.checkVersions(ctx, schema)
	}
	switch {
	case err != nil && !s.postgres:
		return 0, s.explainUnreadable(err)
	case err != nil:
		return 0, fmt.Errorf("reading the database's format version: %w", explainPermission(err))
	case schema > LatestSchema():
		return 0, fmt.Errorf("the database has format %d, from a newer Latchkey, and this one knows formats up to %d; run "+
			"the newer version, or restore an earlier backup into an empty database; nothing was changed", schema,
			LatestSchema())
	}
	return schema, nil
}

// checkVersions keeps a damaged list of migrations from passing for an empty database, or for a newer one.
func (s *Store) checkVersions(ctx context.Context, schema int64) error {
	// One statement, because another process may be making the tables right now.
	query := `SELECT EXISTS (SELECT 1 FROM sqlite_schema WHERE name = 'lk_users')
		AND NOT EXISTS (SELECT 1 FROM sqlite_schema WHERE name = '` + versionTable + `')`
	if schema > 0 {
		query = fmt.Sprintf(`SELECT count(DISTINCT version_id) < %d FROM %s WHERE version_id BETWEEN 1 AND %[1]d`,
			LatestSchema(), versionTable)
	}
	broken, err := value[bool](ctx, s, query)
	if broken {
		return fmt.Errorf("%w: its list of migrations is lost or has gaps", ErrDamaged)
	}
	return err
}

// Migrate brings the database to the latest schema. If it has an older one, prepare runs first, and refuses by failing.
func (s *Store) Migrate(ctx context.Context, prepare func() error) error {
	if err := s.CheckWritable(); err != nil {
		return err
	}
	schema, err := s.Schema(ctx)
	if err == nil && s.postgres {
		err = s.requireFit(ctx, schema)
	}
	if err != nil || schema == LatestSchema() {
		return err
	}
	if !s.postgres {
		return s.migrate(ctx, prepare)
	}
	return s.inTurn(ctx, func() error {
		defer time.AfterFunc(5*time.Second, func() {
			slog.Warn("the migration takes long; it may be waiting for a table that another program holds, " +
				"or for a pooler that has no room for two connections at once")
		}).Stop()
		return s.migrate(ctx, prepare)
	})
}

// inTurn makes replicas that start together take turns. A pooler would lose a session's lock, so a transaction
// holds it. Those who wait hold no connection, which the one whose turn it is may need.
func (s *Store) inTurn(ctx context.Context, run func() error) error {
	for first := true; ; first = false {
		var ours bool
		err := s.attempt(ctx, s.longRunning, func(turn *Store) (err error) {
			// It idles throughout the backup and the migration, and a limit of the database's would end the turn.
			if err := turn.run(ctx, `SELECT set_config('idle_in_transaction_session_timeout', '0', TRUE)`); err != nil {
				return err
			}
			if ours, err = value[bool](ctx, turn, `SELECT pg_try_advisory_xact_lock($1)`, exclusiveLock+1); !ours {
				return err
			}
			return run()
		})
		if ours || err != nil {
			return err
		}
		if first {
			slog.Info("waiting for another Latchkey to migrate this database; if that one has frozen, end it")
		}
		time.Sleep(100 * time.Millisecond)
	}
}

func (s *Store) migrate(ctx context.Context, prepare func() error) error {
	if err := prepare(); err != nil {
		return err
	}
	reached, err := s.Schema(ctx)
	if err != nil {
		return err
	}
	for {
		// A deadlock is with a replica of the earlier version, which still serves.
		err := despiteDeadlocks(func() error { return s.applyPending(ctx) })
		if err == nil {
			return nil
		}
		// On SQLite nothing makes processes take turns: a migration fails if another has just applied it.
		schema, _ := s.Schema(ctx)
		switch {
		case schema > reached:
			reached = schema
		case isBusy(err):
			return fmt.Errorf("another program is writing to %s, perhaps a Latchkey that upgrades it; try again once "+
				"that has finished: %w", SQLiteFile, err)
		case sqliteCode(err) == sqlite3.SQLITE_CONSTRAINT_FOREIGNKEY:
			return fmt.Errorf("%w: it cannot be upgraded, because a row refers to another that is not there", ErrDamaged)
		default:
			return fmt.Errorf("migrating the database: %w", explainPermission(err))
		}
	}
}

// applyPending takes a new migrator each time, as one tries only once to make goose's table.
func (s *Store) applyPending(ctx context.Context) error {
	migrator, err := s.migrator()
	if err != nil {
		return err
	}
	_, err = migrator.Up(ctx)
	return err
}

func (s *Store) migrator() (*goose.Provider, error) {
	dialect, folder := goose.DialectSQLite3, "sqlite"
	options := []goose.ProviderOption{goose.WithTableName(versionTable), goose.WithDisableGlobalRegistry(true)}
	if s.postgres {
		dialect, folder = goose.DialectPostgres, "postgres"
	}
	files, err := fs.Sub(migrations.Files, folder)
	if err != nil {
		return nil, err
	}
	return goose.NewProvider(dialect, s.longRunning.DB, files, options...)
}

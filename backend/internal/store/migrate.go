package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"

	"latchkey/migrations"
)

// start makes a freshly opened store ready for use, or closes it.
func start(ctx context.Context, s *Store) (*Store, error) {
	if err := s.migrate(ctx); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	s.tokens = &tokenWriter{store: s}
	return s, nil
}

func (s *Store) migrate(ctx context.Context) error {
	dialect, folder := goose.DialectSQLite3, "sqlite"
	options := []goose.ProviderOption{goose.WithTableName("lk_migrations"), goose.WithDisableGlobalRegistry(true)}
	if s.postgres {
		dialect, folder = goose.DialectPostgres, "postgres"
		// Replicas that start together take turns.
		locker, err := lock.NewPostgresSessionLocker(lock.WithLockID(exclusiveLock+1), lock.WithLockTimeout(1, 600))
		if err != nil {
			return err
		}
		options = append(options, goose.WithSessionLocker(locker))
	}
	files, err := fs.Sub(migrations.Files, folder)
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(dialect, s.patient.DB, files, options...)
	if err != nil {
		return err
	}
	stored, err := provider.GetDBVersion(ctx)
	if err != nil {
		return fmt.Errorf("reading the database's format version: %w", err)
	}
	sources := provider.ListSources()
	switch known := sources[len(sources)-1].Version; {
	case stored > known:
		return fmt.Errorf("the database has format %d, from a newer Latchkey, and this one knows formats up to %d; "+
			"run the newer version or restore a backup; nothing was changed", stored, known)
	case stored < known:
		if _, err := provider.Up(ctx); err != nil {
			return fmt.Errorf("migrating the database: %w", err)
		}
	}
	return nil
}

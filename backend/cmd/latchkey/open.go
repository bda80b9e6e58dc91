package main

import (
	"context"
	"errors"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// openStore opens and migrates the database that the settings name.
func openStore(ctx context.Context, cfg *config.Config) (*store.Store, error) {
	switch {
	case cfg.Demo:
		return store.OpenMemory(ctx)
	case cfg.PostgresDSN != "":
		return store.OpenPostgres(ctx, cfg.PostgresDSN)
	}
	return store.OpenSQLite(ctx, cfg.DataDir)
}

// openSealed is openStore with the key that the database was sealed with.
func openSealed(ctx context.Context, cfg *config.Config) (*store.Store, *secret.Box, error) {
	db, err := openStore(ctx, cfg)
	if err != nil {
		return nil, nil, err
	}
	box, err := keys.OpenBox(ctx, cfg, db)
	if err != nil {
		return nil, nil, errors.Join(err, db.Close())
	}
	return db, box, nil
}

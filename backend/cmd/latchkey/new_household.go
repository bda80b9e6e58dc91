package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
)

type newHouseholdCommand struct{}

func (newHouseholdCommand) Run(ctx context.Context, cfg *config.Config) error {
	db, err := openToFill(ctx, cfg, needsKey)
	if err != nil {
		return err
	}
	defer db.Close()
	if empty, err := db.IsEmpty(ctx); err != nil {
		return err
	} else if !empty {
		return errors.New("the database has users or clients, so nothing was changed; choose another DATA_DIR or database")
	}
	if _, err := keys.OpenBox(ctx, cfg, db); err != nil {
		return err
	}
	if err := db.SetStartedAnew(ctx, time.Now()); err != nil {
		return err
	}
	fmt.Printf("The database is %s, and it is empty. Start the server to set up the new household.\n"+
		"The backups of an earlier household stay until you delete them.\n", describeDatabase(cfg))
	return nil
}

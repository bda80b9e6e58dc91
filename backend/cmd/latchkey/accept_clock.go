package main

import (
	"context"
	"fmt"
	"time"

	"latchkey/backend/internal/clock"
	"latchkey/backend/internal/config"
)

type acceptClockCommand struct{}

func (acceptClockCommand) Run(ctx context.Context, cfg *config.Config) error {
	db, err := openToChange(ctx, cfg, needsKey)
	if err != nil {
		return err
	}
	defer db.Close()
	now := time.Now()
	if err := clock.Accept(ctx, db, now); err != nil {
		return err
	}
	fmt.Printf("Latchkey now believes that it is %s. A server that is running follows within seconds.\n",
		now.Format(timeInWords))
	return nil
}

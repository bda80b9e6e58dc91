package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/transfer"
)

type resetKeyCommand struct {
	Confirm bool `help:"Do it. Without this, the command only says what would be lost."`
}

func (c resetKeyCommand) Run(ctx context.Context, cfg *config.Config) error {
	db, err := openToChange(ctx, cfg, replacesKey)
	if err != nil {
		return err
	}
	defer db.Close()
	key, err := keys.FindSealingKey(cfg)
	if err != nil {
		return err
	}
	if !c.Confirm {
		lost, err := transfer.WouldLose(ctx, db, key)
		if err != nil {
			return err
		}
		fmt.Print("A reset drops all that was sealed with the lost key.\n" + describeLoss(lost))
		if way := recovery.HowToGetTheKeyBack(ctx, cfg, db); way != "" {
			fmt.Println("The key is not lost, so you need a reset only if the key has leaked. " + way)
		}
		return errors.New("nothing was changed; add --confirm to go ahead")
	}
	lost, err := transfer.ResetKey(ctx, db, key, time.Now())
	if err != nil {
		return err
	}
	fmt.Printf("The database is now sealed with the key in %s.\n%s", cmp.Or(key.File, "OAUTH2_CLIENT_SECRET_AES_KEY"),
		describeLoss(lost))
	return nil
}

func describeLoss(lost *transfer.Lost) string {
	return "Users keep their passwords and passkeys. Everyone signs in again, and tokens get new signing keys.\n" +
		listed("Clients that need their secret set again in the editor", lost.ClientSecrets) +
		listed("Users whose password alone signs them in until they add their authenticator app again", lost.Authenticators)
}

package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

const timeInWords = "2 January 2006 15:04 MST"

type recoverCommand struct {
	Username string `arg:"" help:"The user who cannot sign in."`
}

func (c recoverCommand) Run(ctx context.Context, cfg *config.Config) error {
	db, err := openToChange(ctx, cfg, needsKey)
	if err != nil {
		return err
	}
	defer db.Close()
	if _, err := keys.VerifiedKey(ctx, cfg, db); err != nil {
		return err
	}
	user, err := findUser(ctx, db, strings.TrimSpace(c.Username))
	if err != nil {
		return err
	}
	var link *signin.Invitation
	err = db.Tx(ctx, func(tx *store.Store) error {
		if link, err = signin.Invite(ctx, tx, cfg.Issuer, user, "", time.Now()); err != nil {
			return err
		}
		return activity.RecordChange(ctx, tx, transfer.Actor, activity.Event{What: "recovery_link_made", User: user},
			time.Now())
	})
	if errors.Is(err, signin.ErrInactive) {
		return fmt.Errorf("%s is disabled or has expired, and a link does not change that; an admin can, in the editor. "+
			"If no admin is left, restart the server: it prints a set-up link", user.Username)
	} else if err != nil {
		return err
	}
	fmt.Printf("With this link %s sets a new password or passkey. It works once, until %s:\n\n    %s\n\n"+
		"Using it removes their old credentials and ends their sign-ins.\n",
		user.Username, link.ExpiresAt.Local().Format(timeInWords), link.URL)
	return nil
}

// findUser names the admins when it fails, as a locked-out one may have forgotten the username too.
func findUser(ctx context.Context, db *store.Store, username string) (*account.User, error) {
	if account.CheckUsername(username) == "" {
		if user, err := db.UserByName(ctx, username); !errors.Is(err, store.ErrNotFound) {
			return user, err
		}
	}
	admins, err := db.Admins(ctx)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, admin := range admins {
		names = append(names, admin.Username)
	}
	return nil, errors.New(strings.TrimSpace(fmt.Sprintf("there is no user %q\n%s", username,
		listed("The admins are", names))))
}

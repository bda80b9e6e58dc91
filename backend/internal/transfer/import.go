package transfer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// Summary says what an import did, or in a dry run would do.
type Summary struct {
	// Users and Clients are the usernames and client IDs that were added.
	Users, Clients []string
	// KeptUsers and KeptClients were there already, and stay as they were.
	KeptUsers, KeptClients []string
	// Secrets holds, by client ID, those that had to be generated.
	Secrets map[string]string
	Notes   []string
}

// Importer adds records to a database. It never changes one that is there.
type Importer struct {
	Config *config.Config
	DB     *store.Store
	Box    *secret.Box
	Now    time.Time
	// DryRun says that DB is a copy to be thrown away, which needs no password hashes.
	DryRun bool
}

// Import stores all the new records or, if any has a problem, none.
func (im Importer) Import(ctx context.Context, r *Records) (*Summary, error) {
	if err := r.Check(im.Config); err != nil {
		return nil, err
	}
	if !im.DryRun {
		if err := hashPasswords(ctx, r.users); err != nil {
			return nil, err
		}
	}
	var summary *Summary
	err := im.DB.Exclusive(ctx, func(tx *store.Store) error {
		summary = &Summary{Secrets: map[string]string{}, Notes: slices.Clone(r.notes)}
		fresh, err := r.withoutExisting(ctx, im.Config, tx, summary)
		if err != nil {
			return err
		}
		return im.add(ctx, tx, fresh, summary)
	})
	if err != nil {
		return nil, err
	}
	return summary, nil
}

// hashPasswords is the slow part, so it comes before the transaction.
func hashPasswords(ctx context.Context, users []user) error {
	failures := make([]error, runtime.GOMAXPROCS(0))
	var workers sync.WaitGroup
	for worker := range failures {
		workers.Go(func() {
			for i := worker; i < len(users) && failures[worker] == nil && ctx.Err() == nil; i += len(failures) {
				if users[i].PasswordHash == "" {
					users[i].PasswordHash, failures[worker] = secret.HashPassword(users[i].password)
				}
			}
		})
	}
	workers.Wait()
	return errors.Join(append(failures, ctx.Err())...)
}

func (im Importer) add(ctx context.Context, tx *store.Store, r *Records, summary *Summary) error {
	for _, former := range r.former {
		if err := tx.AddFormerUser(ctx, former); err != nil {
			return err
		}
	}
	next, err := tx.NextNumber(ctx)
	if err != nil {
		return err
	}
	for _, u := range r.users {
		next = max(next, u.Number+1)
	}
	for _, u := range r.users {
		if !u.hasNumber {
			if u.Number, next = next, next+1; u.Number > account.MaxNumber {
				return fmt.Errorf("nothing was imported: %s needs a number, as none is left above the highest", u.where)
			}
		}
		u.ID = cmp.Or(u.ID, uuid.NewString())
		u.CreatedAt, u.UpdatedAt = cmp.Or(u.CreatedAt, im.Now), cmp.Or(u.UpdatedAt, im.Now)
		if err := tx.CreateUser(ctx, &u.User); err != nil {
			return fmt.Errorf("nothing was imported: %s: %w", u.where, err)
		}
		summary.Users = append(summary.Users, u.Username)
	}
	for _, c := range r.clients {
		c.ID = cmp.Or(c.ID, uuid.NewString())
		c.CreatedAt, c.UpdatedAt = cmp.Or(c.CreatedAt, im.Now), cmp.Or(c.UpdatedAt, im.Now)
		if !c.Public {
			if c.secret == "" {
				c.secret = secret.ClientSecret()
				summary.Secrets[c.ClientID] = c.secret
			}
			c.SealedSecret = im.Box.SealClientSecret(c.ID, c.secret)
		}
		if err := tx.CreateClient(ctx, &c.Client); err != nil {
			return fmt.Errorf("nothing was imported: %s: %w", c.where, err)
		}
		summary.Clients = append(summary.Clients, c.ClientID)
	}
	if len(r.users)+len(r.clients) == 0 {
		return nil
	}
	counts := map[string]any{"users": len(r.users), "clients": len(r.clients)}
	return activity.RecordChange(ctx, tx, Actor, activity.Event{What: "imported", Detail: counts}, im.Now)
}

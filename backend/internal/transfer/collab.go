package transfer

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/lib/pq"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/store"
)

// collab-auth has the database stamp its rows, so its times are in the database's zone.
// Its early versions have no "clientDisabled".
const (
	collabUsers = `
		SELECT id, number, username, password, name, role, "loginDisabled" AS disabled, deleted,
			"lastLogin"::timestamptz AS lastlogin, "createdAt"::timestamptz AS created, "updatedAt"::timestamptz AS updated
		FROM authusers ORDER BY number, id`
	collabClients = `
		SELECT id, "clientId" AS clientid, "clientSecret" AS secret, name, "trustedClient" AS trusted,
			"allowedScope" AS scope, "allowedRedirectURI" AS redirects, deleted,
			coalesce((to_jsonb(c) ->> 'clientDisabled')::boolean, false) AS disabled,
			"createdAt"::timestamptz AS created, "updatedAt"::timestamptz AS updated
		FROM authclients c ORDER BY "clientId", id`
)

type collabUser struct {
	ID, Username, Password, Name string
	Number                       int64
	Role                         pq.StringArray
	Disabled, Deleted            bool
	LastLogin, Created, Updated  sql.Null[time.Time]
}

type collabClient struct {
	ID, ClientID, Secret, Name string
	Scope, Redirects           pq.StringArray
	Trusted, Disabled, Deleted bool
	Created, Updated           sql.Null[time.Time]
}

// ReadCollabAuth reads a collab-auth database in one read-only transaction.
func ReadCollabAuth(ctx context.Context, cfg *config.Config, url string) (*Records, error) {
	address, ok := config.ParsePostgresURL(url)
	if !ok {
		return nil, errors.New("--from-collab-auth: use postgres://user:password@host/database with special characters " +
			"percent-encoded")
	}
	users, clients, err := queryCollabAuth(ctx, address.String())
	if e, ok := errors.AsType[*pq.Error](err); ok && e.Code == "42P01" {
		return nil, fmt.Errorf("that database is not collab-auth's: %w", err)
	} else if err != nil {
		return nil, fmt.Errorf("reading collab-auth's database: %w", err)
	}
	r, deleted := &Records{}, 0
	for _, row := range users {
		if row.Deleted {
			deleted++
			r.former = append(r.former, store.FormerUser{
				ID: row.ID, Number: row.Number, Username: row.Username, DeletedAt: row.Updated.V,
			})
		} else {
			r.users = append(r.users, row.record())
		}
	}
	for _, row := range clients {
		if row.Deleted {
			deleted++
		} else {
			r.clients = append(r.clients, row.record(cfg))
		}
	}
	if deleted > 0 {
		r.notes = append(r.notes, fmt.Sprintf("Rows that are marked as deleted, and were left out: %d.", deleted))
	}
	return r, nil
}

func queryCollabAuth(ctx context.Context, url string) (users []collabUser, clients []collabClient, err error) {
	db, err := store.OpenForeign(url)
	if err != nil {
		return nil, nil, err
	}
	defer db.Close()
	tx, err := db.BeginTxx(ctx, &sql.TxOptions{ReadOnly: true, Isolation: sql.LevelRepeatableRead})
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = tx.Rollback() }()
	if err = tx.SelectContext(ctx, &users, collabUsers); err == nil {
		err = tx.SelectContext(ctx, &clients, collabClients)
	}
	return users, clients, err
}

func (row collabUser) record() user {
	u := user{
		User: account.User{
			ID: row.ID, Number: row.Number, Username: row.Username, Name: row.Name, PasswordHash: row.Password, Role: row.Role,
			LoginDisabled: row.Disabled, LastLogin: row.LastLogin.V, CreatedAt: row.Created.V, UpdatedAt: row.Updated.V,
		},
		origin:    origin{fmt.Sprintf("authusers, row %s (%q)", row.ID, row.Username), account.Problems{}},
		hasNumber: true,
	}
	if row.Number != 0 { // collab-auth allows 0, and other databases may be keyed by it
		u.problems.Add("number", account.CheckNumber(row.Number))
	}
	if !bcryptForm.MatchString(row.Password) {
		u.problems.Add("password", "It is not a bcrypt hash. Set a new password in collab-auth.")
	}
	return u
}

func (row collabClient) record(cfg *config.Config) client {
	c := client{
		Client: account.Client{
			ID: row.ID, ClientID: row.ClientID, Name: row.Name, TrustedClient: row.Trusted, AllowedScope: row.Scope,
			AllowedRedirectURI: row.Redirects, AllowOlderGrants: true, AllowDeviceGrant: true, ClientDisabled: row.Disabled,
			OlderDialect: true, CreatedAt: row.Created.V, UpdatedAt: row.Updated.V,
		},
		origin: origin{fmt.Sprintf("authclients, row %s (%q)", row.ID, row.ClientID), account.Problems{}},
	}
	for _, key := range []string{cmp.Or(cfg.SealingKey, config.PublishedKey), cfg.EarlierKey} {
		if secret, ok := openCollabSecret(row.Secret, key); ok {
			c.secret = secret
			return c
		}
	}
	c.problems.Add("clientSecret",
		"It was sealed with another key. Set OAUTH2_CLIENT_SECRET_AES_KEY as it is in collab-auth.")
	return c
}

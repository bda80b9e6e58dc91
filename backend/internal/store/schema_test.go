package store_test

import (
	"slices"
	"testing"

	"github.com/jmoiron/sqlx"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
)

// outlivesEndings names the tables that an ending leaves alone. Before adding one, be sure that no row of it lets a bearer in.
var outlivesEndings = []string{
	"lk_users", "lk_clients", "lk_client_icons", "lk_former_users", "lk_user_epochs", "lk_client_epochs",
	"lk_passkeys", "lk_authenticators", "lk_links", // how people sign in again afterwards
	"lk_signin_requests", "lk_access_requests", "lk_dismissals", "lk_settings", "lk_consents", "lk_used_clients", "lk_client_sessions", "lk_logouts",
	"lk_key_check", "lk_signing_keys", "lk_tallies", "lk_events", "lk_days", "lk_clock", "lk_alerts", "lk_migrations",
}

// Each query has a row for each table, with the parents that it cannot be without and is deleted with.
const (
	sqliteParents = `
		SELECT s.name AS child, coalesce(f."table", '') AS parent FROM sqlite_schema s
		LEFT JOIN pragma_foreign_key_list(s.name) f ON f.on_delete = 'CASCADE'
			AND (SELECT "notnull" FROM pragma_table_info(s.name) WHERE name = f."from")
		WHERE s.type = 'table' AND s.name LIKE 'lk%'`
	postgresParents = `
		SELECT c.relname AS child, coalesce(f.confrelid::regclass::text, '') AS parent FROM pg_class c
		LEFT JOIN pg_constraint f ON f.conrelid = c.oid AND f.contype = 'f' AND f.confdeltype = 'c'
			AND (SELECT bool_and(attnotnull) FROM pg_attribute WHERE attrelid = c.oid AND attnum = ANY (f.conkey))
		WHERE c.relkind = 'r' AND c.relnamespace = 'public'::regnamespace`
)

func TestEveryKindOfCredentialHangsFromAnEpochOrAGrant(t *testing.T) {
	t.Parallel()
	dir, url := t.TempDir(), storetest.PostgresURL(t)
	for _, c := range []struct {
		driver, dsn, query string
		open               func() (*store.Store, error)
	}{
		{"sqlite", dir + "/" + store.SQLiteFile, sqliteParents, func() (*store.Store, error) { return store.OpenSQLite(t.Context(), dir) }},
		{"postgres", url, postgresParents, func() (*store.Store, error) { return store.OpenPostgres(t.Context(), url) }},
	} {
		migrated, err := c.open()
		require.NoError(t, err)
		require.NoError(t, migrated.Close())
		db := sqlx.MustOpen(c.driver, c.dsn)
		var edges []struct{ Child, Parent string }
		require.NoError(t, db.Select(&edges, c.query))
		require.NoError(t, db.Close())
		parents := map[string][]string{}
		for _, edge := range edges {
			parents[edge.Child] = append(parents[edge.Child], edge.Parent)
		}

		assert.Subset(t, parents["lk_grants"], []string{"lk_user_epochs", "lk_client_epochs"}, c.driver)
		for table, its := range parents {
			ends := slices.ContainsFunc(its, func(parent string) bool {
				return slices.Contains([]string{"lk_user_epochs", "lk_client_epochs", "lk_grants"}, parent)
			})
			assert.NotEqual(t, ends, slices.Contains(outlivesEndings, table), "%s on %s", table, c.driver)
		}
	}
}

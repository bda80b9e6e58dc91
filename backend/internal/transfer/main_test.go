package transfer_test

import (
	"database/sql"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/transfer"
)

func TestMain(m *testing.M) { os.Exit(storetest.Main(m)) }

var now = time.Date(2030, 1, 2, 3, 4, 5, 0, time.UTC)

// home is an installation: its settings, its data folder and its database.
type home struct {
	t   *testing.T
	cfg *config.Config
	db  *store.Store
	box *secret.Box
}

// newHome takes pairs of a setting's name and value.
func newHome(t *testing.T, pairs ...string) *home {
	t.Helper()
	settings := map[string]string{"DATA_DIR": storetest.MigratedDir(t, store.OpenSQLite)}
	for i := 0; i < len(pairs); i += 2 {
		settings[pairs[i]] = pairs[i+1]
	}
	cfg, err := config.Parse(settings)
	require.NoError(t, err)
	h := &home{t: t, cfg: cfg}
	if cfg.PostgresDSN != "" {
		h.db, err = store.OpenPostgres(t.Context(), cfg.PostgresDSN)
	} else {
		h.db, err = store.OpenSQLite(t.Context(), cfg.DataDir)
	}
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, h.db.Close()) })
	h.reopenBox()
	return h
}

// reopenBox finds the key as the next start would.
func (h *home) reopenBox() {
	h.t.Helper()
	var err error
	h.box, err = keys.OpenBox(h.t.Context(), h.cfg, h.db)
	require.NoError(h.t, err)
}

func onBoth(t *testing.T, test func(t *testing.T, h *home)) {
	t.Parallel()
	t.Run("SQLite", func(t *testing.T) { test(t, newHome(t)) })
	t.Run("PostgreSQL", func(t *testing.T) { test(t, newHome(t, "DATABASE_URL", storetest.MigratedURL(t, store.OpenPostgres))) })
}

// importJSON skips the hashing of passwords, which is slow, unless a test asks for it.
func (h *home) importJSON(users, clients string, hash bool) (*transfer.Summary, error) {
	records := &transfer.Records{}
	if err := records.ReadUsers("users.json", []byte(users)); err != nil {
		return nil, err
	}
	if err := records.ReadClients("clients.json", []byte(clients)); err != nil {
		return nil, err
	}
	return transfer.Importer{Config: h.cfg, DB: h.db, Box: h.box, Now: now, DryRun: !hash}.Import(h.t.Context(), records)
}

func (h *home) add(users, clients string) *transfer.Summary {
	h.t.Helper()
	summary, err := h.importJSON(users, clients, false)
	require.NoError(h.t, err)
	return summary
}

func (h *home) user(username string) *account.User {
	h.t.Helper()
	user, err := h.db.UserByName(h.t.Context(), username)
	require.NoError(h.t, err)
	return user
}

func (h *home) client(clientID string) *account.Client {
	h.t.Helper()
	client, err := h.db.ClientByClientID(h.t.Context(), clientID)
	require.NoError(h.t, err)
	return client
}

func (h *home) secretOf(clientID string) string {
	h.t.Helper()
	client := h.client(clientID)
	text, err := h.box.OpenClientSecret(client.ID, client.SealedSecret)
	require.NoError(h.t, err)
	return text
}

// rows is all that the database holds, by table.
func (h *home) rows() map[string][]map[string]any {
	h.t.Helper()
	tables := map[string][]map[string]any{}
	for row, err := range h.db.Dump(h.t.Context(), store.LatestSchema()) {
		require.NoError(h.t, err)
		tables[row.Table] = append(tables[row.Table], row.Values)
	}
	return tables
}

func openSQL(t *testing.T, url string) *sql.DB {
	t.Helper()
	db, err := sql.Open("postgres", url)
	require.NoError(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func execute(t *testing.T, url, statements string) {
	t.Helper()
	_, err := openSQL(t, url).Exec(statements)
	require.NoError(t, err)
}

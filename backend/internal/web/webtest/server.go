// Package webtest runs the real server on a loopback port, with a clock that a test can move.
package webtest

import (
	"context"
	"log/slog"
	"maps"
	"net"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/bcrypt"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/app"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
)

// What AddUser and AddClient give their records unless told otherwise.
const (
	Password    = "correct horse battery"
	Secret      = "client-secret-1"
	RedirectURI = "https://app.example/callback"
)

// Main is the TestMain of a package that uses this one.
func Main(m *testing.M) int {
	slog.SetDefault(slog.New(slog.DiscardHandler))
	return storetest.Main(m)
}

// Settings are environment variables.
type Settings = map[string]string

// Server is a running server and what stands behind it.
type Server struct {
	*app.App
	T   *testing.T
	URL string

	ahead atomic.Int64
}

// Start runs a server until the test ends: on PostgreSQL given DATABASE_URL, and else on SQLite.
func Start(t *testing.T, settings Settings) *Server {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	port := strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
	all := Settings{"SERVER_PORT": port, "OAUTH2_CLIENT_SECRET_AES_KEY": "the tests' sealing key"}
	maps.Copy(all, settings)

	s := &Server{T: t, URL: "http://localhost:" + port}
	cfg, err := config.Parse(all)
	require.NoError(t, err)
	var db *store.Store
	if cfg.PostgresDSN != "" {
		db, err = store.OpenPostgres(t.Context(), cfg.PostgresDSN)
	} else if settings["DATA_DIR"] != "" {
		db, err = store.OpenSQLite(t.Context(), cfg.DataDir)
	} else {
		db, err = store.OpenSQLite(t.Context(), storetest.MigratedDir(t, store.OpenSQLite))
	}
	require.NoError(t, err)
	box, err := keys.OpenBox(t.Context(), cfg, db)
	require.NoError(t, err)
	lendKeys(t, cfg, db, box)
	s.App, err = app.New(t.Context(), cfg, db, box, s.Now)
	require.NoError(t, err)

	go func() { _ = s.Web.Serve(listener) }()
	t.Cleanup(func() {
		ctx, cancel := context.WithTimeout(context.Background(), time.Millisecond) // no test waits for idle connections
		defer cancel()
		_, _, _ = listener.Close(), s.Web.Shutdown(ctx), s.DB.Close()
	})
	return s
}

// OnBoth runs a test once on SQLite and once on PostgreSQL.
func OnBoth(t *testing.T, settings Settings, test func(t *testing.T, s *Server)) {
	t.Helper()
	t.Run("SQLite", func(t *testing.T) { test(t, Start(t, settings)) })
	t.Run("PostgreSQL", func(t *testing.T) {
		all := Settings{"DATABASE_URL": storetest.MigratedURL(t, store.OpenPostgres)}
		maps.Copy(all, settings)
		test(t, Start(t, all))
	})
}

// Now is the server's time.
func (s *Server) Now() time.Time { return time.Now().Add(time.Duration(s.ahead.Load())) }

// Advance moves the server's clock on.
func (s *Server) Advance(d time.Duration) { s.ahead.Add(int64(d)) }

// AddUser stores a user with Password and the default roles, as changed by edits.
func (s *Server) AddUser(username string, edits ...func(*account.User)) *account.User {
	s.T.Helper()
	number, err := s.DB.NextNumber(s.T.Context())
	require.NoError(s.T, err)
	user := &account.User{
		ID: uuid.NewString(), Number: number, Name: "Name of " + username, Username: username,
		PasswordHash: Hash(s.T, Password), Role: account.DefaultRole(), CreatedAt: s.Now(), UpdatedAt: s.Now(),
	}
	for _, edit := range edits {
		edit(user)
	}
	require.NoError(s.T, s.DB.CreateUser(s.T.Context(), user))
	return user
}

// Hash is a bcrypt hash of the text as it is, at a cost that keeps tests quick.
func Hash(t *testing.T, password string) string {
	t.Helper()
	hash, err := bcrypt.GenerateFromPassword([]byte(password), bcrypt.MinCost)
	require.NoError(t, err)
	return string(hash)
}

// Roles is an edit for AddUser.
func Roles(roles ...string) func(*account.User) { return func(u *account.User) { u.Role = roles } }

// AddClient stores a trusted client with Secret and RedirectURI that may use every grant, as changed by edits.
func (s *Server) AddClient(clientID string, edits ...func(*account.Client)) *account.Client {
	s.T.Helper()
	client := &account.Client{
		ID: uuid.NewString(), ClientID: clientID, Name: "Name of " + clientID, TrustedClient: true, AllowOlderGrants: true,
		AllowDeviceGrant:   true,
		AllowedScope:       []string{account.ScopeAuthToken, account.ScopeAuthClient, "api.read", "api.write"},
		AllowedRedirectURI: []string{RedirectURI}, CreatedAt: s.Now(), UpdatedAt: s.Now(),
	}
	client.SealedSecret = s.Box.SealClientSecret(client.ID, Secret)
	for _, edit := range edits {
		edit(client)
	}
	require.NoError(s.T, s.DB.CreateClient(s.T.Context(), client))
	return client
}

// Public is an edit for AddClient.
func Public(c *account.Client) { c.Public, c.SealedSecret = true, nil }

// EditUser changes a stored user as the editor would.
func (s *Server) EditUser(id string, edit func(*account.User)) {
	s.T.Helper()
	user, err := s.DB.User(s.T.Context(), id)
	require.NoError(s.T, err)
	edit(user)
	user.UpdatedAt = s.Now()
	require.NoError(s.T, s.DB.UpdateUser(s.T.Context(), user))
}

// EditClient changes a stored client as the editor would.
func (s *Server) EditClient(id string, edit func(*account.Client)) {
	s.T.Helper()
	client, err := s.DB.Client(s.T.Context(), id)
	require.NoError(s.T, err)
	edit(client)
	client.UpdatedAt = s.Now()
	require.NoError(s.T, s.DB.UpdateClient(s.T.Context(), client))
}

// Events returns the activity of one kind, latest first.
func (s *Server) Events(kind string) []store.Event {
	s.T.Helper()
	require.NoError(s.T, s.Log.Flush(s.T.Context()))
	events, err := s.DB.Events(s.T.Context(), store.EventFilter{Kind: kind, Limit: 100000})
	require.NoError(s.T, err)
	return events
}

// SendLogouts does once what a running Latchkey does all the time: it notices expiries and sends all that is due.
func (s *Server) SendLogouts() {
	s.T.Helper()
	require.NoError(s.T, s.DB.EndOverdue(s.T.Context(), s.Now()))
	require.NoError(s.T, s.Logouts.SendDue(s.T.Context()))
	s.Logouts.Wait()
}

// SetAppSettings stores a user's settings at a client, by their records' IDs.
func (s *Server) SetAppSettings(userID, clientID string, settings account.AppSettings) {
	s.T.Helper()
	ctx := s.T.Context()
	require.NoError(s.T, s.DB.Exclusive(ctx, func(tx *store.Store) error {
		user, err := tx.User(ctx, userID)
		if err != nil {
			return err
		}
		return tx.SetAppSettings(ctx, clientID, s.Now(), store.AppSettingsEdit{User: *user, Settings: settings})
	}))
}

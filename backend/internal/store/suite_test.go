package store_test

import (
	"errors"
	"os"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
)

func TestMain(m *testing.M) { os.Exit(storetest.Main(m)) }

var (
	noon  = time.Date(2030, 6, 1, 12, 0, 0, 0, time.UTC)
	later = noon.Add(time.Hour)
)

// fixture is a store that has one user and one client.
type fixture struct {
	*store.Store
	t      *testing.T
	anna   *account.User
	photos *account.Client
}

// onBoth runs a test on a SQLite file and on PostgreSQL.
func onBoth(t *testing.T, test func(t *testing.T, f *fixture)) {
	t.Parallel()
	for name, open := range map[string]func(t *testing.T) (*store.Store, error){
		"SQLite": func(t *testing.T) (*store.Store, error) {
			return store.OpenSQLite(t.Context(), storetest.MigratedDir(t, store.OpenSQLite))
		},
		"PostgreSQL": func(t *testing.T) (*store.Store, error) {
			return store.OpenPostgres(t.Context(), storetest.MigratedURL(t, store.OpenPostgres))
		},
	} {
		t.Run(name, func(t *testing.T) {
			db, err := open(t)
			require.NoError(t, err)
			t.Cleanup(func() { assert.NoError(t, db.Close()) })
			f := &fixture{Store: db, t: t}
			f.anna, f.photos = f.addUser("Anna", 1), f.addClient("photos")
			test(t, f)
		})
	}
}

func newUser(username string, number int64) *account.User {
	return &account.User{
		ID: uuid.NewString(), Number: number, Name: username, Username: username, Role: account.DefaultRole(),
		CreatedAt: noon, UpdatedAt: noon,
	}
}

func (f *fixture) addUser(username string, number int64) *account.User {
	user := newUser(username, number)
	require.NoError(f.t, f.CreateUser(f.t.Context(), user))
	return user
}

func (f *fixture) addClient(clientID string) *account.Client {
	client := &account.Client{
		ID: uuid.NewString(), ClientID: clientID, Name: clientID, SealedSecret: []byte{0, 1}, CreatedAt: noon,
		AllowedScope: []string{account.ScopeAuthToken}, ProtectedSite: "https://" + clientID + ".example",
	}
	require.NoError(f.t, f.CreateClient(f.t.Context(), client))
	return client
}

func newHash() []byte { return secret.Hash(secret.Token()) }

func newGrant(user *account.User, client *account.Client) *store.NewGrant {
	return &store.NewGrant{ClientEpoch: client.Epoch, Now: noon, Grant: store.Grant{
		ID: uuid.NewString(), User: *user, ClientID: client.ID, Scope: []string{"api.read"}, SID: uuid.NewString(),
		AuthTime: noon, ExpiresAt: later,
	}}
}

func nothing(*store.Store) error { return nil }

func newSession(user *account.User) *store.Session {
	return &store.Session{
		ID: uuid.NewString(), Hash: newHash(), UserID: user.ID, UserEpoch: user.Epoch, Browser: secret.Token(),
		AuthTime: noon, ExpiresAt: later,
	}
}

func (f *fixture) siteTicket(user *account.User, client *account.Client, sessionID string, hash []byte) error {
	grant := newGrant(user, client)
	grant.SID, grant.SessionID = "", sessionID
	return f.CreateGrant(f.t.Context(), grant, func(tx *store.Store) error {
		return tx.CreateSiteTicket(f.t.Context(), hash, grant.ID)
	})
}

func newAccessToken(client *account.Client, grantID string) *store.AccessToken {
	return &store.AccessToken{
		Hash: newHash(), ID: uuid.NewString(), ClientID: client.ID, ClientEpoch: client.Epoch, GrantID: grantID, GrantType: "password",
		Scope: []string{"api.read"}, IssuedAt: noon, ExpiresAt: later,
	}
}

// signIn is one row of each kind that a user's use of a client leaves.
type signIn struct {
	f                                      *fixture
	user                                   *account.User
	client                                 *account.Client
	grantID, sessionID                     string
	code, access, refresh, session, cookie []byte
}

func (f *fixture) signIn(user *account.User, client *account.Client) signIn {
	ctx, grant, session := f.t.Context(), newGrant(user, client), newSession(user)
	grant.SessionID, grant.Browser = session.ID, session.Browser
	access, ticket := newAccessToken(client, grant.ID), newHash()
	s := signIn{f, user, client, grant.ID, session.ID, newHash(), access.Hash, newHash(), session.Hash, newHash()}
	require.NoError(f.t, errors.Join(
		f.CreateSession(ctx, session),
		f.AddConsent(ctx, user.ID, client.ID, grant.Scope, noon),
		f.CreateGrant(ctx, grant, func(tx *store.Store) error {
			return tx.CreateCode(ctx, &store.Code{Hash: s.code, Grant: grant.Grant, ExpiresAt: later})
		}),
		f.IssueOnGrant(ctx, &grant.Grant, noon, later, func(tx *store.Store) error {
			refresh := &store.RefreshToken{Hash: s.refresh, Grant: grant.Grant, IssuedAt: noon, ExpiresAt: later}
			return errors.Join(tx.CreateAccessToken(ctx, access), tx.CreateRefreshToken(ctx, refresh))
		}),
		f.siteTicket(user, client, session.ID, ticket),
		f.RedeemSiteTicket(ctx, ticket, s.cookie, client.ID, noon),
	))
	return s
}

var everything = []string{"code", "access", "refresh", "session", "site", "consent"}

// left names the rows that are still there.
func (s signIn) left() []string {
	f, ctx := s.f, s.f.t.Context()
	var left []string
	for i, err := range []error{
		errOf(f.Code(ctx, s.code)), errOf(f.TokenWithHolder(ctx, s.access)), errOf(f.RefreshToken(ctx, s.refresh)),
		errOf(f.SignedIn(ctx, s.session, noon)), s.siteVisitor(),
		errOf(f.Consent(ctx, s.user.ID, s.client.ID)),
	} {
		if !errors.Is(err, store.ErrNotFound) {
			require.NoError(f.t, err)
			left = append(left, everything[i])
		}
	}
	return left
}

func (s signIn) siteVisitor() error {
	visit, err := s.f.LookUpSiteVisit(s.f.t.Context(), s.client.ProtectedSite, s.cookie)
	if err == nil && !noon.Before(visit.Visitor.ExpiresAt) {
		return store.ErrNotFound
	}
	return err
}

func errOf[T any](_ T, err error) error { return err }

// race lets n callers loose at once and returns their errors.
func race(n int, call func(i int) error) []error {
	errs, start := make([]error, n), make(chan struct{})
	var done sync.WaitGroup
	for i := range n {
		done.Go(func() {
			<-start
			errs[i] = call(i)
		})
	}
	close(start)
	done.Wait()
	return errs
}

// winners counts the callers without an error; the others must have got the loser's.
func winners(t *testing.T, losers error, errs []error) int {
	won := 0
	for _, err := range errs {
		if err == nil {
			won++
		} else {
			assert.ErrorIs(t, err, losers)
		}
	}
	return won
}

package store_test

import (
	"errors"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

func TestRecordsComeBackWithEveryField(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		user := &account.User{
			ID: uuid.NewString(), Number: account.MaxNumber, Name: "Zoë O'Neill", Username: "Zoe", PasswordHash: "hash",
			Role: []string{"b", "a"}, LoginDisabled: true, ExpiresAt: later.Add(time.Millisecond), LastLogin: later,
			CreatedAt: noon, UpdatedAt: noon.Add(time.Second), Version: 3, Epoch: 4,
			ChosenAppsOnly: true, Hours: "Sun 22:00-02:00", Language: "de", Apps: account.Apps{"007": {
				Allowed: new(false), Level: "b", Hours: "09:00-10:00", AllowedUntil: later, Claims: account.Claims{"n": []byte("1e3")},
			}},
		}
		client := &account.Client{
			ID: uuid.NewString(), ClientID: "007", Name: "1e3", SealedSecret: []byte{0, 0xff, '\\', 0}, Public: true,
			TrustedClient: true, AllowedScope: []string{"auth.token", "1"},
			AllowedRedirectURI:    []string{"https://app.example/a,b", "app.immich:///oauth-callback"},
			PostLogoutRedirectURI: []string{`https://app.example/?q="{}'`}, HomeURL: "https://app.example/#/",
			ProtectedSite: "https://app.example", RequiredRole: []string{"family"}, AllowOlderGrants: true, ClientDisabled: true,
			LastTokenAt: later, CreatedAt: noon, UpdatedAt: noon.Add(time.Second), Version: 2,
			ChosenUsersOnly: true, Levels: []string{"b", "a"}, LevelClaim: "role",
			ImpliedScope: []string{"groups"}, OpenPaths: []string{"/a,b", "/api/"}, SlidingRefresh: true, OlderDialect: true,
		}
		require.NoError(t, errors.Join(f.CreateUser(t.Context(), user), f.CreateClient(t.Context(), client)))

		storedUser, err := f.UserByName(t.Context(), "zOE")
		require.NoError(t, err)
		assert.Equal(t, user, storedUser)
		storedClient, err := f.ClientBySite(t.Context(), "https://app.example")
		require.NoError(t, err)
		assert.Equal(t, client, storedClient)
	})
}

func TestTheDatabaseKeepsRecordsUniqueAndNamesTheField(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx := t.Context()
		sameID := newUser("ben", 2)
		sameID.ID = f.anna.ID
		require.NoError(t, f.CreateClient(ctx, &account.Client{ID: "1", ClientID: "notes", ProtectedSite: "https://n.example"}))
		for field, err := range map[string]error{
			"username":      f.CreateUser(ctx, newUser("aNNA", 2)),
			"number":        f.CreateUser(ctx, newUser("ben", 1)),
			"id":            f.CreateUser(ctx, sameID),
			"clientId":      f.CreateClient(ctx, &account.Client{ID: "2", ClientID: "photos"}),
			"protectedSite": f.CreateClient(ctx, &account.Client{ID: "3", ClientID: "other", ProtectedSite: "https://n.example"}),
		} {
			assert.Equal(t, &store.TakenError{Field: field}, err)
		}
	})
}

func TestAClientIDIsMatchedExactly(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		assert.ErrorIs(t, errOf(f.ClientByClientID(t.Context(), "Photos")), store.ErrNotFound)
		assert.ErrorIs(t, errOf(f.ClientBySite(t.Context(), "")), store.ErrNotFound, "no site is not a site")
		other := f.addClient("Photos")
		found, err := f.ClientByClientID(t.Context(), "Photos")
		require.NoError(t, err)
		assert.Equal(t, other.ID, found.ID)
	})
}

func TestAnEditLeavesFixedFieldsAloneAndAStaleOneIsRefused(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		edit := *f.anna
		edit.Name, edit.Username, edit.Number = "Annie", "annie", 9
		require.NoError(t, f.UpdateUser(t.Context(), &edit))
		edit.Name = "Stale"
		assert.ErrorIs(t, f.UpdateUser(t.Context(), &edit), store.ErrStale)

		stored, err := f.User(t.Context(), f.anna.ID)
		require.NoError(t, err)
		assert.Equal(t, []any{"Annie", "Anna", int64(1)}, []any{stored.Name, stored.Username, stored.Number})

		require.NoError(t, f.UpdateClient(t.Context(), f.photos))
		assert.ErrorIs(t, f.UpdateClient(t.Context(), f.photos), store.ErrStale)
	})
}

func TestOnlyTheExactRoleMakesAnAdmin(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		for i, role := range []string{"USER.ADMIN", "user.admin2", "my.user.admin", "user_admin", "user.admin"} {
			user := newUser("has-"+string(rune('a'+i)), int64(i+2))
			user.Role = []string{"api.read", role}
			require.NoError(t, f.CreateUser(t.Context(), user))
		}
		admins, err := f.Admins(t.Context())
		require.NoError(t, err)
		require.Len(t, admins, 1)
		assert.Equal(t, "has-e", admins[0].Username)
	})
}

func TestADeletedUsersNumberIsNotSuggestedAgain(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		require.NoError(t, f.DeleteUser(t.Context(), f.addUser("ben", 7), noon))
		next, err := f.NextNumber(t.Context())
		require.NoError(t, err)
		assert.EqualValues(t, 8, next)
	})
}

func TestAFailedTransactionLeavesNothing(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		err := f.Tx(t.Context(), func(tx *store.Store) error {
			require.NoError(t, tx.CreateUser(t.Context(), newUser("ben", 2)))
			return tx.CreateUser(t.Context(), newUser("anna", 3))
		})
		assert.Equal(t, &store.TakenError{Field: "username"}, err)
		assert.ErrorIs(t, errOf(f.UserByName(t.Context(), "ben")), store.ErrNotFound)
	})
}

func TestATallyLapsesAndStartsAfresh(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		for _, step := range []struct {
			at   time.Time
			want store.Counter
		}{
			{noon, store.Counter{Count: 1, ExpiresAt: later}},
			{later.Add(-time.Millisecond), store.Counter{Count: 2, ExpiresAt: later}},
			{later, store.Counter{Count: 1, ExpiresAt: later.Add(time.Hour)}},
		} {
			counter, err := f.IncrementCounter(t.Context(), "guesses", step.at, time.Hour)
			require.NoError(t, err)
			assert.Equal(t, step.want, counter)
		}
		lapsed, err := f.Counter(t.Context(), "guesses", later.Add(time.Hour))
		require.NoError(t, err)
		assert.Zero(t, lapsed)
	})
}

func TestUserAppsListsConsentsAndLiveSignIns(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		f.signIn(f.anna, f.photos)
		trusted := newGrant(f.anna, f.addClient("trusted"))
		require.NoError(t, f.CreateGrant(t.Context(), trusted, nothing))
		f.signIn(f.addUser("ben", 2), f.addClient("bens"))

		for at, want := range map[time.Time]map[string]int64{noon: {"photos": 2, "trusted": 1}, later: {"photos": 0}} {
			apps, err := f.UserApps(t.Context(), f.anna.ID, at)
			require.NoError(t, err)
			signIns := map[string]int64{}
			for _, app := range apps {
				signIns[app.Client.ClientID] = app.SignIns
			}
			assert.Equal(t, want, signIns)
		}
	})
}

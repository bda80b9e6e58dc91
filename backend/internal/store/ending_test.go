package store_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store"
)

func TestEachEndingTakesWhatItShouldAndSparesOthers(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx, bystander := t.Context(), f.signIn(f.anna, f.photos)
		for i, c := range []struct {
			name string
			end  func(s signIn) error
			left []string
		}{
			{"grant", func(s signIn) error { return f.DeleteGrant(ctx, s.grantID) }, []string{"session", "site", "consent"}},
			{"session", func(s signIn) error { return f.EndSession(ctx, s.user.ID, s.sessionID, noon) }, []string{"code", "access", "refresh", "consent"}},
			{"another-users-session", func(s signIn) error { return f.EndSession(ctx, f.anna.ID, s.sessionID, noon) }, everything},
			{"app", func(s signIn) error { return f.EndApp(ctx, s.user.ID, s.client.ID, noon) }, []string{"session"}},
			{"sign-ins", func(s signIn) error { return f.EndSignIns(ctx, s.user.ID, noon) }, []string{"consent"}},
			{"user-edited", func(s signIn) error { return f.UpdateUser(ctx, s.user) }, everything},
			{"user-disabled", func(s signIn) error { s.user.LoginDisabled = true; return f.UpdateUser(ctx, s.user) }, []string{"consent"}},
			{"user-expired", func(s signIn) error { s.user.ExpiresAt = noon; return f.UpdateUser(ctx, s.user) }, []string{"consent"}},
			{"user-extended-too-late", func(s signIn) error {
				s.user.ExpiresAt = noon.Add(time.Minute)
				require.NoError(t, f.UpdateUser(ctx, s.user))
				s.user.ExpiresAt, s.user.UpdatedAt, s.user.Version = later, s.user.ExpiresAt, 1
				return f.UpdateUser(ctx, s.user)
			}, []string{"consent"}},
			{"user-deleted", func(s signIn) error { return f.DeleteUser(ctx, s.user, noon) }, nil},
			{"client-edited", func(s signIn) error { return f.UpdateClient(ctx, s.client) }, everything},
			{"client-disabled", func(s signIn) error { s.client.ClientDisabled = true; return f.UpdateClient(ctx, s.client) }, []string{"session", "consent"}},
			{"client-made-public", func(s signIn) error { s.client.Public = true; return f.UpdateClient(ctx, s.client) }, []string{"session", "consent"}},
			{"client-requires-a-role", func(s signIn) error {
				s.client.RequiredRole = []string{"adults"}
				return f.UpdateClient(ctx, s.client)
			}, []string{"session", "consent"}},
			{"client-deleted", func(s signIn) error { return f.DeleteClient(ctx, s.client.ID, noon) }, []string{"session"}},
		} {
			s := f.signIn(f.addUser(c.name, int64(i+2)), f.addClient(c.name))
			require.NoError(t, c.end(s), c.name)
			assert.Equal(t, c.left, s.left(), c.name)
		}
		assert.Equal(t, everything, bystander.left())

		own := newAccessToken(f.photos, "")
		require.NoError(t, f.CreateAccessToken(ctx, own))
		require.NoError(t, f.EndEverything(ctx, noon))
		assert.Equal(t, []string{"consent"}, bystander.left())
		assert.ErrorIs(t, errOf(f.TokenWithHolder(ctx, own.Hash)), store.ErrNotFound)
	})
}

func TestPruningRemovesWhatHasExpiredAndNothingElse(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx := t.Context()
		expiring, extended := f.signIn(f.anna, f.photos), f.signIn(f.anna, f.photos)
		require.NoError(t, f.IssueOnGrant(ctx, &store.Grant{ID: extended.grantID, User: *f.anna, ClientID: f.photos.ID}, noon, later.Add(time.Hour), nothing))
		require.NoError(t, f.IssueOnGrant(ctx, &store.Grant{ID: extended.grantID, User: *f.anna, ClientID: f.photos.ID}, noon, noon, nothing), "which must not shorten it")
		assert.Equal(t, 600, winners(t, nil, race(600, func(int) error { return f.CreateAccessToken(ctx, newAccessToken(f.photos, "")) })))

		require.NoError(t, f.Prune(ctx, later.Add(-time.Millisecond)))
		assert.Equal(t, everything, expiring.left())

		require.NoError(t, f.Prune(ctx, later))
		assert.Equal(t, []string{"consent"}, expiring.left())
		assert.Equal(t, []string{"code", "consent"}, extended.left(), "a sliding chain sheds its old tokens")
		live, err := f.ActiveCounts(ctx, "", "", noon)
		require.NoError(t, err)
		assert.Zero(t, live.AccessTokens, "more than one batch")
	})
}

func TestNoGrantIsStoredUnlessAllThatItRestsOnStillStands(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx := t.Context()
		for i, c := range []struct {
			name string
			end  func(s signIn) error
		}{
			{"nothing", nil},
			{"session", func(s signIn) error { return f.EndSession(ctx, s.user.ID, s.sessionID, noon) }},
			{"user", func(s signIn) error { return f.EndSignIns(ctx, s.user.ID, noon) }},
			{"client", func(s signIn) error { return f.EndClientTokens(ctx, s.client.ID, noon) }},
			{"consent", func(s signIn) error { return f.EndApp(ctx, s.user.ID, s.client.ID, noon) }},
			{"role", func(s signIn) error { s.client.RequiredRole = []string{"adults"}; return f.UpdateClient(ctx, s.client) }},
		} {
			s := f.signIn(f.addUser(c.name, int64(i+2)), f.addClient(c.name))
			grant := newGrant(s.user, s.client)
			grant.SessionID, grant.Consented = s.sessionID, true
			if c.end == nil {
				assert.NoError(t, f.CreateGrant(ctx, grant, nothing))
				continue
			}
			require.NoError(t, c.end(s))
			assert.ErrorIs(t, f.CreateGrant(ctx, grant, nothing), store.ErrEnded, c.name)
		}
	})
}

package store_test

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

func TestOfFiftyCallersWhoUseOneThingOneWins(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx, s, hash := t.Context(), f.signIn(f.anna, f.photos), newHash()
		require.NoError(t, errors.Join(
			f.SaveLink(ctx, store.Link{Hash: hash, UserID: f.anna.ID, ExpiresAt: later}),
			f.siteTicket(f.anna, f.photos, s.sessionID, hash),
			f.SaveAuthenticator(ctx, f.anna.ID, []byte("seed"), 1),
			f.CreateDeviceCode(ctx, &store.DeviceCode{Hash: hash, UserCodeHash: newHash(), ClientID: f.photos.ID, ExpiresAt: later}),
		))
		for _, c := range []struct {
			name string
			use  func() error
		}{
			{"code", func() error { return f.UseCode(ctx, s.code) }},
			{"link", func() error { return f.UseLink(ctx, hash) }},
			{"site ticket", func() error { return f.RedeemSiteTicket(ctx, hash, newHash(), f.photos.ID, noon) }},
			{"authenticator code", func() error { return f.UseAuthenticatorStep(ctx, f.anna.ID, 2) }},
			{"device answer", func() error { return f.AnswerDeviceCode(ctx, hash, "") }},
			{"device code", func() error { return f.UseDeviceCode(ctx, hash) }},
		} {
			assert.Equal(t, 1, winners(t, store.ErrAlreadyUsed, race(50, func(int) error { return c.use() })), c.name)
		}
		assert.Equal(t, 1, winners(t, store.ErrStale, race(50, func(int) error { return f.UpdateUser(ctx, f.anna) })))
	})
}

func TestManyWritesAtOnceAllLand(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx := t.Context()
		require.NoError(t, errors.Join(race(90, func(i int) error {
			switch i % 3 {
			case 0:
				return f.CreateAccessToken(ctx, newAccessToken(f.photos, ""))
			case 1:
				return errOf(f.IncrementCounter(ctx, "shared", noon, time.Hour))
			}
			return f.Exclusive(ctx, func(tx *store.Store) error {
				number, err := tx.NextNumber(ctx)
				return errors.Join(err, tx.CreateUser(ctx, newUser(fmt.Sprint("user", i), number)))
			})
		})...))

		live, liveErr := f.ActiveCounts(ctx, "", "", noon)
		counter, counterErr := f.Counter(ctx, "shared", noon)
		next, nextErr := f.NextNumber(ctx)
		require.NoError(t, errors.Join(liveErr, counterErr, nextErr))
		assert.Equal(t, []int64{30, 30, 32}, []int64{live.AccessTokens, counter.Count, next})
	})
}

func TestATokenOfADeletedClientFailsAloneInItsBatch(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		clients := []*account.Client{f.photos, {ID: "deleted"}}
		errs := race(60, func(i int) error { return f.CreateAccessToken(t.Context(), newAccessToken(clients[i%2], "")) })
		for i, err := range errs {
			assert.Equal(t, []error{nil, store.ErrEnded}[i%2], err)
		}
	})
}

func TestNoGrantSurvivesTheEndOfTheSignInThatMadeIt(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx := t.Context()
		winners(t, store.ErrEnded, race(30, func(i int) error {
			if i == 15 {
				return f.EndSignIns(ctx, f.anna.ID, noon)
			}
			return f.CreateGrant(ctx, newGrant(f.anna, f.photos), nothing)
		}))
		apps, err := f.UserApps(ctx, f.anna.ID, noon)
		require.NoError(t, err)
		assert.Empty(t, apps)
	})
}

func TestNoTokenSurvivesTheRevocationOfItsGrant(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx, grantID := t.Context(), f.signIn(f.anna, f.photos).grantID
		winners(t, store.ErrEnded, race(30, func(i int) error {
			if i == 15 {
				return f.DeleteGrant(ctx, grantID)
			}
			return f.IssueOnGrant(ctx, &store.Grant{ID: grantID, User: *f.anna, ClientID: f.photos.ID}, noon, later, func(tx *store.Store) error {
				return tx.CreateAccessToken(ctx, newAccessToken(f.photos, grantID))
			})
		}))
		live, err := f.ActiveCounts(ctx, "", "", noon)
		require.NoError(t, err)
		assert.Zero(t, live.AccessTokens)
	})
}

func TestATokenAskedForBeforeItsClientsTokensWereEndedDoesNotCount(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx, late := t.Context(), newAccessToken(f.photos, "")
		require.NoError(t, f.EndClientTokens(ctx, f.photos.ID, noon))
		require.ErrorIs(t, f.CreateAccessToken(ctx, late), store.ErrEnded)
		assert.ErrorIs(t, errOf(f.TokenWithHolder(ctx, late.Hash)), store.ErrNotFound)
		lookup, err := f.LookUpIntrospection(ctx, "photos", late.Hash)
		require.NoError(t, err)
		assert.Zero(t, lookup.Client)

		photos, err := f.Client(ctx, f.photos.ID)
		require.NoError(t, err)
		next := newAccessToken(photos, "")
		require.NoError(t, f.CreateAccessToken(ctx, next))
		assert.NoError(t, errOf(f.TokenWithHolder(ctx, next.Hash)))
	})
}

func TestLookupsMadeAtOnceEachGetTheirOwnAnswer(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		callers := []*account.Client{f.photos, f.addClient("api"), {ClientID: "unknown, and no text to PostgreSQL: \xff"}}
		tokens := make([]*store.AccessToken, 100)
		for i := range tokens {
			if tokens[i] = newAccessToken(f.photos, ""); i%4 > 0 {
				require.NoError(t, f.CreateAccessToken(t.Context(), tokens[i]))
			} else {
				tokens[i].ID = ""
			}
		}
		assert.Equal(t, 67, winners(t, store.ErrNotFound, race(len(tokens), func(i int) error {
			lookup, err := f.LookUpIntrospection(t.Context(), callers[i%3].ClientID, tokens[i].Hash)
			if err == nil {
				assert.Equal(t, callers[i%3].ID, lookup.Caller.ID)
				assert.Equal(t, tokens[i].ID, lookup.ID)
			}
			return err
		})))
	})
}

func TestVisitsAtOnceShareARowOnlyIfTheyAskTheSame(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		films := f.addClient("films")
		visitors := []signIn{f.signIn(f.addUser("benno", 11), films), f.signIn(f.addUser("cleo", 12), films), f.signIn(f.addUser("dan", 13), f.photos)}
		assert.Equal(t, 120, winners(t, store.ErrNotFound, race(120, func(i int) error {
			site, visitor := []*account.Client{films, f.photos}[i%2], visitors[i%3]
			visit, err := f.LookUpSiteVisit(t.Context(), site.ProtectedSite, visitor.cookie)
			if err == nil {
				assert.Equal(t, site.ID, visit.Site.ID)
				assert.Equal(t, map[bool]string{true: visitor.user.ID}[visitor.client == site], visit.Visitor.User.ID)
			}
			return err
		})))
	})
}

package store_test

import (
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

func TestTheEndOfManyPeoplesHoursNotifiesEachAppOnceAndGivesEachSignInANewSID(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx := t.Context()
		require.NoError(t, f.SetTimeZone(ctx, "UTC", noon))
		clients := []*account.Client{f.photos}
		for range 15 {
			clients = append(clients, f.addClient(uuid.NewString()))
		}
		for _, c := range clients {
			c.BackchannelLogoutURI = c.ProtectedSite + "/logout"
			require.NoError(t, f.UpdateClient(ctx, c))
		}
		sids := map[string]string{} // by the hash of the refresh token, for more pairs than one transaction takes
		for number := range int64(20) {
			child := newUser(uuid.NewString(), 2+number)
			child.Hours = "11:00-12:30"
			require.NoError(t, f.CreateUser(ctx, child))
			for _, c := range clients {
				grant, hash := newGrant(child, c), newHash()
				require.NoError(t, f.CreateGrant(ctx, grant, func(tx *store.Store) error {
					return tx.IssueOnGrant(ctx, &grant.Grant, noon, later, func(tx *store.Store) error {
						return tx.CreateRefreshToken(ctx, &store.RefreshToken{Hash: hash, Grant: grant.Grant})
					})
				}))
				sids[string(hash)] = grant.SID
			}
		}
		adult := f.signIn(f.anna, f.photos)

		require.NoError(t, f.EndOverdue(ctx, later))
		require.NoError(t, f.EndOverdue(ctx, later.Add(time.Second)))
		assert.Equal(t, everything, adult.left())
		for _, c := range clients {
			logouts, err := f.DueLogouts(ctx, c.ID, later.Add(time.Second))
			require.NoError(t, err)
			assert.Len(t, logouts, 2*20, "one for the subject, and one for the sid")
		}
		for hash, old := range sids {
			token, err := f.RefreshToken(ctx, []byte(hash))
			require.NoError(t, err)
			assert.NoError(t, uuid.Validate(token.Grant.SID))
			assert.ErrorIs(t, errOf(f.ClientSession(ctx, old)), store.ErrNotFound)
			session, err := f.ClientSession(ctx, token.Grant.SID)
			require.NoError(t, err)
			assert.Equal(t, session.SID, session.Browser, "it has no browser")
		}
	})
}

package store_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

func TestThePagesOfUsersHoldEachUserOnce(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		ctx := t.Context()
		require.NoError(t, f.Tx(ctx, func(tx *store.Store) error {
			for n := range int64(300) {
				require.NoError(t, tx.CreateUser(ctx, newUser(fmt.Sprint("user", n), 2*n)))
			}
			return nil
		}))
		var paged []account.User
		pages := 0
		require.NoError(t, f.UsersInPages(ctx, func(page []account.User) error {
			paged, pages = append(paged, page...), pages+1
			return nil
		}))
		users, err := f.Users(ctx)
		require.NoError(t, err)
		assert.Equal(t, users, paged)
		assert.Greater(t, pages, 1)
	})
}

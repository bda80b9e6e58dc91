package admin_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
)

func TestLinksThatCouldTakeAnAccountOverEndWithTheSignInsOfTheAdminWhoMadeThem(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		invited := func(u *account.User) { u.PasswordHash = "" }
		stays := map[*account.User]bool{
			h.AddUser("in-use"): false, h.AddUser("new-admin", invited, isAdmin): false, h.AddUser("newcomer", invited): true,
		}
		for u := range stays {
			_, err := signin.Invite(t.Context(), h.DB, h.URL, u, h.maria.ID, h.Now())
			require.NoError(t, err)
		}
		require.NoError(t, h.DB.EndSignIns(t.Context(), h.maria.ID, h.Now()))
		for u, want := range stays {
			ways, err := h.DB.Credentials(t.Context(), u.ID)
			require.NoError(t, err)
			assert.Equal(t, want, !ways.LinkExpiresAt.IsZero(), u.Username)
		}
	})
}

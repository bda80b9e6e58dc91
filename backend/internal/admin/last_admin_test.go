package admin_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/webtest"
)

// removals are the ways in which an admin can stop being a working one.
func (h *household) removals() []func(id string) error {
	edit := func(edit func(*account.User)) func(string) error {
		return func(id string) error { return h.editUser(id, edit) }
	}
	return []func(string) error{
		func(id string) error { return h.admin.DeleteUser(h.T.Context(), h.by, id) },
		edit(func(f *account.User) { f.LoginDisabled = true }),
		edit(func(f *account.User) { f.Role = []string{"User.Admin", "auth.admin"} }),
		edit(func(f *account.User) { f.ExpiresAt = h.Now().AddDate(50, 0, 0) }),
	}
}

func TestTheLastWorkingAdminCannotBeRemovedInAnyWay(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.AddUser("disabled", isAdmin, func(u *account.User) { u.LoginDisabled = true })
		h.AddUser("guest", isAdmin, func(u *account.User) { u.ExpiresAt = h.Now().Add(time.Hour) })
		invited := h.AddUser("invited", isAdmin, func(u *account.User) { u.PasswordHash = "" })
		_, err := signin.Invite(t.Context(), h.DB, h.URL, invited, "", h.Now())
		require.NoError(t, err)

		for i, field := range []string{"", "loginDisabled", "role", "expiresAt"} {
			err := h.removals()[i](h.maria.ID)
			require.ErrorContains(t, err, "last working admin")
			if field != "" {
				assert.Contains(t, problems(err), field)
			}
		}
		assert.Zero(t, h.user(h.maria.ID).Version)
		assert.Empty(t, h.Events(activity.KindChange))
		assert.NoError(t, h.editUser(h.maria.ID, func(f *account.User) { f.Name = "Still here" }))
	})
}

func TestOfAdminsRemovedAtOnceExactlyOneIsLeft(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		left := h.maria.ID
		for round := range 5 {
			ids := []string{left}
			for i := range 7 {
				ids = append(ids, h.AddUser(fmt.Sprintf("admin%d-%d", round, i), isAdmin).ID)
			}
			failed := atOnce(len(ids), func(i int) error { return h.as(ids[i]).removals()[(i+round)%4](ids[i]) })
			require.Len(t, failed, 1)
			require.ErrorContains(t, failed[0], "last working admin")

			admins, err := h.SignIn.Admins(t.Context())
			require.NoError(t, err)
			var working []string
			for _, u := range admins {
				if u.ExpiresAt.IsZero() {
					working = append(working, u.ID)
				}
			}
			require.Len(t, working, 1)
			left = working[0]
		}
	})
}

func TestAnOnlyAdminWhoExpiresCanMendThatButNotLeave(t *testing.T) {
	t.Parallel()
	h := newHousehold(webtest.Start(t, nil))
	h.EditUser(h.maria.ID, func(u *account.User) { u.ExpiresAt = h.Now().Add(time.Hour) })

	assert.Equal(t, "last_admin", refusal(h.admin.DeleteUser(t.Context(), h.by, h.maria.ID)))
	assert.NoError(t, h.editUser(h.maria.ID, func(f *account.User) { f.Name = "Maria" }))
	assert.NoError(t, h.editUser(h.maria.ID, func(f *account.User) { f.ExpiresAt = time.Time{} }))
}

func TestARequestUnderWayChangesNothingOnceItsAdminIsShutOut(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		for name, shutOut := range map[string]func(*account.User){
			"disabled": func(u *account.User) { u.LoginDisabled = true },
			"demoted":  webtest.Roles(),
		} {
			eve := h.AddUser(name, isAdmin)
			letIn := h.as(eve.ID).by
			h.EditUser(eve.ID, shutOut)
			_, err := h.admin.CreateUser(t.Context(), letIn, admin.NewUser{User: account.User{Name: "X", Username: "x", Number: 77}})
			assert.Equal(t, "not_admin", refusal(err), name)
		}
	})
}

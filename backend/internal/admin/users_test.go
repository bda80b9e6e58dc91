package admin_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

func newUser(username string, number int64) admin.NewUser {
	return admin.NewUser{User: account.User{Name: "Someone", Username: username, Number: number}}
}

func TestEveryFaultOfANewUserIsNamedAtItsField(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		fieldsAtFault := func(n admin.NewUser) []string {
			_, err := h.admin.CreateUser(t.Context(), h.by, n)
			return slices.Sorted(maps.Keys(problems(err)))
		}
		assert.Equal(t, []string{"expiresAt", "name", "number", "password", "role", "username"}, fieldsAtFault(admin.NewUser{
			User:     account.User{Name: "a\u202eb", Role: []string{"a b"}, ExpiresAt: h.Now().Add(-time.Minute), Username: "zoë"},
			Password: "short",
		}))
		assert.Equal(t, []string{"number", "username"}, fieldsAtFault(newUser(" MARIA ", h.maria.Number)))
		assert.Equal(t, []string{"username"}, fieldsAtFault(newUser("maria@home.invalid", 2)), "apps would see one address")
		assert.Empty(t, h.Events(activity.KindChange))
	})
}

func TestOfUsersWhoWouldShareAnAddressOneIsCreated(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		usernames := []string{"anna", "Anna", "anna@home.invalid", "ANNA@home.invalid"}
		failed := atOnce(8, func(i int) error {
			_, err := h.admin.CreateUser(t.Context(), h.by, newUser(usernames[i%4], int64(10+i)))
			return err
		})
		require.Len(t, failed, 7)
		for _, err := range failed {
			assert.Contains(t, problems(err), "username")
		}
	})
}

func TestOfSavesFromOneVersionOneWinsAndTheOthersAreTold(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		anna, app := h.AddUser("anna"), h.AddClient("app")
		failed := atOnce(20, func(i int) error {
			name := fmt.Sprint("Name ", i)
			if i%2 == 0 {
				return h.admin.UpdateUser(t.Context(), h.by, anna.ID, 0, account.User{Name: name})
			}
			_, err := h.admin.UpdateClient(t.Context(), h.by, app.ID, 0, account.Client{Name: name})
			return err
		})
		require.Len(t, failed, 18)
		for _, err := range failed {
			assert.Equal(t, "stale", refusal(err))
		}
		changes := h.Events(activity.KindChange)
		require.Len(t, changes, 2)
		assert.Contains(t, changes[0].Detail+changes[1].Detail, `"after":"`+h.user(anna.ID).Name+`"`)
		assert.Contains(t, changes[0].Detail+changes[1].Detail, `"after":"`+h.client(app.ID).Name+`"`)
	})
}

func TestADeletedUsersNamesAreReusedOnlyAfterAWarning(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		anna := h.AddUser("anna")
		require.NoError(t, h.admin.DeleteUser(t.Context(), h.by, anna.ID))
		suggestions, err := h.admin.Suggestions(t.Context())
		require.NoError(t, err)
		assert.Equal(t, anna.Number+1, suggestions.NextNumber)

		for _, n := range []admin.NewUser{newUser("ANNA", 50), newUser("anna@home.invalid", 50), newUser("bo", anna.Number)} {
			_, err := h.admin.CreateUser(t.Context(), h.by, n)
			assert.Equal(t, "former_user", refusal(err), n.Username)
			assert.ErrorContains(t, err, "anna")
		}
		again := newUser("anna", anna.Number)
		again.ReuseConfirmed = true
		id, err := h.admin.CreateUser(t.Context(), h.by, again)
		require.NoError(t, err)
		assert.NotEqual(t, anna.ID, id)
	})
}

func TestAChangeIsLoggedWithWhoAndBeforeAndAfterButNoPassword(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		n := newUser("anna", 7)
		n.Password = "a password of hers"
		id, err := h.admin.CreateUser(t.Context(), h.by, n)
		require.NoError(t, err)
		assert.JSONEq(t, `{"changes": [{"field": "name", "after": "Someone"}, {"field": "username", "after": "anna"},
			{"field": "number", "after": 7}]}`, h.lastChange().Detail)

		require.NoError(t, h.editUser(id, func(f *account.User) { f.Role, f.LoginDisabled = []string{" family", "family"}, true }))
		change := h.lastChange()
		assert.Equal(t, []string{"user_updated", "maria", "anna"}, []string{change.What, change.Actor, change.Username})
		assert.JSONEq(t, `{"changes": [{"field": "role", "before": [], "after": ["family"]},
			{"field": "loginDisabled", "before": false, "after": true}]}`, change.Detail)

		require.NoError(t, h.editUser(id, func(*account.User) {}))
		assert.Equal(t, change.ID, h.lastChange().ID, "a save that changes nothing is no change")

		require.NoError(t, h.admin.DeleteUser(t.Context(), h.by, id))
		assert.Contains(t, h.lastChange().Detail, `{"field":"role","before":["family"]}`)
		assert.ErrorIs(t, h.admin.DeleteUser(t.Context(), h.by, id), store.ErrNotFound)
	})
}

func TestNothingFromBeforeAUserWasShutOutWorksOnceTheyAreBack(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.AddClient("app")
		for username, shutOut := range map[string]func(*account.User){
			"disabled": func(f *account.User) { f.LoginDisabled = true },
			"expired":  func(f *account.User) { f.ExpiresAt = h.Now().Add(5 * time.Minute) },
		} {
			u := h.AddUser(username)
			browser, token := h.SignedIn(username), h.userToken("app", username)
			link, err := h.admin.MakeLink(t.Context(), h.by, u.ID)
			require.NoError(t, err)

			require.NoError(t, h.editUser(u.ID, shutOut))
			h.Advance(6 * time.Minute)
			assert.Equal(t, username, h.user(u.ID).State)
			_, err = h.admin.MakeLink(t.Context(), h.by, u.ID)
			assert.Equal(t, "inactive", refusal(err))
			require.NoError(t, h.editUser(u.ID, func(f *account.User) { f.LoginDisabled, f.ExpiresAt = false, time.Time{} }))

			assert.False(t, signedIn(browser), username)
			assert.False(t, h.isLive(token), username)
			assert.NotEqual(t, 200, h.Browser().Get(link.URL).Status, username)
			assert.True(t, signedIn(h.SignedIn(username)))
		}
	})
}

func TestSettingAPasswordEndsEverySignInButTheAdminsOwn(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.AddClient("app")
		other, token := h.SignedIn("maria"), h.userToken("app", "maria")
		_, err := h.admin.MakeLink(t.Context(), h.by, h.maria.ID)
		require.NoError(t, err)

		assert.Contains(t, problems(errOf(h.admin.SetPassword(t.Context(), h.by, h.maria.ID, "short"))), "password")
		require.True(t, signedIn(other))
		renewed, err := h.admin.SetPassword(t.Context(), h.by, h.maria.ID, "a brand new password")
		require.NoError(t, err)

		assert.Equal(t, 200, h.Browser().Get("/secure", "Cookie", "latchkey_session="+renewed.Cookie).Status)
		assert.False(t, signedIn(other))
		assert.False(t, h.isLive(token))
		assert.Zero(t, h.user(h.maria.ID).LinkExpiresAt)
		assert.Equal(t, "{}", h.lastChange().Detail)
	})
}

func TestOneBrowserOrAppOfAUserEndsAndNoOtherUsers(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		anna, app := h.AddUser("anna"), h.AddClient("app")
		h.AddClient("other")
		first := h.SignedIn("anna")
		firstID := h.user(anna.ID).Sessions[0].ID
		second := h.SignedIn("anna")
		atApp, atOther, marias := h.userToken("app", "anna"), h.userToken("other", "anna"), h.userToken("app", "maria")
		assert.Equal(t, admin.Live{AccessTokens: 2, RefreshTokens: 2, Sessions: 2}, h.user(anna.ID).Live)
		assert.Equal(t, admin.Live{AccessTokens: 2, RefreshTokens: 2}, h.client(app.ID).Live)

		require.NoError(t, h.admin.EndSession(t.Context(), h.by, h.maria.ID, firstID))
		assert.True(t, signedIn(first), "the session is not that user's")
		require.NoError(t, h.admin.EndSession(t.Context(), h.by, anna.ID, firstID))
		require.NoError(t, h.admin.EndApp(t.Context(), h.by, anna.ID, app.ID))
		assert.Equal(t, []bool{false, true, false, true}, []bool{signedIn(first), signedIn(second), h.isLive(atApp), h.isLive(atOther)})

		require.NoError(t, errOf(h.admin.SignOutUser(t.Context(), h.by, anna.ID)))
		assert.Equal(t, []bool{false, false, true}, []bool{signedIn(second), h.isLive(atOther), h.isLive(marias)})
	})
}

func TestSigningEveryoneOutLeavesNoTokenCodeOrSession(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		h.AddClient("app")
		browser := h.SignedIn("maria")
		h.userToken("app", "maria")
		h.token("app", webtest.Secret, "grant_type", "client_credentials")
		code := browser.Get(authorizePath(webtest.RedirectURI)).Returned().Get("code")
		live, err := h.admin.Live(t.Context())
		require.NoError(t, err)
		require.Equal(t, admin.Live{AccessTokens: 2, RefreshTokens: 1, Sessions: 2}, live)

		require.NoError(t, h.admin.SignOutEveryone(t.Context(), h.by))

		live, err = h.admin.Live(t.Context())
		require.NoError(t, err)
		assert.Zero(t, live)
		assert.False(t, signedIn(browser))
		answer := h.token("app", webtest.Secret, "grant_type", "authorization_code", "code", code, "redirect_uri", webtest.RedirectURI)
		assert.Equal(t, "invalid_grant", answer.JSON()["error"])
		assert.Equal(t, "everyone_signed_out", h.lastChange().What)
	})
}

func TestAUserWithoutAPasswordIsInvitedOnlyWhileTheLinkWorks(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		bo := h.AddUser("bo", func(u *account.User) { u.PasswordHash = "" })
		assert.Equal(t, "no_way_in", h.user(bo.ID).State)

		link, err := h.admin.MakeLink(t.Context(), h.by, bo.ID)
		require.NoError(t, err)
		assert.Equal(t, "invited", h.user(bo.ID).State)
		assert.Equal(t, "{}", h.lastChange().Detail, "the link is not logged")
		assert.Equal(t, 200, h.Browser().Get(link.URL).Status)

		require.NoError(t, h.admin.WithdrawLink(t.Context(), h.by, bo.ID))
		assert.NotEqual(t, 200, h.Browser().Get(link.URL).Status)
		assert.Equal(t, "no_link", refusal(h.admin.WithdrawLink(t.Context(), h.by, bo.ID)))

		link, err = h.admin.MakeLink(t.Context(), h.by, bo.ID)
		require.NoError(t, err)
		h.Advance(link.ExpiresAt.Sub(h.Now()) + time.Second)
		assert.Equal(t, "no_way_in", h.user(bo.ID).State)
	})
}

func TestActivityNamesPeopleAndNeverTakesANewcomerForSomeoneDeleted(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		bo := h.AddUser("bo")
		change := activity.Event{What: "own_password_changed", User: bo}
		require.NoError(t, activity.RecordChange(t.Context(), h.DB, "bo", change, h.Now()))
		names := func() []string {
			list, err := h.admin.Events(t.Context(), store.EventFilter{Kind: activity.KindChange}, 1)
			require.NoError(t, err)
			page, err := h.admin.Event(t.Context(), list.Events[0].ID)
			require.NoError(t, err)
			assert.Equal(t, list.Events[0], page.Event)
			return []string{page.UserName, page.ActorName}
		}
		assert.Equal(t, []string{"Name of bo", "Name of bo"}, names())

		require.NoError(t, h.DB.DeleteUser(t.Context(), bo, h.Now()))
		h.Advance(time.Minute)
		h.AddUser("bo")
		assert.Equal(t, []string{"bo", "bo"}, names())
	})
}

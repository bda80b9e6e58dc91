package pages_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

func setupLink(s *webtest.Server) string {
	link, err := s.SignIn.SetupLink(s.T.Context())
	require.NoError(s.T, err)
	return link
}

func TestTheSetUpLinkMakesOneAdmin(t *testing.T) {
	s := start(t, nil)
	earlier, link, b := setupLink(s), setupLink(s), s.Browser().Staying()

	done := choosePassword(b, b.Get(link), "/setup", newPassword, "name", " Zoë O'Neill ", "username", "zoe ")
	assert.Equal(t, "/panel/menu", done.Header.Get("Location"))
	assert.True(t, signedIn(b))
	admin, err := s.DB.UserByName(t.Context(), "zoe")
	require.NoError(t, err)
	assert.Equal(t, "Zoë O'Neill", admin.Name)
	assert.True(t, admin.IsAdmin())

	assert.Equal(t, http.StatusGone, s.Browser().Get(link).Status)
	assert.Equal(t, http.StatusGone, s.Browser().Get(earlier).Status)
	assert.Empty(t, setupLink(s))
}

func TestOfTwoSetUpsAtOnceOneWins(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		statuses := atOnce(2, func(i int) func() *webtest.Answer {
			b := s.Browser().Staying()
			page := b.Get(setupLink(s))
			return func() *webtest.Answer {
				return choosePassword(b, page, "/setup", newPassword, "name", "Owner", "username", []string{"one", "two"}[i])
			}
		})
		assert.Equal(t, map[int]int{http.StatusSeeOther: 1, http.StatusGone: 1}, statuses)
		users, err := s.DB.Users(t.Context())
		require.NoError(t, err)
		assert.Len(t, users, 1)
	})
}

func TestARefusedSetUpNamesTheFieldAndKeepsTheLink(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	link, b := setupLink(s), s.Browser()
	for words, fields := range map[string][4]string{
		"with no spaces":        {"Owner", "o w n e r", newPassword, newPassword},
		"at least 8":            {"Owner", "owner", "short", "short"},
		"not the same":          {"Owner", "owner", newPassword, "another password"},
		"Another user has this": {"Owner", "ANNA", newPassword, newPassword},
	} {
		page := b.Submit(b.Get(link), "/setup", "name", fields[0], "username", fields[1], "newpassword1", fields[2], "newpassword2", fields[3])
		assert.Equal(t, http.StatusBadRequest, page.Status, words)
		assert.Contains(t, page.Body, words)
		assert.Contains(t, page.Body, `value="`+fields[1]+`"`)
		assert.NotContains(t, page.Body, fields[2])
	}
	assert.Equal(t, http.StatusOK, b.Get(link).Status)
}

func TestASetUpLinkAndAnInvitationCannotStandInForEachOther(t *testing.T) {
	s := start(t, nil)
	invitation := invite(s, s.AddUser("anna"))
	assert.Equal(t, http.StatusNotFound, s.Browser().Get(strings.Replace(invitation, "/invite", "/setup", 1)).Status)
	assert.Equal(t, http.StatusNotFound, s.Browser().Get(strings.Replace(setupLink(s), "/setup", "/invite", 1)).Status)
}

func TestASetUpLinkEndsAfterADayOrWhenAnAdminAppears(t *testing.T) {
	s := start(t, nil)
	old := setupLink(s)
	s.Advance(24 * time.Hour)
	assert.Contains(t, s.Browser().Get(old).Body, "has expired")

	b := s.Browser()
	page := b.Get(setupLink(s))
	s.AddUser("imported", webtest.Roles("user.admin"))
	assert.Equal(t, http.StatusGone, choosePassword(b, page, "/setup", newPassword, "name", "Late", "username", "late").Status)
}

func TestTheFirstAdminMayHaveOnlyAPasskey(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		b, device := s.Browser(), newDevice(s)
		form := b.Get(setupLink(s)).Form("/setup")
		form.Set("name", "Owner")
		form.Set("username", "ANNA")
		assert.Equal(t, http.StatusBadRequest, b.Post("/setup/passkey/options", form).Status, "no passkey is made in vain")
		assert.Contains(t, b.Post("/setup/passkey", form).Body, "Another user has this username")

		form.Set("username", "owner")
		assert.Contains(t, b.Post("/setup/passkey", form).Body, "could not be saved")
		form = device.Answer(b, "/setup/passkey", form)
		assert.Equal(t, "/panel/menu", b.Post("/setup/passkey", form).URL.Path)
		assert.Equal(t, http.StatusGone, b.Post("/setup/passkey", form).Status)
		assert.Contains(t, device.SignIn(s.Browser()).Body, "Hello, Owner")
	})
}

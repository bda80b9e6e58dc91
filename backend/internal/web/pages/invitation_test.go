package pages_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/webtest"
)

func TestAnInvitationSurvivesPreviewsAndTyposAndWorksOnce(t *testing.T) {
	s := start(t, nil)
	link, b := invite(s, s.AddUser("oma", noPassword)), s.Browser()
	assert.Equal(t, http.StatusOK, s.Browser().Send(http.MethodHead, link, "").Status)
	assert.NotRegexp(t, "<title>.*oma.*</title>", s.Browser().Get(link).Body)

	again := choosePassword(b, b.Get(link), "/invite", "short")
	assert.Contains(t, again.Body, "Use at least 8")
	assert.Contains(t, choosePassword(b, again, "/invite", newPassword).Body, "You are all set")

	used := s.Browser().Get(link)
	assert.Equal(t, http.StatusGone, used.Status)
	assert.Contains(t, used.Body, "already used")
	assert.NotContains(t, used.Body, "oma")
	assert.Contains(t, b.Get(link).Body, "You are signed in as Name of oma")
}

func TestOfManyWhoAcceptOneInvitationOneWins(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		oma := s.AddUser("oma", noPassword)
		link := invite(s, oma)
		statuses := atOnce(10, func(int) func() *webtest.Answer {
			b := s.Browser().Staying()
			form := newDevice(s).invitationForm(b, b.Get(link))
			return func() *webtest.Answer { return b.Post("/invite/passkey", form) }
		})
		assert.Equal(t, map[int]int{http.StatusSeeOther: 1, http.StatusGone: 9}, statuses)
		assert.Len(t, passkeysOf(s, oma), 1)
	})
}

func TestADeadLinkSaysSoAndItsOpenFormDoesNothing(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		for name, c := range map[string]struct {
			kill  func(u *account.User)
			words string
		}{
			"expired":   {func(*account.User) { s.Advance(signin.LinkLife) }, "has expired"},
			"withdrawn": {func(u *account.User) { require.NoError(t, s.DB.WithdrawLink(t.Context(), u.ID)) }, "withdrawn"},
			"replaced":  {func(u *account.User) { assert.Equal(t, http.StatusOK, s.Browser().Get(invite(s, u)).Status) }, "replaced"},
			"deleted":   {func(u *account.User) { require.NoError(t, s.DB.DeleteUser(t.Context(), u, s.Now())) }, "ask the person"},
			"disabled":  {func(u *account.User) { s.EditUser(u.ID, func(u *account.User) { u.LoginDisabled = true }) }, "withdrawn"},
		} {
			user, b := s.AddUser(name, noPassword), s.Browser()
			link := invite(s, user)
			page := b.Get(link)
			passkey := newDevice(s).invitationForm(b, page)
			c.kill(user)
			for _, answer := range []*webtest.Answer{b.Get(link), choosePassword(b, page, "/invite", newPassword), b.Post("/invite/passkey", passkey)} {
				assert.Contains(t, answer.Body, c.words, name)
				assert.Contains(t, []int{http.StatusGone, http.StatusForbidden}, answer.Status, name)
			}
			assert.False(t, signedIn(b), name)
			assert.Empty(t, passkeysOf(s, user), name)
		}
	})
}

func TestAMistypedLinkSaysSo(t *testing.T) {
	s := start(t, nil)
	link := invite(s, s.AddUser("oma"))
	for _, mistyped := range []string{link[:len(link)-1], link[:30], link + "x", strings.Replace(link, "=", "=a", 1), "/invite"} {
		page := s.Browser().Get(mistyped)
		assert.Equal(t, http.StatusNotFound, page.Status, mistyped)
		assert.Contains(t, page.Body, "missing or mistyped")
	}
}

func TestAnInvitationReplacesEveryOldWayIn(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		oma := s.AddUser("oma")
		s.AddClient("photos")
		lostPhone, lostKey, token := s.SignedIn("oma"), newDevice(s), refreshToken(s, "oma")
		lostKey.Add(lostPhone)
		enrol(s, lostPhone)

		link, b := invite(s, oma), s.Browser()
		page := b.Get(link)
		assert.Contains(t, page.Body, "signs you out everywhere else")
		assert.True(t, signedIn(lostPhone), "nothing changes until the link is used")

		choosePassword(b, page, "/invite", newPassword)
		assert.True(t, signedIn(b))
		assert.False(t, signedIn(lostPhone))
		assert.False(t, refreshes(s, token))
		assert.Equal(t, http.StatusUnauthorized, lostKey.SignIn(lostPhone).Status)
		assert.Equal(t, "/", tryPassword(s.Browser(), "oma", newPassword).URL.Path, "and no code is asked for")
	})
}

func TestAnInvitationNeedsNoRoleButAnActiveUser(t *testing.T) {
	s := start(t, nil)
	child, b := s.AddUser("child", webtest.Roles()), s.Browser()
	assert.Equal(t, "/", b.Post("/invite/passkey", newDevice(s).invitationForm(b, b.Get(invite(s, child)))).URL.Path)

	_, err := signin.Invite(t.Context(), s.DB, s.URL, s.AddUser("off", func(u *account.User) { u.LoginDisabled = true }), "", s.Now())
	assert.ErrorIs(t, err, signin.ErrInactive)
}

func TestAGuestsLinkAndSessionEndWithTheVisit(t *testing.T) {
	s := start(t, nil)
	guest, b := s.AddUser("guest", noPassword, func(u *account.User) { u.ExpiresAt = s.Now().Add(2 * day) }), s.Browser()
	form := newDevice(s).invitationForm(b, b.Get(invite(s, guest)))
	form.Set("remember", "on")
	assert.Contains(t, b.Post("/invite/passkey", form).Body, "ends in about 2 days")

	link := invite(s, guest)
	s.Advance(2*day - 90*time.Minute)
	assert.Contains(t, b.Get("/").Body, "ends in about 1 hour.")
	s.Advance(90 * time.Minute)
	assert.False(t, signedIn(b))
	assert.Contains(t, b.Get(link).Body, "has expired")
}

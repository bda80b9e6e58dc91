package oauthapi_test

import (
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

func toldAt(r *webtest.Receiver) func(*account.Client) {
	return func(c *account.Client) { c.BackchannelLogoutURI = r.URL }
}

func sidOfToken(t *testing.T, token *oauth2.Token) string {
	return jwtPart(t, idTokenOf(token), 1)["sid"].(string)
}

// told sends what is due, and describes each token as its audience and its sid, if it has one.
func (h *home) told(r *webtest.Receiver, user *account.User) []string {
	h.SendLogouts()
	var tokens []string
	for _, token := range r.Take() {
		assert.Equal(h.T, user.ID, token.Sub)
		tokens = append(tokens, token.Aud+token.Sid)
	}
	return tokens
}

func signOut(b *webtest.Browser) { b.Submit(b.Get("/"), "/logout") }

func TestEachEndingTellsTheAppsThatItConcerns(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		ctx, r := t.Context(), webtest.NewReceiver(t)
		h.app("unused", toldAt(r))
		var user *account.User
		var phone *webtest.Browser
		var photos *app
		for name, c := range map[string]struct {
			end  func()
			want []int // of: photos' subject, photos on the phone, photos on the tablet, notes' subject, notes on the tablet
		}{
			"sign-out": {func() { signOut(phone) }, []int{1}},
			"switch":   {func() { phone.SignIn(phone.Get("/login?again=1"), "anna", webtest.Password) }, []int{1}},
			"password": {func() {
				phone.Submit(phone.Get("/changepassword"), "/changepassword",
					"oldpassword", webtest.Password, "newpassword1", "another password", "newpassword2", "another password")
			}, []int{0, 1, 2, 3, 4}},
			"disabled": {func() { h.EditUser(user.ID, func(u *account.User) { u.LoginDisabled = true }) }, []int{0, 1, 2, 3, 4}},
			"deleted":  {func() { require.NoError(t, h.DB.DeleteUser(ctx, user, h.Now())) }, []int{0, 1, 2, 3, 4}},
			"expired": {func() {
				h.EditUser(user.ID, func(u *account.User) { u.ExpiresAt = h.Now().Add(time.Minute) })
				assert.Empty(t, h.told(r, user))
				h.Advance(time.Minute)
			}, []int{0, 1, 2, 3, 4}},
			"disconnected":   {func() { require.NoError(t, h.SignIn.EndApp(ctx, user.ID, photos.ID)) }, []int{0, 1, 2}},
			"role-lost":      {func() { h.EditUser(user.ID, webtest.Roles("other")) }, []int{0, 1, 2}},
			"app-disabled":   {func() { h.EditClient(photos.ID, func(c *account.Client) { c.ClientDisabled = true }) }, []int{0, 1, 2}},
			"app-deleted":    {func() { require.NoError(t, h.DB.DeleteClient(ctx, photos.ID, h.Now())) }, []int{0, 1, 2}},
			"renamed":        {func() { h.EditUser(user.ID, func(u *account.User) { u.Name = "Another" }) }, nil},
			"signed-in-anew": {func() { phone.SignIn(phone.Get("/login?again=1"), user.Username, webtest.Password) }, nil},
			"ran-out": {func() {
				h.Advance(2 * time.Hour)
				require.NoError(t, h.DB.Prune(ctx, h.Now()))
			}, nil},
		} {
			user = h.AddUser(name)
			photos = h.app("photos-"+name, toldAt(r), func(c *account.Client) { c.RequiredRole = []string{"api.read"} })
			notes, tablet := h.app("notes-"+name, toldAt(r)), h.SignedIn(name)
			phone = h.SignedIn(name)
			signIn := func(a *app, b *webtest.Browser) string { return a.ClientID + sidOfToken(t, a.finish(b.Get(a.link()))) }
			all := []string{photos.ClientID, signIn(photos, phone), signIn(photos, tablet), notes.ClientID, signIn(notes, tablet)}

			c.end()
			var want []string
			for _, i := range c.want {
				want = append(want, all[i])
			}
			assert.ElementsMatch(t, want, h.told(r, user), name)
			assert.Empty(t, h.told(r, user), "%s is told once", name)
		}
	})
}

func TestAnAppIsToldHoweverLongAgoItWasUsedAndNotAgainWhenSomeoneIsLetBackIn(t *testing.T) {
	h := newHome(t)
	r := webtest.NewReceiver(t)
	photos := h.app("photos")
	sid := sidOfToken(t, photos.signIn("openid"))
	h.Advance(800 * 24 * time.Hour)
	require.NoError(t, h.DB.Prune(t.Context(), h.Now()))
	h.EditClient(photos.ID, toldAt(r))

	require.NoError(t, h.DB.EndEverything(t.Context(), h.Now()))
	assert.Equal(t, []string{"photos", "photos" + sid}, h.told(r, h.anna))
	h.EditUser(h.anna.ID, func(u *account.User) { u.LoginDisabled = true })
	assert.Equal(t, []string{"photos"}, h.told(r, h.anna))
	h.EditUser(h.anna.ID, func(u *account.User) { u.LoginDisabled = false })
	assert.Empty(t, h.told(r, h.anna))
}

func TestASidLastsAsLongAsItsSignInAndIsNeverGivenAgain(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	token, device := photos.signIn("openid"), photos.startDevice("openid")
	first := sidOfToken(t, token)
	assert.Equal(t, first, sidOfToken(t, photos.signIn("openid")))
	assert.Equal(t, first, sidOfToken(t, h.tokens(photos.refresh(token))))

	h.answerDevice(device, "allow")
	sids := []string{first, sidOfToken(t, h.tokens(photos.poll(device))), sidOfToken(t, h.tokens(photos.withPassword("scope", "openid")))}
	require.NoError(t, h.SignIn.EndApp(t.Context(), h.anna.ID, photos.ID))
	sids = append(sids, sidOfToken(t, photos.signIn("openid")))
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(sids))), 4)
	assert.NotContains(t, sids, "")
}

func TestASignOutReachesTheAppsOfABrowserWhoseEarlierSessionRanOut(t *testing.T) {
	h := newHome(t)
	r := webtest.NewReceiver(t)
	photos, phone := h.app("photos", toldAt(r)), h.phone()
	token := photos.signIn("openid")
	h.Advance(2 * time.Hour)
	phone.SignIn(phone.Get("/login"), "anna", webtest.Password)
	signOut(phone)
	assert.Equal(t, []string{"photos" + sidOfToken(t, token)}, h.told(r, h.anna))

	phone.SignIn(phone.Get("/login"), "anna", webtest.Password)
	token = photos.signIn("openid")
	h.Advance(2 * time.Hour)
	h.Browser().Get(logoutLink("id_token_hint", idTokenOf(token)))
	assert.Empty(t, h.told(r, h.anna), "another browser cannot")
	phone.Get(logoutLink("id_token_hint", idTokenOf(token)))
	assert.Equal(t, []string{"photos" + sidOfToken(t, token)}, h.told(r, h.anna))
}

func TestASignOutEndsTheTokensOfAnAppThatIsToldUnlessTheyAreForOfflineUse(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		photos, untold := h.app("photos", toldAt(webtest.NewReceiver(t))), h.app("untold")
		device := photos.startDevice()
		h.answerDevice(device, "allow")
		online, offline, tv := photos.signIn("openid"), photos.signIn("openid", "offline_access"), h.tokens(photos.poll(device))
		other, code := untold.signIn("openid"), untold.code()

		signOut(h.phone())
		h.refused(photos.refresh(online), 400, "invalid_grant", "revoked")
		h.refused(untold.redeem(code), 400, "invalid_grant", "revoked")
		h.ok(photos.refresh(offline))
		h.ok(photos.refresh(tv))
		h.ok(untold.refresh(other))
	})
}

func TestAnAppThatIsAwayIsTriedForADayWithFreshTokens(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		r, elsewhere := webtest.NewReceiver(t), webtest.NewReceiver(t)
		r.AnswerWith(http.RedirectHandler(elsewhere.URL, http.StatusTemporaryRedirect).ServeHTTP)
		photos := h.app("photos", toldAt(r))
		photos.signIn("openid")
		signOut(h.phone())
		after := func(wait time.Duration) []webtest.LogoutToken {
			h.Advance(wait)
			h.SendLogouts()
			return r.Take()
		}
		first, second := after(0), after(9*time.Second)
		require.Len(t, slices.Concat(first, second), 2)
		assert.NotEqual(t, first[0].Jti, second[0].Jti)
		assert.Greater(t, second[0].Iat, first[0].Iat)
		for range 24 {
			require.Len(t, after(time.Hour), 1)
		}
		assert.Empty(t, after(time.Hour))
		assert.Empty(t, elsewhere.Take(), "no redirect is followed")
		backlogs, err := h.DB.Backlogs(t.Context())
		require.NoError(t, err)
		assert.Contains(t, backlogs[0].Worst.LastError, "307")

		h.EditClient(photos.ID, toldAt(elsewhere))
		assert.Len(t, h.told(elsewhere, h.anna), 1, "a mended address gets what was given up")
		assert.Empty(t, h.told(elsewhere, h.anna))
	})
}

func TestAnAppThatNoLongerKnowsASidAfterTheWholeLogoutIsNotFailing(t *testing.T) {
	h := newHome(t)
	r := webtest.NewReceiver(t)
	h.app("photos", toldAt(r)).signIn("openid")
	statuses := make(chan int, 2)
	statuses <- http.StatusNoContent
	statuses <- http.StatusBadRequest
	r.AnswerWith(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(<-statuses) })
	require.NoError(t, h.DB.EndSignIns(t.Context(), h.anna.ID, h.Now()))
	assert.Len(t, h.told(r, h.anna), 2)
	backlogs, err := h.DB.Backlogs(t.Context())
	require.NoError(t, err)
	assert.Empty(t, backlogs)
}

func TestASilentAppDelaysNoOther(t *testing.T) {
	h := newHome(t)
	silent, prompt, heard := webtest.NewReceiver(t), webtest.NewReceiver(t), make(chan struct{})
	// Each answers only once the other has been reached.
	silent.AnswerWith(func(http.ResponseWriter, *http.Request) { <-heard })
	prompt.AnswerWith(func(http.ResponseWriter, *http.Request) { heard <- struct{}{} })
	h.app("silent", toldAt(silent)).signIn("openid")
	h.app("prompt", toldAt(prompt)).signIn("openid")
	signOut(h.phone())
	h.SendLogouts()
	backlogs, err := h.DB.Backlogs(t.Context())
	require.NoError(t, err)
	assert.Empty(t, backlogs)
}

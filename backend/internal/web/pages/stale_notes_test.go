package pages_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

const decide = "/dialog/authorize/decision"

func TestTheStepBetweenPasswordAndCodeWorksInOneBrowserOnce(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		key, hers, other := enrol(s, s.SignedIn("anna")), s.Browser(), s.Browser()
		page := tryPassword(hers, "anna", webtest.Password)
		twin := copyOf(s, hers)

		form := other.Get("/login").Form("/login")
		form.Set("note", page.Form("/login/code").Get("note"))
		form.Set("code", codeAt(s, key, 0))
		other.Post("/login/code", form)
		assert.False(t, signedIn(other))

		hers.Submit(page, "/login/code", "code", codeAt(s, key, 0))
		assert.True(t, signedIn(hers))
		s.Advance(time.Minute)
		twin.Submit(page, "/login/code", "code", codeAt(s, key, 0))
		assert.False(t, signedIn(twin))
	})
}

func TestAnAuthenticatorsKeyCanBeTurnedOnOnlyOnceAndNotAfterAPasswordChange(t *testing.T) {
	s := start(t, nil)
	anna := s.AddUser("anna")
	b := s.SignedIn("anna")
	turnsOn := func(page *webtest.Answer) bool {
		b.Submit(page, authenticatorPath, "code", codeAt(s, shownKey(page), 0))
		ways, err := s.DB.Credentials(t.Context(), anna.ID)
		require.NoError(t, err)
		return ways.Authenticator
	}
	used, seenByAThief := b.Get(authenticatorPath), b.Get(authenticatorPath)
	require.True(t, turnsOn(used))
	b.Submit(b.Get(authenticatorPath), authenticatorPath+"/remove")
	assert.False(t, turnsOn(used))
	changePassword(b, webtest.Password, newPassword)
	assert.False(t, turnsOn(seenByAThief))
}

func TestANewPasskeysAnswerWorksInOneBrowserOnce(t *testing.T) {
	const path = "/account/passkeys"
	s := start(t, nil)
	anna, d := s.AddUser("anna"), newDevice(s)
	hers, other := s.SignedIn("anna"), s.SignedIn("anna")
	form := d.Answer(hers, path, hers.Get(path).Form(path))

	stolen := other.Get(path).Form(path)
	stolen["ceremony"], stolen["credential"] = form["ceremony"], form["credential"]
	other.Post(path, stolen)
	assert.Empty(t, passkeysOf(s, anna))

	hers.Post(path, form)
	require.NoError(t, s.DB.DeletePasskey(t.Context(), anna.ID, base64URL(d.ID)))
	hers.Post(path, form)
	assert.Empty(t, passkeysOf(s, anna))
}

func TestAllowGrantsNoMoreThanItsPageShowed(t *testing.T) {
	s := start(t, nil)
	for name, change := range map[string]func(u *account.User, c *account.Client){
		"role": func(u *account.User, _ *account.Client) { s.EditUser(u.ID, webtest.Roles("api.read")) },
		"client": func(_ *account.User, c *account.Client) {
			require.NoError(t, s.DB.DeleteClient(t.Context(), c.ID, s.Now()))
			s.AddClient("photos", asksConsent)
		},
	} {
		user, client := s.AddUser(name, webtest.Roles("other")), s.AddClient("photos", asksConsent)
		b := s.SignedIn(name)
		page := b.Get(authorize)
		change(user, client)
		again := b.Submit(page, decide, "allow", "Allow")
		assert.Contains(t, again.Body, "look once more", name)
		assert.NotEmpty(t, b.Submit(again, decide, "allow", "Allow").Returned().Get("code"), name)

		client, err := s.DB.ClientByClientID(t.Context(), "photos")
		require.NoError(t, err)
		require.NoError(t, s.DB.DeleteClient(t.Context(), client.ID, s.Now()))
	}
}

func TestAConsentPageIsAnsweredByItsOwnSessionOnce(t *testing.T) {
	s := start(t, nil)
	anna, photos := s.AddUser("anna"), s.AddClient("photos", asksConsent)
	s.AddUser("ben")
	hers, his := s.SignedIn("anna"), s.SignedIn("ben")
	page := hers.Get(authorize)

	csrf := his.Get("/").Form("/logout").Get("_csrf")
	assert.Contains(t, his.Submit(page, decide, "allow", "Allow", "_csrf", csrf).Body, "look once more")
	assert.NotEmpty(t, hers.Submit(page, decide, "allow", "Allow").Returned().Get("code"))
	require.NoError(t, s.SignIn.EndApp(t.Context(), anna.ID, photos.ID))
	assert.Contains(t, hers.Submit(page, decide, "allow", "Allow").Body, "look once more")
}

func TestADeviceGetsNoMoreThanItsPageShowed(t *testing.T) {
	s := start(t, nil)
	anna := s.AddUser("anna")
	s.AddClient("tv", webtest.Public)
	device := s.Browser().Post(oauth.DevicePath, webtest.Values("client_id", "tv", "scope", "api.read api.write")).JSON()
	b := s.SignedIn("anna")
	page := b.Get(device["verification_uri_complete"].(string))
	s.EditUser(anna.ID, webtest.Roles("api.read", "api.write"))

	again := b.Submit(page, "/device", "allow", "Allow")
	assert.Contains(t, again.Body, "look once more")
	assert.Contains(t, again.Body, "api.write")
	assert.Contains(t, b.Submit(again, "/device", "allow", "Allow").Body, "is signed in")
}

func TestABookmarkedRequestOfTheFirstReleaseStillLeadsToItsApp(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	s.AddClient("photos")
	id, err := s.Box.SealNote("transaction", map[string]any{"Began": s.Now().UnixMilli(), "Params": map[string]string{
		"client_id": "photos", "response_type": "code", "redirect_uri": webtest.RedirectURI,
	}})
	require.NoError(t, err)
	assert.NotEmpty(t, s.SignedIn("anna").Get(oauth.ResumePath(id)).Returned().Get("code"))
	s.Advance(401 * day)
	assert.Contains(t, s.SignedIn("anna").Get(oauth.ResumePath(id)).Body, "too old")
}

func TestABookmarkedSignInToASiteOfAnEarlierReleaseKeepsItsPath(t *testing.T) {
	s := start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", func(c *account.Client) { c.ProtectedSite = "https://notes.example" })
	id, err := s.Box.SealNote("transaction", map[string]any{
		"Began": s.Now().UnixMilli(), "Params": map[string]string{"client_id": "notes"},
		"Site": map[string]any{"Origin": "https://notes.example", "URI": []byte("/recipes"), "Mark": []byte("nonce")},
	})
	require.NoError(t, err)
	var ticket struct{ S oauth.SiteSignIn }
	require.NoError(t, s.Box.OpenNote("site ticket", s.SignedIn("anna").Get(oauth.ResumePath(id)).Returned().Get("ticket"), &ticket))
	assert.Equal(t, "/recipes", ticket.S.URI)
}

func TestOnlyTheNewestSetUpLinkWorks(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		b, earlier := s.Browser(), setupLink(s)
		page := b.Get(earlier)
		newest := setupLink(s)
		assert.Equal(t, http.StatusGone, choosePassword(b, page, "/setup", newPassword, "name", "Eve", "username", "eve").Status)
		assert.Equal(t, http.StatusOK, b.Get(newest).Status)
	})
}

func TestEachOfSeveralClicksOnAllowLeadsToTheApp(t *testing.T) {
	onBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		s.AddUser("anna")
		s.AddClient("photos", asksConsent)
		b := s.SignedIn("anna")
		page := b.Get(authorize)
		assert.Equal(t, map[int]int{http.StatusSeeOther: 8}, atOnce(8, func(int) func() *webtest.Answer {
			return func() *webtest.Answer { return b.Submit(page, "/dialog/authorize/decision") }
		}))
	})
}

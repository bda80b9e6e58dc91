package oauthapi_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestATokenForASiteIsActiveOnlyForItsHolderAndThatSite(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		holder, notes, wiki := h.app("sensor"), h.app("notes", protecting(notesSite)), h.app("wiki", protecting(wikiSite))
		for _, token := range []*oauth2.Token{
			h.tokens(holder.grant(oauth.GrantClient, "resource", notesSite)), h.tokens(holder.withPassword("resource", notesSite)),
		} {
			for caller, active := range map[*app]bool{holder: true, notes: true, wiki: false, h.api: false} {
				assert.Equal(t, active, h.ok(caller.post(oauth.IntrospectPath, "token", token.AccessToken))["active"], caller.ClientID)
				older := caller.post(oauth.IntrospectPath, "access_token", token.AccessToken)
				assert.Equal(t, active, older.Status == http.StatusOK, caller.ClientID)
			}
		}
	})
}

func TestAUsersTokenThatNamesASiteIsForThatSiteAloneInEveryGrant(t *testing.T) {
	h := newHome(t)
	notes := h.app("notes", protecting(notesSite))
	h.app("wiki", protecting(wikiSite, "api.read"))
	forWiki := []string{"scope", "api.read", "resource", wikiSite}
	device := func(atStart, atPoll []string) *oauth2.Token {
		started := h.ok(notes.post(oauth.DevicePath, atStart...))
		h.answerDevice(&oauth2.DeviceAuthResponse{VerificationURIComplete: started["verification_uri_complete"].(string)}, "allow")
		return h.tokens(notes.grant(oauth.GrantDevice, append(atPoll, "device_code", started["device_code"].(string))...))
	}
	opens := func(site string, token *oauth2.Token) bool {
		return askSiteWith(h.Server, site, "Bearer "+token.AccessToken).Status == http.StatusOK
	}
	anywhere := notes.signIn("api.read")
	for name, token := range map[string]*oauth2.Token{
		"authorize": notes.finish(notes.open(forWiki...)),
		"code":      h.tokens(notes.redeem(notes.code(forWiki[:2]...), forWiki[2:]...)),
		"implicit":  {AccessToken: notes.open(append(forWiki, "response_type", "token")...).Returned().Get("access_token")},
		"password":  h.tokens(notes.withPassword(forWiki...)),
		"device":    device(forWiki, nil),
		"poll":      device(forWiki[:2], forWiki[2:]),
		"refresh":   {AccessToken: h.tokens(notes.refresh(anywhere, forWiki[2:]...)).AccessToken},
	} {
		assert.Equal(t, []bool{true, false}, []bool{opens(wikiSite, token), opens(notesSite, token)}, name)
		if token.RefreshToken != "" {
			assert.False(t, opens(notesSite, h.tokens(notes.refresh(token))), name)
			h.refused(notes.refresh(token, "resource", notesSite), 400, "invalid_target", "another protected site")
		}
	}
	assert.True(t, opens(notesSite, h.tokens(notes.refresh(anywhere))))
	assert.True(t, opens(notesSite, notes.finish(notes.open("resource", "https://mcp.example/tools"))))
	h.sentBack(h.phone().Get(notes.link("resource", wikiSite)+"&resource="+notesSite), "invalid_target")
}

func TestASiteLearnsNoMoreOfAUserThanTheTokensScopeCovers(t *testing.T) {
	h := newHome(t)
	notes := h.app("notes", protecting(notesSite))
	for scope, want := range map[string][]string{
		"auth.none": {"anna", "", "", ""},
		"profile":   {"anna", "Name of anna", "", ""},
		"email":     {"anna", "", "anna@home.invalid", ""},
	} {
		assert.Equal(t, want, siteIdentityOf(askSiteWith(h.Server, notesSite, "Bearer "+notes.signIn(scope).AccessToken)))
	}
}

func TestAnAppThatAnyProgramCanPassForAsksEachTimeUnlessTrusted(t *testing.T) {
	h := newHome(t)
	challenge := []string{"code_challenge_method", "S256", "code_challenge", oauth2.S256ChallengeFromVerifier("any")}
	for name, c := range map[string]struct {
		uri, responseType string
		public, asksAgain bool
	}{
		"loopback":  {"http://127.0.0.1/done", "code", true, true},
		"localhost": {"http://localhost:8080/done", "code", true, true},
		"scheme":    {"com.example.photos:/done", "code", true, true},
		"implicit":  {"http://[::1]/done", "token", false, true},
		"secret":    {"http://127.0.0.1/done", "code", false, false},
		"https":     {webtest.RedirectURI, "code", true, false},
	} {
		client := h.app(name, asksConsent, redirectsTo(c.uri), func(client *account.Client) { client.Public = c.public })
		request := append(challenge, "redirect_uri", c.uri, "response_type", c.responseType)
		silent := append([]string{"prompt", "none"}, request...)
		assert.Empty(t, h.phone().Submit(client.open(request...), consentAction, "allow", "Allow").Returned().Get("error"), name)

		assert.Equal(t, c.asksAgain, client.open(silent...).Returned().Get("error") == "consent_required", name)
		assert.Equal(t, c.asksAgain, client.open(request...).Status == http.StatusOK, name)
		h.EditClient(client.ID, func(c *account.Client) { c.TrustedClient = true })
		assert.Empty(t, client.open(silent...).Returned().Get("error"), name)
	}
}

func TestWhatAnEditTakesAwayIsGoneFromWhatWasIssuedBefore(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		h.EditUser(h.anna.ID, webtest.Roles("api.read", "api.write"))
		photos := h.app("photos")
		token, own, code := photos.signIn("api.read", "api.write"), photos.ownToken("api.read"), photos.code()
		device := photos.startDevice()

		h.EditUser(h.anna.ID, webtest.Roles("api.read"))
		assert.Equal(t, "api.read", h.introspect(token.AccessToken)["scope"])
		h.EditClient(photos.ID, redirectsTo("https://moved.example/callback"))
		h.refused(photos.redeem(code), 400, "invalid_grant", "no longer registered")
		h.EditClient(photos.ID, allowed(account.ScopeAuthToken))
		h.EditClient(photos.ID, allowed(account.ScopeAuthToken, account.ScopeAuthClient))
		assert.False(t, h.active(own.AccessToken))

		h.EditClient(photos.ID, func(c *account.Client) { c.AllowDeviceGrant = false })
		assert.Equal(t, http.StatusBadRequest, h.phone().Get(device.VerificationURIComplete).Status)
		h.refused(photos.poll(device), 400, "unauthorized_client", "allowDeviceGrant")
		h.refused(photos.post(oauth.DevicePath), 400, "unauthorized_client", "allowDeviceGrant")
		assert.Contains(t, h.refusals(), activity.DeviceGrantOff)
	})
}

func TestASitesCookieEndsWhenTheSiteMovesOrItsUserLosesTheRole(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		notes := h.app("notes", protecting(notesSite, "api.read"))
		guest := newSiteGuest(h.Server, notesSite, h.phone()).enter()
		h.EditClient(notes.ID, protecting(wikiSite, "api.read"))
		h.EditClient(notes.ID, protecting(notesSite, "api.read"))
		assertKeptFromSite(t, http.StatusUnauthorized, guest.ask("/"))

		guest.enter()
		h.EditUser(h.anna.ID, webtest.Roles("other"))
		assertKeptFromSite(t, http.StatusForbidden, guest.ask("/"))
		h.EditUser(h.anna.ID, webtest.Roles("api.read"))
		assertKeptFromSite(t, http.StatusUnauthorized, guest.ask("/"))
		guest.enter()
	})
}

func TestNoPartOfASecretThatIsSentAsAClientIDIsLogged(t *testing.T) {
	h := newHome(t)
	h.app("photos", func(c *account.Client) { c.SealedSecret = h.Box.SealClientSecret(c.ID, "tulip-4-garden") })
	for _, sent := range []string{"tulip-4-garden", "tulip-4-gardne", "photos:tulip-4-garden", "ulip-4-garde"} {
		h.Browser().Post(oauth.TokenPath, webtest.Values("client_id", sent, "grant_type", oauth.GrantClient))
		h.Browser().Get(oauth.AuthorizePath + "?client_id=" + sent)
	}
	assert.JSONEq(t, `{"sent":"the secret of photos"}`, h.Events(activity.KindRefusal)[0].Detail)
	assert.NotContains(t, h.refusals()[activity.UnknownClient], "lip-4")
}

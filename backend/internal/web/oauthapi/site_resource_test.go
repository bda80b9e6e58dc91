package oauthapi_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
)

// blockedAtNotes returns a client that Anna may use, and a protected site that she may not.
func (h *home) blockedAtNotes() (script, notes *app) {
	script, notes = h.app("script"), h.app("notes", protecting(notesSite, "api.read"))
	notes.set(account.AppSettings{Allowed: new(false)})
	return script, notes
}

func (h *home) assertRefusedOnlyAt(site *app) {
	h.T.Helper()
	events := h.Events(activity.KindRefusal)
	require.NotEmpty(h.T, events)
	for _, event := range events {
		assert.Equal(h.T, []string{string(account.DeniedBlocked), site.Name}, []string{event.What, event.ClientName})
	}
}

func TestAUserWhomTheNamedSiteKeepsOutIsDeniedBeforeAnyCodeOrToken(t *testing.T) {
	h := newHome(t)
	script, notes := h.blockedAtNotes()
	for _, responseType := range []string{"code", "token"} {
		answer := script.open("resource", notesSite, "response_type", responseType)
		assert.Contains(t, answer.Returned().Get("error_description"), "protected site")
		h.sentBack(answer, "access_denied")
	}
	h.assertRefusedOnlyAt(notes)
}

func TestADeviceForASiteThatKeepsTheUserOutWaitsUntilTheSiteIsGivenToThem(t *testing.T) {
	h := newHome(t)
	tv, notes := h.blockedAtNotes()
	started := h.ok(tv.post(oauth.DevicePath, "resource", notesSite))
	device := &oauth2.DeviceAuthResponse{
		DeviceCode: started["device_code"].(string), VerificationURIComplete: started["verification_uri_complete"].(string),
	}
	page := h.phone().Get(device.VerificationURIComplete)
	require.Equal(t, http.StatusForbidden, page.Status)
	assert.Equal(t, notes.ID, page.Form("/account/apps/ask").Get("id"))
	h.assertRefusedOnlyAt(notes)

	notes.set(account.AppSettings{})
	h.answerDevice(device, "allow")
	h.ok(tv.poll(device))
}

func TestATokenRequestThatASiteRefusesIsLoggedAtThatSite(t *testing.T) {
	h := newHome(t)
	script, notes := h.blockedAtNotes()
	h.refused(script.withPassword("resource", notesSite), 400, "invalid_grant", "protected site")
	h.refused(script.redeem(script.code(), "resource", notesSite), 400, "invalid_grant", "protected site")
	h.assertRefusedOnlyAt(notes)
}

func TestARefreshForASiteThatKeepsTheUserOutBlamesTheTargetAndNotTheToken(t *testing.T) {
	h := newHome(t)
	script, notes := h.blockedAtNotes()
	token := script.signIn("api.read")
	h.refused(script.refresh(token, "resource", notesSite), 400, "invalid_target", "protected site")
	h.ok(script.refresh(token))
	h.assertRefusedOnlyAt(notes)
}

func TestTheEndOfAUsersHoursAtASiteEndsTheTokensThatOthersHoldForIt(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		script, notes := h.app("script"), h.app("notes", protecting(notesSite, "api.read"))
		forSite := h.tokens(script.withPassword("scope", "api.read", "resource", notesSite))
		other := h.tokens(script.withPassword("scope", "api.read"))
		ask := func(token *oauth2.Token) int {
			return askSiteWith(h.Server, notesSite, "Bearer "+token.AccessToken).Status
		}
		require.Equal(t, http.StatusOK, ask(forSite))

		notes.set(account.AppSettings{Hours: h.Now().AddDate(0, 0, 3).Format("Mon") + " 10:00-11:00"})
		notes.set(account.AppSettings{})
		assert.Equal(t, http.StatusUnauthorized, ask(forSite))
		assert.True(t, h.active(other.AccessToken))
		assert.Equal(t, http.StatusOK, ask(h.tokens(script.refresh(forSite))))
	})
}

func TestTheConsentAndDevicePagesNameTheSiteThatTheTokenWillOpen(t *testing.T) {
	h := newHome(t)
	script := h.app("script", asksConsent)
	h.app("notes", protecting(notesSite, "api.read"))
	const wish = "Use Name of notes as you"
	without, with := script.open(), script.open("resource", notesSite)
	assert.NotContains(t, without.Body, wish)
	assert.Contains(t, with.Body, wish)

	request, _, _ := strings.Cut(with.Form(consentAction).Get("transaction_id"), ".")
	_, shown, _ := strings.Cut(without.Form(consentAction).Get("transaction_id"), ".")
	again := h.phone().Submit(without, consentAction, "transaction_id", request+"."+shown)
	assert.Contains(t, again.Body, "look once more", "Allow grants no site that its page did not show")
	script.codeOf(h.phone().Submit(again, consentAction))

	started := h.ok(script.post(oauth.DevicePath, "resource", notesSite))
	page := h.phone().Get(started["verification_uri_complete"].(string))
	assert.Contains(t, page.Body, wish)
	assert.Equal(t, http.StatusOK, h.phone().Submit(page, "/device", "allow", "Allow").Status)
	h.ok(script.poll(&oauth2.DeviceAuthResponse{DeviceCode: started["device_code"].(string)}))
}

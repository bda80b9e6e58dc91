package oauthapi_test

import (
	"net/http"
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

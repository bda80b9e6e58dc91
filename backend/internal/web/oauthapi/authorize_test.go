package oauthapi_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestConsentIsRememberedUntilWithdrawnOrTheAppAsksForMore(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		photos := h.app("photos", asksConsent)
		allow := func(scope string) {
			h.sentBack(photos.open("scope", scope, "prompt", "none"), "consent_required")
			page := photos.open("scope", scope)
			assert.Contains(t, page.Body, "Name of photos")
			photos.finish(h.phone().Submit(page, consentAction))
		}
		allow("openid profile")
		photos.code("scope", "openid")
		photos.code("scope", "profile foo api.write") // the rest would be dropped anyway
		allow("email")
		photos.code("scope", "openid profile email", "prompt", "none")

		h.AddUser("ben")
		h.sentBack(h.SignedIn("ben").Get(photos.link("prompt", "none")), "consent_required")
		require.NoError(t, h.DB.EndApp(t.Context(), h.anna.ID, photos.ID, h.Now()))
		allow("")
	})
}

func TestTheConsentPageSaysWhenAnAddressIsAStandIn(t *testing.T) {
	h := newHome(t)
	h.AddUser("Ben@mail.example")
	photos := h.app("photos", asksConsent)
	assert.Contains(t, photos.open("scope", "email").Body, "stand-in email address for you (anna@home.invalid)")
	assert.Contains(t, h.SignedIn("Ben@mail.example").Get(photos.link("scope", "email")).Body, "your email address (ben@mail.example)")
}

func TestDenyGoesBackToTheAppAndIsNotRemembered(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", asksConsent)
	h.sentBack(h.phone().Submit(photos.open(), consentAction, "cancel", "Deny"), "access_denied")
	photos.finish(h.phone().Submit(photos.open(), consentAction))
}

func TestConsentCountsOnlyFromOurOwnPageInThatBrowser(t *testing.T) {
	h := newHome(t)
	h.AddUser("ben")
	photos := h.app("photos", asksConsent)
	page := photos.open()
	for _, answer := range []*webtest.Answer{
		h.phone().Submit(page, consentAction, "_csrf", ""),
		h.phone().Post(consentAction, page.Form(consentAction), "Origin", "https://app.example"),
		h.SignedIn("ben").Submit(page, consentAction),
	} {
		assert.Equal(t, http.StatusForbidden, answer.Status)
	}
	h.shown(h.phone().Submit(page, consentAction, "transaction_id", ""), "transaction_id")
	h.shown(h.phone().Submit(page, consentAction, "transaction_id", page.Form(consentAction).Get("transaction_id")[4:]), "transaction_id")
	h.sentBack(photos.open("prompt", "none", "allow", "Allow"), "consent_required")
}

func TestTheConsentFormCannotChangeItsRequest(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", asksConsent)
	h.app("other")
	token := photos.finish(h.phone().Submit(photos.open(), consentAction, "scope", "api.read", "client_id", "other"))
	assert.Equal(t, "openid", token.Extra("scope"))
}

func TestTwoTabsBothFinishEachWithItsOwnRequest(t *testing.T) {
	h := newHome(t)
	photos, notes, b := h.app("photos", asksConsent), h.app("notes", asksConsent), h.Browser()
	tabA, tabB := b.Get(photos.link("state", "A")), b.Get(notes.link("state", "B"))
	tabA, tabB = b.SignIn(tabA, "anna", webtest.Password), b.SignIn(tabB, "anna", webtest.Password)
	tabA, tabB = b.Submit(tabA, consentAction), b.Submit(tabB, consentAction)
	assert.Equal(t, []string{"A", "B"}, []string{tabA.Returned().Get("state"), tabB.Returned().Get("state")})
	photos.finish(tabA)
	notes.finish(tabB)
}

func TestADoubleClickOnAllowAndBackAfterItAllReachTheApp(t *testing.T) {
	h := newHome(t)
	photos, b := h.app("photos", asksConsent), h.Browser()
	login := b.Get(photos.link())
	consent := b.SignIn(login, "anna", webtest.Password)
	first, second := b.Submit(consent, consentAction), b.Submit(consent, consentAction)
	assert.Equal(t, http.StatusSeeOther, first.Status, "so that the form is not posted on to the app")
	for _, answer := range []*webtest.Answer{first, second, b.Get(consent.URL.String()), b.Get(login.URL.String())} {
		assert.True(t, h.active(photos.finish(answer).AccessToken))
	}
}

func TestALoginFormPostedWithoutItsCookieGetsAFreshFormForTheSameRequest(t *testing.T) {
	h := newHome(t)
	photos, b := h.app("photos"), h.Browser()
	fresh := b.SignIn(h.Browser().Get(photos.link()), "anna", webtest.Password)
	assert.Empty(t, fresh.Header.Get("Location"))
	assert.Equal(t, "xyz", b.SignIn(fresh, "anna", webtest.Password).Returned().Get("state"))
}

func TestAConsentPageThatOutlastsItsSessionLeadsThroughSignInAndAsksAgain(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", asksConsent)
	page := photos.open()
	h.Advance(2 * time.Hour)
	again := h.phone().SignIn(h.phone().Submit(page, consentAction), "anna", webtest.Password)
	photos.finish(h.phone().Submit(again, consentAction))
}

func TestTheSignInPagesLetPopUpsAndRedirectsToTheAppWorkButNoFraming(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", asksConsent)
	for _, page := range []*webtest.Answer{h.Browser().Get(photos.link()), photos.open(), h.app("notes").open("response_mode", "form_post")} {
		require.Equal(t, http.StatusOK, page.Status)
		assert.NotContains(t, page.Header.Get("Content-Security-Policy"), "form-action")
		assert.Contains(t, page.Header.Get("Content-Security-Policy"), "frame-ancestors 'none'")
		assert.Empty(t, page.Header.Get("Cross-Origin-Opener-Policy"))
	}
}

func TestCookiesAreSecureOnlyWhenTheIssuerIsHTTPS(t *testing.T) {
	t.Parallel()
	for issuer, secure := range map[string]bool{"http://localhost:3500": false, "https://auth.example": true} {
		t.Run(issuer, func(t *testing.T) {
			h := newHome(t, "SITE_AUTH_URL", issuer)
			cookie, err := http.ParseSetCookie(h.Browser().Get(h.app("photos").link()).Header.Get("Set-Cookie"))
			require.NoError(t, err)
			assert.Equal(t, secure, cookie.Secure)
		})
	}
}

func TestOtherAppsCookiesDoNotGetInTheWay(t *testing.T) {
	h := newHome(t)
	photos, b := h.app("photos"), h.Browser()
	b.Header.Set("Cookie", `prefs={"a": "b;c"}; nameless; big=`+strings.Repeat("x", 31<<10))
	assert.Equal(t, "xyz", b.SignIn(b.Get(photos.link()), "anna", webtest.Password).Returned().Get("state"))
}

func TestPromptConsentAsksEvenForATrustedClient(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for range 2 {
		photos.finish(h.phone().Submit(photos.open("prompt", "consent"), consentAction))
	}
	consent := h.phone().SignIn(h.later(photos, "prompt", "login consent"), "anna", webtest.Password)
	photos.finish(h.phone().Submit(consent, consentAction))
}

// later opens an authorization request on Anna's phone two minutes after she signed in.
func (h *home) later(a *app, pairs ...string) *webtest.Answer {
	h.phone()
	h.Advance(2 * time.Minute)
	return a.open(pairs...)
}

func TestPromptSelectAccountOffersASwitchWithoutAskingForAPassword(t *testing.T) {
	h := newHome(t)
	photos, b := h.app("photos"), h.Browser()
	page := photos.open("prompt", "select_account")
	assert.Contains(t, page.Body, "again=1")
	photos.finish(h.phone().Submit(page, consentAction))

	login := b.Get(photos.link("prompt", "select_account"))
	h.Advance(time.Second)
	photos.finish(b.SignIn(login, "anna", webtest.Password)) // who has just chosen is not asked again
}

func TestADemandForAFreshSignInCannotBeSkippedAndDoesNotLoop(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	csrf := photos.open("prompt", "consent").Form(consentAction).Get("_csrf")
	for _, demand := range [][]string{{"prompt", "login"}, {"max_age", "0"}, {"max_age", "60"}} {
		login := h.later(photos, demand...)
		resume, err := url.Parse(login.URL.Query().Get("next"))
		require.NoError(t, err)
		assert.Equal(t, "/login", h.phone().Get(resume.String()).URL.Path)
		skipped := h.phone().Post(consentAction, webtest.Values("_csrf", csrf, "transaction_id", resume.Query().Get("transaction_id")))
		assert.Equal(t, "/login", skipped.URL.Path)
		photos.finish(h.phone().SignIn(login, "anna", webtest.Password))
	}
	h.sentBack(h.later(photos, "max_age", "60", "prompt", "none"), "login_required")
	photos.code("max_age", "9223372036854775807")
}

func TestPromptNoneStandsAloneAndAnUnknownPromptIsIgnored(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	h.sentBack(photos.open("prompt", "none login"), "invalid_request")
	photos.code("prompt", "auto")
}

func TestAnIDTokenHintAdmitsOnlyTheUserThatItNames(t *testing.T) {
	h := newHome(t)
	h.AddUser("ben")
	photos := h.app("photos")
	hint := idTokenOf(photos.signIn("openid"))
	h.Advance(2 * time.Hour) // it has expired, and still counts
	ben := h.SignedIn("ben")
	h.sentBack(ben.Get(photos.link("id_token_hint", hint, "prompt", "none")), "login_required")

	login := ben.Get(photos.link("id_token_hint", hint))
	h.Advance(time.Second)
	h.sentBack(ben.SignIn(login, "ben", webtest.Password), "login_required")
	assert.Equal(t, h.anna.ID, photos.identity(photos.finish(ben.SignIn(login, "anna", webtest.Password)))["sub"])
}

func TestAHintThatIsNotThisClientsIDTokenIsRefused(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	own, others := strings.Split(idTokenOf(photos.signIn("openid")), "."), idTokenOf(h.app("other").signIn("openid"))
	for _, hint := range []string{"nonsense", others, unsignedJWT("JWT", own[1]), own[0] + "." + own[1] + "." + strings.Split(others, ".")[2]} {
		h.sentBack(photos.open("id_token_hint", hint), "invalid_request")
	}
}

func TestAnAppsOwnTransactionIDParameterIsIgnored(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	assert.Equal(t, "xyz", photos.open("transaction_id", "order-7").Returned().Get("state"))
}

func TestARequestPostedFromAnotherSiteFindsTheSessionByAGet(t *testing.T) {
	h := newHome(t)
	photos, cookieless := h.app("photos"), h.Browser()
	cookieless.Client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	posted := cookieless.Post(oauth.AuthorizePath, photos.request("prompt", "none"), "Sec-Fetch-Site", "cross-site")
	require.Equal(t, http.StatusSeeOther, posted.Status)
	photos.finish(h.phone().Get(posted.Header.Get("Location")))
}

func TestAnOldAddressOfASignInDoesNotSkipTheDemandForOne(t *testing.T) {
	h := newHome(t)
	photos, phone := h.app("photos"), h.Browser()
	login := phone.Get(photos.link("prompt", "login"))
	h.Advance(time.Second)
	photos.codeOf(phone.SignIn(login, "anna", webtest.Password))
	h.Advance(30 * time.Minute)
	assert.Equal(t, "/login", phone.Get(login.URL.Query().Get("next")).URL.Path)
}

package oauthapi_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

const pastGrace = 15 * time.Second

func TestAConfidentialClientKeepsItsFirstRefreshToken(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	first := photos.signIn()
	for range 3 {
		h.Advance(2 * time.Hour)
		next := h.tokens(photos.refresh(first))
		assert.Equal(t, first.RefreshToken, next.RefreshToken)
		assert.True(t, h.active(next.AccessToken))
	}
}

func TestAPublicClientsRefreshTokenRotatesAndItsReuseRevokesTheChain(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		mobile := h.app("mobile", webtest.Public)
		first, elsewhere := mobile.signIn(), mobile.signIn()
		second := h.tokens(mobile.refresh(first))
		assert.NotEqual(t, first.RefreshToken, second.RefreshToken)
		h.Advance(pastGrace)
		third := h.tokens(mobile.refresh(second))

		h.refused(mobile.refresh(first), 400, "invalid_grant", "replaced before")
		h.refused(mobile.refresh(third), 400, "invalid_grant", "revoked")
		assert.False(t, h.active(third.AccessToken))
		assert.Contains(t, h.refusals(), activity.RefreshReused)
		h.ok(mobile.refresh(elsewhere))
	})
}

func TestOneRotatingTokenSentFiveTimesAtOnceLetsAllGoOnInOneChain(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		mobile := h.app("mobile", webtest.Public)
		answers := h.atOnce(5, oauth.TokenPath,
			webtest.Values("client_id", "mobile", "grant_type", oauth.GrantRefresh, "refresh_token", mobile.signIn().RefreshToken))
		require.Len(t, answers[http.StatusOK], 5, answers)
		for _, answer := range answers[http.StatusOK] {
			h.Advance(pastGrace)
			assert.True(t, h.active(answer["access_token"].(string)))
			h.ok(mobile.refresh(&oauth2.Token{RefreshToken: answer["refresh_token"].(string)}))
			live, err := h.DB.ActiveCounts(t.Context(), h.anna.ID, "", h.Now())
			require.NoError(t, err)
			assert.EqualValues(t, 1, live.RefreshTokens)
		}
	})
}

func TestAStragglerWithinTheGraceJoinsTheChainWhereItNowIs(t *testing.T) {
	h := newHome(t)
	mobile := h.app("mobile", webtest.Public)
	first := mobile.signIn()
	third := h.tokens(mobile.refresh(h.tokens(mobile.refresh(first))))
	assert.Equal(t, third.RefreshToken, h.tokens(mobile.refresh(first)).RefreshToken)
}

func TestARetryAfterALostAnswerReplacesTheUnusedSuccessor(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		mobile := h.app("mobile", webtest.Public)
		latest, lost := mobile.signIn(), &oauth2.Token{}
		for range 3 {
			lost = h.tokens(mobile.refresh(latest))
			h.Advance(time.Minute)
			latest = h.tokens(mobile.refresh(latest))
			assert.NotEqual(t, lost.RefreshToken, latest.RefreshToken)
		}
		h.refused(mobile.refresh(lost), 400, "invalid_grant", "replaced before")
		h.refused(mobile.refresh(latest), 400, "invalid_grant", "revoked")
		assert.False(t, h.active(latest.AccessToken))
	})
}

func TestAThiefWhoRefreshesAtTheSameMomentIsStillFoundOut(t *testing.T) {
	h := newHome(t)
	mobile := h.app("mobile", webtest.Public)
	first := mobile.signIn()
	hers, thiefs := h.tokens(mobile.refresh(first)), h.tokens(mobile.refresh(first))
	h.Advance(time.Hour)
	hers = h.tokens(mobile.refresh(hers))
	h.Advance(time.Minute)
	thiefs = h.tokens(mobile.refresh(thiefs))
	h.refused(mobile.refresh(hers), 400, "invalid_grant", "replaced before")
	h.refused(mobile.refresh(thiefs), 400, "invalid_grant", "revoked")
}

func TestUseWithinTheGraceDoesNotProlongIt(t *testing.T) {
	h := newHome(t)
	mobile := h.app("mobile", webtest.Public)
	first := mobile.signIn()
	h.ok(mobile.refresh(h.tokens(mobile.refresh(first))))
	var last *webtest.Answer
	for range pastGrace / (3 * time.Second) {
		h.Advance(3 * time.Second)
		last = mobile.refresh(first)
	}
	h.refused(last, 400, "invalid_grant", "revoked")
}

func TestRotationDoesNotLengthenAChainsLife(t *testing.T) {
	h := newHome(t)
	mobile := h.app("mobile", webtest.Public)
	first := mobile.signIn()
	h.Advance(29 * 24 * time.Hour)
	second := h.tokens(mobile.refresh(first))
	h.Advance(24 * time.Hour)
	h.refused(mobile.refresh(second), 400, "invalid_grant", "expired")
}

func TestAnotherClientCanNeitherUseNorSpoilARefreshToken(t *testing.T) {
	h := newHome(t)
	mobile := h.app("mobile", webtest.Public)
	token := mobile.signIn()
	h.refused(h.app("other", webtest.Public).refresh(token), 400, "invalid_grant", "another client")
	h.Advance(pastGrace)
	h.ok(mobile.refresh(token))
}

func TestARefreshMayAskForLessButNeverForMore(t *testing.T) {
	h := newHome(t)
	h.EditUser(h.anna.ID, webtest.Roles("api.read", "api.write"))
	mobile := h.app("mobile", webtest.Public)
	token := mobile.signIn("openid", "api.read")
	for _, more := range []string{"api.write", "api.read profile", "api.read unheard.of"} {
		h.refused(mobile.refresh(token, "scope", more), 400, "invalid_scope", "more than")
	}
	h.Advance(pastGrace)
	narrow := h.tokens(mobile.refresh(token, "scope", "api.read"))
	assert.Equal(t, "api.read", h.introspect(narrow.AccessToken)["scope"])
	assert.Equal(t, "openid api.read", h.ok(mobile.refresh(narrow))["scope"], "the refresh token keeps the whole grant")
}

func TestARefreshMayRepeatTheFirstRequestsScopeAndGainsNothingByIt(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		const configured = "openid foo api.read api.write"
		photos := h.app("photos")
		device := photos.startDevice(configured)
		h.answerDevice(device, "allow")
		tokens := []*oauth2.Token{photos.signIn(configured), h.tokens(photos.withPassword("scope", configured)), h.tokens(photos.poll(device))}

		h.EditUser(h.anna.ID, webtest.Roles("api.read", "api.write"))
		for _, token := range tokens {
			assert.Equal(t, "openid api.read", h.ok(photos.refresh(token, "scope", configured))["scope"])
			h.refused(photos.refresh(token, "scope", "api.write"), 400, "invalid_scope", "more than")
		}
	})
}

func TestARefreshDropsWhatTheUserOrTheClientHasLost(t *testing.T) {
	h := newHome(t)
	h.EditUser(h.anna.ID, webtest.Roles("api.read", "api.write"))
	photos := h.app("photos")
	token := photos.signIn("api.read", "api.write")
	h.EditUser(h.anna.ID, webtest.Roles("api.read"))
	assert.Equal(t, "api.read", h.ok(photos.refresh(token))["scope"])
	h.EditClient(photos.ID, allowed("auth.token"))
	assert.Equal(t, "auth.none", h.ok(photos.refresh(token))["scope"])
	assert.Equal(t, "auth.none", h.ok(photos.refresh(token, "scope", "auth.none"))["scope"], "a client may repeat what it was told")
}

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

// The example of RFC 7636, appendix B.
const (
	sampleVerifier  = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk"
	sampleChallenge = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM"
)

func TestUsingACodeTwiceRevokesAllThatItGave(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		photos := h.app("photos")
		code, other := photos.code(), photos.signIn()
		first := h.tokens(photos.redeem(code))
		refreshed := h.tokens(photos.refresh(first))

		h.Advance(10 * time.Minute) // long after the code expired
		require.NoError(t, h.DB.Prune(t.Context(), h.Now()))
		h.refused(photos.redeem(code), 400, "invalid_grant", "used before")
		assert.False(t, h.active(first.AccessToken))
		assert.False(t, h.active(refreshed.AccessToken))
		h.refused(photos.refresh(first), 400, "invalid_grant", "revoked")
		assert.True(t, h.active(other.AccessToken), "another sign-in is left alone")
		assert.Contains(t, h.refusals(), activity.CodeReused)
	})
}

func TestOfFiftyCallersWithOneCodeOneWins(t *testing.T) {
	onBothDatabases(t, func(t *testing.T, h *home) {
		answers := h.atOnce(50, oauth.TokenPath, webtest.Values("client_id", "photos", "client_secret", webtest.Secret,
			"grant_type", oauth.GrantCode, "redirect_uri", webtest.RedirectURI, "code", h.app("photos").code("scope", "api.read")))
		require.Len(t, answers[http.StatusOK], 1)
		require.Len(t, answers[http.StatusBadRequest], 49)
		for _, answer := range answers[http.StatusBadRequest] {
			assert.Equal(t, "invalid_grant", answer["error"])
		}
		assert.False(t, h.active(answers[http.StatusOK][0]["access_token"].(string)), "the others were reuse")
	})
}

func TestACodeWorksOnlyWithItsClientURIAndVerifierAndNoFailureSpoilsIt(t *testing.T) {
	h := newHome(t)
	photos, other := h.app("photos", redirectsTo(webtest.RedirectURI, "https://app.example/other")), h.app("other")
	code := photos.code("code_challenge", sampleChallenge, "code_challenge_method", "S256")
	misuse := func() {
		h.refused(other.redeem(code, "code_verifier", sampleVerifier), 400, "invalid_grant", "another client")
		for _, uri := range []string{"", "https://app.example/other"} {
			h.refused(photos.redeem(code, "code_verifier", sampleVerifier, "redirect_uri", uri), 400, "invalid_grant", "redirect_uri")
		}
		for _, verifier := range []string{"", "short", sampleChallenge, oauth2.GenerateVerifier()} {
			h.refused(photos.redeem(code, "code_verifier", verifier), 400, "invalid_grant", "code_verifier")
		}
	}
	misuse()
	token := h.tokens(photos.redeem(code, "code_verifier", sampleVerifier))
	misuse()
	assert.True(t, h.active(token.AccessToken))
}

func TestAPKCEDowngradeIsRefused(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	h.refused(photos.redeem(photos.code(), "code_verifier", sampleVerifier), 400, "invalid_grant", "no code_challenge")
	for _, pkce := range [][2]string{{sampleVerifier, "plain"}, {sampleVerifier, ""}, {"", "S256"}, {"short", "S256"}, {sampleChallenge, "s256"}} {
		h.sentBack(photos.open("code_challenge", pkce[0], "code_challenge_method", pkce[1]), "invalid_request")
	}
}

func TestAPublicClientMustUsePKCEAndHasNoClientGrantOrIntrospection(t *testing.T) {
	h := newHome(t)
	mobile := h.app("mobile", webtest.Public)
	h.sentBack(mobile.open(), "invalid_request")
	assert.Contains(t, h.refusals(), activity.PKCERequired)

	token := mobile.signIn("openid")
	assert.Equal(t, h.anna.ID, mobile.identity(token)["sub"])
	h.refused(mobile.grant(oauth.GrantClient), 400, "unauthorized_client", "with a secret")
	h.refused(mobile.post(oauth.IntrospectPath, "token", token.AccessToken), 403, "unauthorized_client", "with a secret")
}

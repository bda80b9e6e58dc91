package oauthapi_test

// The cases of the OpenID Foundation's Back-Channel Logout OP test plan, each named for its class
// in the conformance suite. They are our own reading of those cases, not a run of the suite.

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

func TestBackChannelOPOIDCCBackchannelLogoutDiscoveryEndpointVerification(t *testing.T) {
	assert.Subset(t, secureMetadata(t), map[string]any{
		"backchannel_logout_supported": true, "backchannel_logout_session_supported": true,
		"end_session_endpoint": "https://auth.example/oauth/logout",
	})
}

// The suite also warns about an old version of TLS. The app here takes plain http, as many at home do.
func TestBackChannelOPOIDCCBackChannelRpInitiatedLogout(t *testing.T) {
	h := newHome(t)
	requests := make(chan *http.Request, 8)
	endpoint := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		assert.NoError(t, r.ParseForm())
		requests <- r
		w.Header().Set("Cache-Control", "no-store")
	}))
	defer endpoint.Close()
	rp := h.app("rp", returnsAfterLogout, func(c *account.Client) { c.BackchannelLogoutURI = endpoint.URL + "/logout" })

	v := rp.beginVisit()
	require.NotEmpty(t, v.claims["sid"])
	v.returnsWith(v.endSession(), webtest.Values("state", planState))
	h.SendLogouts()

	require.Len(t, requests, 1)
	request := <-requests
	token := request.PostForm.Get("logout_token")
	assert.Equal(t, "POST /logout", request.Method+" "+request.RequestURI)
	assert.Equal(t, formType, request.Header.Get("Content-Type"))
	assert.Equal(t, webtest.Values("logout_token", token), request.PostForm, "and no other parameter")

	// go-oidc checks the signature against the published keys, and iss, aud and exp.
	verified, err := h.provider.Verifier(&oidc.Config{ClientID: rp.ClientID, Now: h.Now}).Verify(t.Context(), token)
	require.NoError(t, err)
	var claims map[string]any
	require.NoError(t, verified.Claims(&claims))
	assert.Equal(t, v.claims["sub"], claims["sub"])
	assert.Equal(t, v.claims["sid"], claims["sid"])
	assert.GreaterOrEqual(t, claims["iat"], v.claims["iat"])
	assert.False(t, verified.IssuedAt.After(h.Now()), "iat is in the future")
	assert.NotEmpty(t, claims["jti"])
	const event = "http://schemas.openid.net/event/backchannel-logout"
	assert.Equal(t, map[string]any{event: map[string]any{}}, claims["events"])
	assert.NotContains(t, claims, "nonce", "though the sign-in had one")
}

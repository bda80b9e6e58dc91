package main

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/go-jose/go-jose/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

func (in *install) publishedKeys() (set jose.JSONWebKeySet) {
	require.NoError(in.t, json.Unmarshal([]byte(get(in.url()+"/oauth/jwks").body), &set))
	return set
}

func TestTwoReplicasThatStartTogetherActAsOneServer(t *testing.T) {
	t.Parallel()
	a := newInstall(t, "DATABASE_URL", storetest.PostgresURL(t), keySetting, "a shared key", "LIMITS_PASSWORD_RATE_LIMIT_COUNT", "4")
	a.env["SITE_AUTH_URL"] = a.url()
	b := newInstall(t)
	for name, value := range a.env {
		if name != "SERVER_PORT" {
			b.env[name] = value
		}
	}
	both := []*install{a, b}
	for _, server := range []*process{a.launch(), b.launch()} {
		server.await("msg=serving")
	}
	a.seed()
	assert.Len(t, a.publishedKeys().Keys, 2, "one for each algorithm")

	// Cookies ignore the port, so one browser can take each step to another replica.
	browser := a.site().Browser()
	form := browser.Get("/login").Form("/login")
	form.Set("username", "anna")
	form.Set("password", webtest.Password)
	browser.Post(b.url()+"/login", form)
	exchange := func(in *install, code string) answer {
		return in.post("/oauth/token", "grant_type", "authorization_code", "code", code, "redirect_uri", webtest.RedirectURI)
	}
	access, refresh := tokens(t, exchange(b, browser.Get(authorize).Returned().Get("code")))
	assert.True(t, a.active(access))
	tokens(t, a.refresh(refresh))
	require.Equal(t, http.StatusOK, b.post("/oauth/token/revoke", "token", access).status)
	assert.False(t, a.active(access))

	code := browser.Get(authorize).Returned().Get("code")
	assert.Equal(t, map[int]int{http.StatusOK: 1, http.StatusBadRequest: 19},
		together(20, func(i int) answer { return exchange(both[i%2], code) }))

	require.Equal(t, http.StatusOK, a.editor()("/keys", "{}").status)
	for i, signer := range both {
		token, _ := tokens(t, signer.clientGrant())
		signed, err := jose.ParseSignedCompact(token, []jose.SignatureAlgorithm{jose.ES256})
		require.NoError(t, err)
		published := both[1-i].publishedKeys()
		assert.Len(t, published.Keys, 4)
		_, err = signed.Verify(published)
		assert.NoError(t, err, "after a rotation, each publishes the key that the other signs with")
	}

	for i := range 4 {
		assert.Equal(t, http.StatusBadRequest, both[i%2].passwordGrant("anna", "wrong password").status)
	}
	for _, in := range both {
		assert.Equal(t, http.StatusTooManyRequests, in.passwordGrant("anna", "wrong password").status)
	}
}

func TestAReplicaWithoutTheSharedKeyIsRefusedAndGeneratesNone(t *testing.T) {
	t.Parallel()
	first := newInstall(t, "DATABASE_URL", storetest.PostgresURL(t)).seed()
	second := newInstall(t, "DATABASE_URL", first.env["DATABASE_URL"])
	assert.Contains(t, second.refused(), "give every replica the same one")
	assert.Empty(t, second.files())

	second.env[keySetting] = strings.TrimSpace(first.read("data/sealing.key"))
	second.serve()
	tokens(t, second.clientGrant())
}

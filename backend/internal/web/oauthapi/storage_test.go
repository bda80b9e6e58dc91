package oauthapi_test

import (
	"database/sql"
	"encoding/hex"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

func TestTheDatabaseHoldsOnlyHashesOfCodesAndTokens(t *testing.T) {
	h := newHome(t, "DATABASE_URL", storetest.MigratedURL(t, store.OpenPostgres))
	photos, other := h.app("photos"), h.app("other")
	token, device := photos.signIn("openid"), photos.startDevice()
	photos.poll(device)
	hashed := []string{
		token.AccessToken, token.RefreshToken, photos.code(), photos.ownToken("").AccessToken,
		device.DeviceCode, strings.ReplaceAll(device.UserCode, "-", ""),
	}
	for _, value := range hashed { // a refusal is logged, and its log must not keep them either
		h.refused(other.redeem(value), 400, "invalid_grant", "")
	}
	require.NoError(t, h.Log.Flush(t.Context()))

	db, err := sql.Open("postgres", h.Config.PostgresDSN)
	require.NoError(t, err)
	defer db.Close()
	var everything string
	require.NoError(t, db.QueryRow(`SET xmlbinary = hex; SELECT schema_to_xml('public', false, false, '')`).Scan(&everything))
	holds := func(value []byte) bool {
		return strings.Contains(everything, string(value)) || strings.Contains(everything, strings.ToUpper(hex.EncodeToString(value)))
	}
	for _, value := range hashed {
		assert.True(t, holds(secret.Hash(value)), "the hash of %s", value)
	}
	for _, value := range append(hashed, idTokenOf(token), device.UserCode, webtest.Secret, webtest.Password) {
		assert.False(t, holds([]byte(value)), value)
	}
}

func TestADatabaseOutageIsA503AndTheRetryWorks(t *testing.T) {
	cluster := storetest.NewCluster(t)
	h := newHome(t, "DATABASE_URL", cluster.URL())
	mobile, photos := h.app("mobile", webtest.Public), h.app("photos")
	token := mobile.signIn("openid")

	cluster.Stop()
	for _, answer := range []*webtest.Answer{
		mobile.refresh(token),
		photos.grant(oauth.GrantClient),
		h.userinfo(token.AccessToken),
		h.api.post(oauth.IntrospectPath, "token", token.AccessToken),
		h.api.postJSON(oauth.IntrospectPath, map[string]any{"access_token": token.AccessToken}),
		mobile.post(oauth.RevokePath, "token", token.RefreshToken),
	} {
		h.refused(answer, 503, "temporarily_unavailable", "database")
		assert.NotEmpty(t, answer.Header.Get("Retry-After"))
	}
	assert.Equal(t, 503, photos.open().Status)

	cluster.Start()
	assert.True(t, h.active(h.tokens(mobile.refresh(token)).AccessToken))
}

func TestAWriteThatFailsHalfwaySpendsNeitherCodeNorRefreshToken(t *testing.T) {
	h := newHome(t, "DATABASE_URL", storetest.MigratedURL(t, store.OpenPostgres))
	mobile, photos := h.app("mobile", webtest.Public), h.app("photos")
	token, code := mobile.signIn(), photos.code()
	db, err := sql.Open("postgres", h.Config.PostgresDSN)
	require.NoError(t, err)
	defer db.Close()

	_, err = db.Exec(`ALTER TABLE lk_access_tokens ADD CONSTRAINT broken CHECK (false) NOT VALID`)
	require.NoError(t, err)
	assert.GreaterOrEqual(t, mobile.refresh(token).Status, 500)
	assert.GreaterOrEqual(t, photos.redeem(code).Status, 500)
	assert.GreaterOrEqual(t, photos.grant(oauth.GrantClient).Status, 500, "no token is answered without its row")

	_, err = db.Exec(`ALTER TABLE lk_access_tokens DROP CONSTRAINT broken`)
	require.NoError(t, err)
	h.ok(photos.redeem(code))
	h.Advance(pastGrace)
	h.ok(mobile.refresh(token))
}

func TestAReplicaFinishesWhatAnotherBeganAndSeesItsRevocationsAtOnce(t *testing.T) {
	h := newHome(t, "DATABASE_URL", storetest.MigratedURL(t, store.OpenPostgres))
	replica := webtest.Start(t, webtest.Settings{"DATABASE_URL": h.Config.PostgresDSN, "SITE_AUTH_URL": h.URL})
	photos := h.app("photos", asksConsent)
	allowedThere := h.phone().Post(replica.URL+consentAction, photos.open().Form(consentAction))
	token := photos.finish(allowedThere)
	assert.True(t, h.active(token.AccessToken))

	h.ok(photos.post(replica.URL+oauth.RevokePath, "token", token.AccessToken))
	assert.False(t, h.active(token.AccessToken))
}

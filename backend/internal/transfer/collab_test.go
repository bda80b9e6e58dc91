package transfer_test

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/transfer"
)

const (
	keySetting = "OAUTH2_CLIENT_SECRET_AES_KEY"
	// These were made with collab-auth's libraries; testdata/collab_auth.sql says what they are.
	oldKey      = "old household key"
	knownSecret = "U2FsdGVkX1/Dg0d7qMX1bpYFRgY87KRzfUgg4H3UBl8="
	knownHash   = "$2a$10$lNRDgB9uYdH1SLq1WxVBmuJxI8XJrKJ6xSEUkRX37fdTqa.uxpDeu"
	// This was made with openssl enc -aes-256-cbc -md md5.
	underPublishedKey = "U2FsdGVkX1/7JvPAHcAoz/fmnySTOBnza+P9RB9T/Kq6KmXPNns99FDJfoXqSicLe5XhEOsjpBDMCNV5y5wozw=="
)

func collabAuth(t *testing.T, changes string) (url string) {
	t.Helper()
	script, err := os.ReadFile("testdata/collab_auth.sql")
	require.NoError(t, err)
	url = storetest.PostgresURL(t)
	execute(t, url, string(script)+changes)
	return url
}

func (h *home) importCollabAuth(url string) (*transfer.Summary, error) {
	records, err := transfer.ReadCollabAuth(h.t.Context(), h.cfg, url)
	if err != nil {
		return nil, err
	}
	return transfer.Importer{Config: h.cfg, DB: h.db, Box: h.box, Now: now}.Import(h.t.Context(), records)
}

func TestACollabAuthDatabaseCarriesOverWithNothingToReset(t *testing.T) {
	t.Parallel()
	url := collabAuth(t, "")
	for name, h := range map[string]*home{
		"into SQLite":            newHome(t, keySetting, oldKey),
		"into the same database": newHome(t, keySetting, oldKey, "DATABASE_URL", url),
	} {
		summary, err := h.importCollabAuth(url + "&default_transaction_read_only=on&timezone=Europe/Berlin")
		require.NoError(t, err, name)
		assert.Equal(t, []string{"Anna", "ben"}, summary.Users)
		assert.Equal(t, []string{"sensor", "web"}, summary.Clients)
		assert.Equal(t, []string{"Rows that are marked as deleted, and were left out: 3."}, summary.Notes)

		assert.Equal(t, &account.User{
			ID: firstID, Number: 0, Username: "Anna", Name: "Anna Berg", PasswordHash: knownHash, Role: []string{"user.admin", "api.read"},
			LastLogin: time.Date(2023, 7, 10, 6, 0, 0, 0, time.UTC),
			CreatedAt: time.Date(2021, 1, 10, 7, 0, 0, 0, time.UTC), UpdatedAt: time.Date(2022, 7, 10, 6, 0, 0, 0, time.UTC),
		}, h.user("anna"))
		assert.True(t, h.user("ben").LoginDisabled)
		assert.Equal(t, secondID, h.client("sensor").ID)
		assert.Equal(t, "garden-sensor+7", h.secretOf("sensor"))
		web := h.client("web")
		assert.Equal(t, []any{true, true, true, []string{"auth.token"}, []string{"https://a.example/x,y"}},
			[]any{web.TrustedClient, web.ClientDisabled, web.AllowOlderGrants, web.AllowedScope, web.AllowedRedirectURI})
		assert.True(t, web.OlderDialect)
		next, err := h.db.NextNumber(t.Context())
		require.NoError(t, err)
		assert.EqualValues(t, 10, next, "a deleted user's number is not handed out again")

		before := h.rows()
		summary, err = h.importCollabAuth(url)
		require.NoError(t, err)
		assert.Equal(t, []string{"Anna", "ben"}, summary.KeptUsers)
		assert.Equal(t, before, h.rows())
	}
}

func TestSecretsUnderThePublishedKeyAreResealedUnderAGeneratedOne(t *testing.T) {
	t.Parallel()
	url := collabAuth(t, `UPDATE authclients SET "clientSecret" = '`+underPublishedKey+`'`)
	published, err := secret.NewBox(config.PublishedKey)
	require.NoError(t, err)
	for _, setting := range []string{"", config.PublishedKey} {
		h := newHome(t, keySetting, setting)
		_, err := h.importCollabAuth(url)
		require.NoError(t, err)
		assert.Equal(t, "a secret of exactly 32 letters..", h.secretOf("sensor"))
		assert.ErrorIs(t, keys.CheckBox(t.Context(), published, h.db), keys.ErrWrongSealingKey)
	}
}

func TestAnEarlyCollabAuthWithItsOwnSpellingOfTheKeyIsRead(t *testing.T) {
	t.Parallel()
	h := newHome(t, "OAUTH_CLIENT_SECRET_AES_KEY", oldKey)
	_, err := h.importCollabAuth(collabAuth(t, `ALTER TABLE authclients DROP "clientDisabled"`))
	require.NoError(t, err)
	assert.Equal(t, "garden-sensor+7", h.secretOf("web"))
}

func TestEveryBadRowOfCollabAuthIsNamedAndNothingIsWritten(t *testing.T) {
	t.Parallel()
	h := newHome(t, keySetting, "another key")
	before := h.rows()
	_, err := h.importCollabAuth(collabAuth(t, `
		INSERT INTO authusers (number, username, name) VALUES (3, 'ANNA', 'A');
		INSERT INTO authusers (number, username, name, password) VALUES (4, 'plain', 'P', 'hunter2hunter2')`))
	for _, message := range []string{
		`("ANNA"), field "username": It is also that of authusers, row ` + firstID + ` ("Anna")`,
		`("plain"), field "password": It is not a bcrypt hash`,
		`authclients, row ` + secondID + ` ("sensor"), field "clientSecret": It was sealed with another key`,
		`("web"), field "clientSecret"`,
	} {
		require.ErrorContains(t, err, message)
	}
	assert.NotContains(t, err.Error(), "hunter2")
	assert.Equal(t, before, h.rows())
}

func TestASecretThatOpensToGarbageCountsAsAWrongKey(t *testing.T) {
	t.Parallel()
	// About one wrong key in 256 leaves valid padding; here each row has a salt of its own.
	url := collabAuth(t, `DELETE FROM authclients;
		INSERT INTO authclients ("clientId", name, "allowedScope", "clientSecret")
		SELECT 'c' || i, 'C', '{}', encode('Salted__'::bytea || int8send(i) || decode(md5(i::text), 'hex'), 'base64')
		FROM generate_series(1::bigint, 2000) i`)
	_, err := newHome(t).importCollabAuth(url)
	require.Error(t, err)
	assert.Equal(t, 2000, strings.Count(err.Error(), "sealed with another key"))
}

func TestADatabaseThatIsNotCollabAuthsIsRefused(t *testing.T) {
	t.Parallel()
	h := newHome(t)
	_, err := h.importCollabAuth(storetest.PostgresURL(t))
	assert.ErrorContains(t, err, "not collab-auth's")
	_, err = h.importCollabAuth("postgres://me:hunter2%@127.0.0.1/db")
	require.ErrorContains(t, err, "percent-encoded")
	assert.NotContains(t, err.Error(), "hunter2")
}

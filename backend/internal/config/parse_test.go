package config_test

import (
	"net/netip"
	"testing"
	"time"

	"github.com/lib/pq"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/config"
)

type settings = map[string]string

func parse(t *testing.T, given settings) *config.Config {
	t.Helper()
	c, err := config.Parse(given)
	require.NoError(t, err)
	return c
}

func TestWithoutSettingsTheServerIsLocalAndOnSQLite(t *testing.T) {
	ms := config.Milliseconds(time.Hour)
	assert.Equal(t, &config.Config{
		Issuer: "http://localhost:3500", Host: "localhost", Port: 3500, VirtualHost: "*", DataDir: "./data",
		BackupDir: "data/backups", BackupKeep: 14, AlertFormat: "text",
		AccessTokenAlg: "ES256", EmailDomain: "home.invalid",
		CodeLife: time.Minute, TokenLife: time.Hour, RefreshTokenLife: 30 * 24 * time.Hour, ClientTokenLife: 24 * time.Hour,
		SigningKeyLife: 90 * 24 * time.Hour, SessionLife: time.Hour, RememberedLife: 30 * 24 * time.Hour, PruneInterval: time.Hour,
		PasswordFailures: 10, PasswordWindow: ms, TokenFailures: 1000, TokenWindow: ms, WebFailures: 1000, WebWindow: ms,
	}, parse(t, nil))
}

func TestValuesAreReadAsPeopleTypeThem(t *testing.T) {
	c := parse(t, settings{
		"SITE_AUTH_URL": " HTTPS://Auth.Example:443/ ", "OAUTH2_DISABLE_TOKEN_GRANT": "TRUE", "SESSION_EXPIRE_SEC": " 60",
		"SERVER_TRUSTED_PROXIES": "10.0.0.1, 172.16.0.0/12 ::1", "OAUTH2_ACCESS_TOKEN_ALG": "rs256", "SERVER_LOG_FILTER": "Error",
		"SERVER_PORT": "", "SERVER_TLS": " ", "OAUTH2_CLIENT_SECRET_AES_KEY": " spaces count ",
	})
	assert.Equal(t, "https://auth.example", c.Issuer)
	assert.True(t, c.DisableImplicitGrant)
	assert.Equal(t, time.Minute, c.SessionLife)
	assert.Equal(t, []netip.Prefix{
		netip.MustParsePrefix("10.0.0.1/32"), netip.MustParsePrefix("172.16.0.0/12"), netip.MustParsePrefix("::1/128"),
	}, c.TrustedProxies)
	assert.Equal(t, "RS256", c.AccessTokenAlg)
	assert.Equal(t, "error", c.LogFilter)
	assert.Equal(t, 3500, c.Port)
	assert.Equal(t, " spaces count ", c.OwnKey())
}

func TestABadValueIsRefusedWithTheSettingsNameAndARemedy(t *testing.T) {
	for _, c := range []struct{ name, value, remedy string }{
		{"SERVER_PORT", "35OO", "whole number"},
		{"SERVER_PORT", "70000", "1 to 65535"},
		{"SERVER_HOST", "0.0.0.0:3500", "without a port"},
		{"SERVER_TLS", "ture", "true or false"},
		{"SERVER_TLS", "true", "SERVER_TLS_CERT"},
		{"SERVER_TRUSTED_PROXIES", "nginx", "addresses or ranges"},
		{"SERVER_LOG_FILTER", "debug", "use error"},
		{"SITE_AUTH_URL", "auth.example", "https://auth.example"},
		{"SITE_AUTH_URL", "https://home.example/auth", "with a path is not supported"},
		{"SITE_AUTH_URL", "https://home.example/auth/", "with a path is not supported"},
		{"SITE_VHOST", "a.example, b.example", "one host name"},
		{"SESSION_EXPIRE_SEC", "1h", "seconds"},
		{"OAUTH2_TOKEN_EXPIRES_IN_SECONDS", "0", "seconds from 1"},
		{"OAUTH2_TOKEN_EXPIRES_IN_SECONDS", "99999999999999", "seconds from 1"},
		{"LIMITS_WEB_RATE_LIMIT_MS", "-1", "milliseconds"},
		{"OAUTH2_ACCESS_TOKEN_ALG", "none", "ES256 or RS256"},
		{"OIDC_EMAIL_DOMAIN", "@home", "home.invalid"},
		{"PGPORT", "x", "1 to 65535"},
		{"PGHOSTADDR", "db.example", "PGHOST"},
		{"PGSSLMODE", "on", "verify-full"},
	} {
		_, err := config.Parse(settings{c.name: c.value, "DATABASE_ENABLE_POSTGRES": "true"})
		assert.ErrorContains(t, err, c.name)
		assert.ErrorContains(t, err, c.remedy)
	}
}

func TestAnErrorNeverShowsAPassword(t *testing.T) {
	for _, c := range [][2]string{
		{"DATABASE_URL", "mysql://me:hunter2@db/auth"},
		{"DATABASE_URL", "postgres://me:hunter2%@db/auth"},
		{"DATABASE_URL", "postgres://me:12/hunter2@db/auth"},
		{"DATABASE_URL", "postgres://me:12?hunter2@db/auth"},
		{"DATABASE_URL", "postgres://me:12#hunter2@db/auth"},
		{"DATABASE_URL", "host=db password=hunter2"},
		{"SITE_AUTH_URL", "https://me:hunter2@auth.example"},
	} {
		_, err := config.Parse(settings{c[0]: c[1]})
		require.ErrorContains(t, err, c[0], c[1])
		assert.NotContains(t, err.Error(), "hunter2")
	}
}

func TestThePGSettingsReachTheDriverAndFillWhatTheURLLeavesOut(t *testing.T) {
	given := settings{
		"PGHOST": "db.example", "PGPORT": "5433", "PGUSER": "auth", "PGPASSWORD": ` p@$s 'w\/#+ `, "PGDATABASE": "collabauth",
		"PGSSLMODE": "no-verify",
	}
	assert.Empty(t, parse(t, given).PostgresDSN, "they choose no database by themselves")

	given["DATABASE_ENABLE_POSTGRES"] = "true"
	driver, err := pq.NewConfig(parse(t, given).PostgresDSN)
	require.NoError(t, err)
	assert.Equal(t, []any{"db.example", uint16(5433), "auth", given["PGPASSWORD"], "collabauth", pq.SSLModeRequire},
		[]any{driver.Host, driver.Port, driver.User, driver.Password, driver.Database, driver.SSLMode})

	given["DATABASE_URL"] = "postgres://me@other.example:1/latchkey?sslmode=disable"
	driver, err = pq.NewConfig(parse(t, given).PostgresDSN)
	require.NoError(t, err)
	assert.Equal(t, []any{"other.example", uint16(1), "me", given["PGPASSWORD"], "latchkey", pq.SSLModeDisable},
		[]any{driver.Host, driver.Port, driver.User, driver.Password, driver.Database, driver.SSLMode})
}

func TestCollabAuthsOtherSettingsAreAcceptedAndListed(t *testing.T) {
	c := parse(t, settings{
		"SESSION_SECRET": "s", "SITE_OWN_HOST": "h", "SERVER_LOG_ROTATE_SIZE": "1M", "SERVER_LOG_ROTATE_INTERVAL": "",
		"SESSION_PRUNE_INTERVAL_SEC": "0", "OAUTH2_CLIENT_SECRET_AES_KEY": config.PublishedKey, "SITE_VHOST": "auth.example",
	})
	assert.Equal(t, []string{"SERVER_LOG_ROTATE_SIZE", "SESSION_SECRET", "SITE_OWN_HOST"}, c.Ignored)
	assert.Equal(t, time.Hour, c.PruneInterval)
	assert.Empty(t, c.OwnKey())
	require.Len(t, c.Warnings, 2)
	assert.Contains(t, c.Warnings[0], "SESSION_PRUNE_INTERVAL_SEC")
	assert.Contains(t, c.Warnings[1], "SITE_VHOST")
}

func TestTheIssuerDecidesWhereToListenAndWhetherToWarn(t *testing.T) {
	for _, c := range []struct {
		issuer, host string
		warned       bool
	}{
		{"http://localhost:3500", "localhost", false},
		{"http://auth.localhost", "localhost", false},
		{"http://127.0.0.1:3500", "127.0.0.1", false},
		{"http://[::1]:3500", "::1", false},
		{"http://192.168.1.5:3500", "", false},
		{"http://nas:3500", "", false},
		{"http://auth.home.arpa", "", false},
		{"https://auth.example", "", false},
		{"http://auth.example", "", true},
		{"http://203.0.113.7", "", true},
	} {
		cfg := parse(t, settings{"SITE_AUTH_URL": c.issuer})
		assert.Equal(t, c.host, cfg.Host, c.issuer)
		assert.Equal(t, c.warned, cfg.PlainHTTPInPublic(), c.issuer)
	}
}

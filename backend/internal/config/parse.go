package config

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/caarlos0/env/v11"

	"latchkey/backend/internal/account"
)

var domainForm = regexp.MustCompile(`^[a-z0-9-]+(\.[a-z0-9-]+)*$`)

// Parse checks the given settings and fills in the defaults. Its error has a
// line for each bad setting.
func Parse(settings map[string]string) (*Config, error) {
	if settings == nil {
		settings = map[string]string{} // given nil, env would read the process's own
	}
	c := &Config{}
	if err := env.ParseWithOptions(c, env.Options{Environment: settings, FuncMap: parsers}); err != nil {
		return nil, nameSettings(err, settings)
	}
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if slices.Contains([]string{"SESSION_SECRET", "SESSION_ENABLE_POSTGRES", "SITE_OWN_HOST"}, name) ||
			strings.HasPrefix(name, "SERVER_LOG_ROTATE_") {
			c.Ignored = append(c.Ignored, name)
		}
	}
	if c.PostgresDSN == "" && c.EnablePostgres {
		c.PostgresDSN = postgresDSN(settings)
	} else if c.PostgresDSN != "" && !isPostgresURL(c.PostgresDSN) {
		return nil, errors.New("DATABASE_URL: use postgres://user:password@host/database with special characters " +
			"percent-encoded, or leave it out for SQLite")
	}
	if err := errors.Join(c.settleAddress(), c.checkChoices()); err != nil {
		return nil, err
	}
	return c, nil
}

// nameSettings rewords the library's errors, which name struct fields.
func nameSettings(err error, settings map[string]string) error {
	var all env.AggregateError
	if !errors.As(err, &all) {
		return err
	}
	for i, one := range all.Errors {
		var bad env.ParseError
		if errors.As(one, &bad) {
			field, _ := reflect.TypeFor[Config]().FieldByName(bad.Name)
			name := field.Tag.Get("env")
			all.Errors[i] = fmt.Errorf("%s is %q: %w", name, settings[name], bad.Err)
		}
	}
	return errors.Join(all.Errors...)
}

func (c *Config) settleAddress() error {
	if c.Port > 65535 {
		return fmt.Errorf("SERVER_PORT is %d: use a port from 1 to 65535", c.Port)
	}
	if c.Issuer == "" {
		c.Issuer = fmt.Sprintf("http://localhost:%d", c.Port)
		if c.TLS {
			c.Issuer = fmt.Sprintf("https://localhost:%d", c.Port)
		}
	}
	origin, ok := account.ParseOrigin(strings.TrimSpace(c.Issuer))
	if !ok {
		if u, err := url.Parse(c.Issuer); err == nil && u.Host != "" && strings.Trim(u.Path, "/") != "" {
			return fmt.Errorf("SITE_AUTH_URL is %q: an issuer with a path is not supported, because its cookies "+
				"would reach the other apps on that host; give Latchkey a host of its own, such as https://auth.example", c.Issuer)
		}
		return fmt.Errorf("SITE_AUTH_URL is %q: use the address that browsers open, such as https://auth.example", c.Issuer)
	}
	c.Issuer = origin
	c.Host = strings.Trim(c.Host, "[] ")
	if c.Host == "" && c.IssuerIsLoopback() {
		if c.Host = c.IssuerHost(); strings.HasSuffix(c.Host, "localhost") {
			c.Host = "127.0.0.1"
		}
	}
	switch {
	case c.TLS && (c.TLSCert == "" || c.TLSKey == ""):
		return errors.New("SERVER_TLS is on: set SERVER_TLS_CERT and SERVER_TLS_KEY to the certificate's and the key's files")
	case c.TLS && !c.HTTPS():
		return fmt.Errorf("SITE_AUTH_URL is %q while SERVER_TLS is on: start it with https://", c.Issuer)
	}
	return nil
}

func (c *Config) checkChoices() error {
	var problems []error
	if c.AccessTokenAlg = strings.ToUpper(c.AccessTokenAlg); c.AccessTokenAlg != "ES256" && c.AccessTokenAlg != "RS256" {
		problems = append(problems, fmt.Errorf("OAUTH2_ACCESS_TOKEN_ALG is %q: use ES256 or RS256", c.AccessTokenAlg))
	}
	if c.EmailDomain = strings.ToLower(c.EmailDomain); !domainForm.MatchString(c.EmailDomain) {
		problems = append(problems, fmt.Errorf("OIDC_EMAIL_DOMAIN is %q: use a domain such as home.invalid", c.EmailDomain))
	}
	if c.LogFilter = strings.ToLower(c.LogFilter); c.LogFilter != "" && c.LogFilter != "error" {
		problems = append(problems, fmt.Errorf("SERVER_LOG_FILTER is %q: use error, or leave it out to log every request", c.LogFilter))
	}
	if strings.ContainsAny(c.VirtualHost, "/ ,") {
		problems = append(problems, fmt.Errorf("SITE_VHOST is %q: use one host name such as auth.example, or * for any", c.VirtualHost))
	}
	return errors.Join(problems...)
}

func isPostgresURL(dsn string) bool {
	u, err := url.Parse(dsn)
	return err == nil && (u.Scheme == "postgres" || u.Scheme == "postgresql")
}

// postgresDSN passes on the PG settings, which the driver cannot see when they stand in .env.
func postgresDSN(settings map[string]string) string {
	query := url.Values{}
	for name, parameter := range map[string]string{
		"PGHOST": "host", "PGHOSTADDR": "hostaddr", "PGPORT": "port", "PGUSER": "user",
		"PGPASSWORD": "password", "PGDATABASE": "dbname", "PGSSLMODE": "sslmode",
	} {
		if value := settings[name]; value != "" {
			query.Set(parameter, value)
		}
	}
	return "postgres://?" + query.Encode()
}

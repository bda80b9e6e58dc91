package config

import (
	"errors"
	"fmt"
	"maps"
	"net/netip"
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
// line for each bad setting, and never holds a key or a password.
func Parse(given map[string]string) (*Config, error) {
	c, settings := &Config{}, map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		value := tidyValue(name, given[name])
		switch {
		case value == "":
		case name == "SESSION_PRUNE_INTERVAL_SEC" && value == "0":
			c.Warnings = append(c.Warnings, name+" is 0, but expired rows are always pruned; the default applies")
		default:
			if settings[name] = value; hasNoJob(name) {
				c.Ignored = append(c.Ignored, name)
			}
		}
	}
	if err := c.settlePaths(settings); err != nil {
		return nil, err
	}
	if err := c.readSettingFiles(settings); err != nil {
		return nil, err
	}
	c.SealingKeyIsFromFile = settings["OAUTH2_CLIENT_SECRET_AES_KEY_FILE"] != ""
	if err := env.ParseWithOptions(c, env.Options{Environment: settings, FuncMap: parsers}); err != nil {
		return nil, nameSettings(err, settings)
	}
	err := errors.Join(c.settleAddress(), c.settleDatabase(settings), c.checkChoices(),
		c.checkBackupDir(), c.checkAlerts(), c.checkMetrics())
	if err != nil {
		return nil, err
	}
	c.settleBackups(settings)
	return c, nil
}

// tidyValue drops the spaces around all but a secret.
func tidyValue(name, value string) string {
	switch {
	case name == "PGPASSWORD" || strings.HasSuffix(name, "_AES_KEY"):
		return value
	case name == "PGSSLMODE": // no-verify is how Node's driver spells it
		return strings.Replace(strings.ToLower(strings.TrimSpace(value)), "no-verify", "require", 1)
	}
	return strings.TrimSpace(value)
}

// hasNoJob reports whether a setting is collab-auth's, and does nothing for the server here.
func hasNoJob(name string) bool {
	return strings.HasPrefix(name, "SERVER_LOG_ROTATE_") || slices.Contains([]string{
		"SESSION_SECRET", "SESSION_ENABLE_POSTGRES", "SESSION_NOT_SESSION_COOKIE", "SITE_OWN_HOST",
		"OAUTH_CLIENT_SECRET_AES_KEY", "SESSION_SECRET_FILE",
	}, name)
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
	origin, ok := account.ParseOrigin(c.Issuer)
	if !ok {
		if strings.Contains(c.Issuer, "@") {
			return errors.New("SITE_AUTH_URL holds a name or password: use the address alone, such as https://auth.example")
		}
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
			c.Host = "localhost"
		}
	}
	_, notAnAddress := netip.ParseAddr(c.Host)
	switch {
	case c.Host != "" && notAnAddress != nil && !domainForm.MatchString(strings.ToLower(c.Host)):
		return fmt.Errorf("SERVER_HOST is %q: use one address without a port, such as 127.0.0.1, or 0.0.0.0 for all", c.Host)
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
		problems = append(problems,
			fmt.Errorf("SERVER_LOG_FILTER is %q: use error, or leave it out to log every request", c.LogFilter))
	}
	if strings.ContainsAny(c.VirtualHost, "/ ,") {
		problems = append(problems,
			fmt.Errorf("SITE_VHOST is %q: use one host name such as auth.example, or * for any", c.VirtualHost))
	}
	if host := (&url.URL{Host: c.VirtualHost}).Hostname(); host != "*" && !strings.EqualFold(host, c.IssuerHost()) {
		c.Warnings = append(c.Warnings,
			"SITE_VHOST is not the host of SITE_AUTH_URL, so that address gets 404 unless a proxy renames it")
	}
	return errors.Join(problems...)
}

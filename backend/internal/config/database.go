package config

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// postgresSettings maps each PG setting to its parameter in a URL. The driver
// reads them from the environment, but cannot see those that stand in .env.
var postgresSettings = map[string]string{
	"PGHOST": "host", "PGHOSTADDR": "hostaddr", "PGPORT": "port", "PGUSER": "user", "PGPASSWORD": "password",
	"PGDATABASE": "dbname", "PGSSLMODE": "sslmode", "PGSSLROOTCERT": "sslrootcert",
}

// IsPostgresURL reports whether the text can name a PostgreSQL database. Ask
// before a parser does, whose error would quote the password.
func IsPostgresURL(text string) bool {
	u, err := url.Parse(text)
	if err != nil || !slices.Contains([]string{"postgres", "postgresql"}, u.Scheme) || u.Opaque != "" {
		return false
	}
	// A password with a bare / ? or # spills over into the parts that errors show.
	firstParameter, _, _ := strings.Cut(u.RawQuery, "=")
	return u.Fragment == "" && !strings.Contains(u.Path+firstParameter, "@")
}

func (c *Config) settleDatabase(settings map[string]string) error {
	if c.PostgresDSN == "" && !c.EnablePostgres {
		return nil
	}
	if c.PostgresDSN != "" && !IsPostgresURL(c.PostgresDSN) {
		return errors.New("DATABASE_URL: use postgres://user:password@host/database with special characters " +
			"percent-encoded, or leave it out for SQLite")
	}
	if settings["PGSSLMODE"] == "no-verify" { // Node's driver spells it so
		settings["PGSSLMODE"] = "require"
	}
	if err := checkPostgresSettings(settings); err != nil {
		return err
	}
	u, err := url.Parse(cmp.Or(c.PostgresDSN, "postgres:///"))
	if err != nil {
		return err
	}
	_, hasPassword := u.User.Password()
	inURL := map[string]bool{
		"host": u.Host != "", "hostaddr": u.Host != "", "port": u.Port() != "",
		"user": u.User.Username() != "", "password": hasPassword, "dbname": len(u.Path) > 1,
	}
	query := u.Query()
	for name, parameter := range postgresSettings {
		if settings[name] != "" && !inURL[parameter] && !query.Has(parameter) {
			query.Set(parameter, settings[name])
		}
	}
	u.RawQuery = query.Encode()
	c.PostgresDSN = u.String()
	return nil
}

func checkPostgresSettings(settings map[string]string) error {
	var problems []error
	check := func(name, remedy string, good bool) {
		if settings[name] != "" && !good {
			problems = append(problems, fmt.Errorf("%s is %q: use %s", name, settings[name], remedy))
		}
	}
	port, err := strconv.ParseUint(settings["PGPORT"], 10, 16)
	check("PGPORT", "a port from 1 to 65535", err == nil && port > 0)
	_, err = netip.ParseAddr(settings["PGHOSTADDR"])
	check("PGHOSTADDR", "an IP address, or PGHOST for a name", err == nil)
	modes := []string{"disable", "allow", "prefer", "require", "verify-ca", "verify-full"}
	check("PGSSLMODE", "one of "+strings.Join(modes, ", "), slices.Contains(modes, settings["PGSSLMODE"]))
	return errors.Join(problems...)
}

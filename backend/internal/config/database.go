package config

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"os"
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

// driverVariables are read by the driver alone, and so only from the environment.
var driverVariables = []string{
	"PGPASSFILE", "PGOPTIONS", "PGAPPNAME", "PGSSLNEGOTIATION", "PGSSLCERT", "PGSSLKEY", "PGSSLSNI", "PGCONNECT_TIMEOUT",
	"PGTARGETSESSIONATTRS", "PGLOADBALANCEHOSTS", "PGSERVICE", "PGSERVICEFILE",
}

// tidyDriverVariables has the driver read the PG variables by our rules: it would fail on an empty one.
func tidyDriverVariables(environment map[string]string) (err error) {
	for name, value := range environment {
		if !strings.HasPrefix(name, "PG") {
			continue
		}
		if value = tidyValue(name, value); value == "" {
			err = errors.Join(err, os.Unsetenv(name))
		} else {
			err = errors.Join(err, os.Setenv(name, value))
		}
	}
	return err
}

func (c *Config) settleDatabase(settings map[string]string) error {
	if c.PostgresDSN == "" && !c.EnablePostgres {
		return nil
	}
	u, ok := ParsePostgresURL(cmp.Or(c.PostgresDSN, "postgres:///"))
	if !ok {
		return errors.New("DATABASE_URL: use postgres://user:password@host/database with special characters " +
			"percent-encoded, or leave it out for SQLite")
	}
	if err := checkPostgresSettings(settings); err != nil {
		return err
	}
	_, hasPassword := u.User.Password()
	query := u.Query()
	hasHost := u.Host != "" || query.Has("host")
	inURL := map[string]bool{
		"host": hasHost, "hostaddr": hasHost, "port": u.Port() != "",
		"user": u.User.Username() != "", "password": hasPassword, "dbname": len(u.Path) > 1,
	}
	for name, parameter := range postgresSettings {
		if settings[name] != "" && !inURL[parameter] && !query.Has(parameter) {
			query.Set(parameter, settings[name])
		}
	}
	choosesServer := query.Has("target_session_attrs") || settings["PGTARGETSESSIONATTRS"] != ""
	if strings.Contains(query.Get("host"), ",") && !choosesServer {
		query.Set("target_session_attrs", "read-write") // the first that answers may be a standby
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
	ports := strings.Split(settings["PGPORT"], ",")
	check("PGPORT", "a port from 1 to 65535", !slices.ContainsFunc(ports, func(port string) bool { return !isPort(port) }))
	_, err := netip.ParseAddr(settings["PGHOSTADDR"])
	check("PGHOSTADDR", "an IP address, or PGHOST for a name", err == nil)
	modes := []string{"disable", "allow", "prefer", "require", "verify-ca", "verify-full"}
	check("PGSSLMODE", "one of "+strings.Join(modes, ", "), slices.Contains(modes, settings["PGSSLMODE"]))
	return errors.Join(problems...)
}

func isPort(text string) bool {
	port, err := strconv.ParseUint(text, 10, 16)
	return err == nil && port > 0
}

package store

import (
	"cmp"
	"fmt"
	"net"
	"net/netip"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/lib/pq"
)

// DescribeSQLite names the database in dir.
func DescribeSQLite(dir string) string {
	path := filepath.Join(dir, SQLiteFile)
	absolute, _ := filepath.Abs(path)
	return "SQLite " + cmp.Or(absolute, path)
}

// DescribePostgres names the database that the driver makes of dsn and the environment, without the password.
func DescribePostgres(dsn string) string {
	settings, err := pq.NewConfig(dsn)
	if err != nil {
		return "PostgreSQL"
	}
	servers := []string{serverName(settings.Host, settings.Hostaddr, settings.Port)}
	for _, other := range settings.Multi {
		servers = append(servers, serverName(other.Host, other.Hostaddr, other.Port))
	}
	return fmt.Sprintf("PostgreSQL %s@%s/%s", settings.User, strings.Join(servers, ","),
		cmp.Or(settings.Database, settings.User))
}

func serverName(host string, address netip.Addr, port uint16) string {
	if address.IsValid() {
		host = address.String()
	}
	return net.JoinHostPort(host, strconv.Itoa(int(port)))
}

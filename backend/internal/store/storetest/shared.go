package storetest

import (
	"crypto/rand"
	"database/sql"
	"io"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"
)

// URLVariable names the environment variable that holds the URL of a cluster which a whole test
// run shares. Without it, each test binary starts a cluster when it first needs one.
const URLVariable = "LATCHKEY_TEST_POSTGRES"

var (
	insideMain bool
	afterTests []func() error

	connectOnce = sync.OnceValues(connect)
)

// shared is the cluster in which tests get their databases.
type shared struct {
	url *url.URL
	// admin stays open, as a connection costs the server as much as a database does.
	admin *sql.DB
	// strategy is how CREATE DATABASE copies.
	strategy string

	migrateOnce sync.Once
	migrated    string
	migrateErr  error
}

func sharedCluster(t testing.TB) *shared {
	t.Helper()
	if !insideMain {
		t.Fatal("a PostgreSQL database needs a TestMain that calls storetest.Main")
	}
	cluster, err := connectOnce()
	must(t, err)
	return cluster
}

func connect() (*shared, error) {
	address := os.Getenv(URLVariable)
	if address == "" {
		server, err := NewServer(Fast)
		if err != nil {
			return nil, err
		}
		address, afterTests = server.URL(), append(afterTests, server.Close)
	}
	parsed, err := url.Parse(address)
	if err != nil {
		return nil, err
	}
	admin, err := sql.Open("postgres", address)
	if err != nil {
		return nil, err
	}
	afterTests = append(afterTests, admin.Close)

	cluster, version := &shared{url: parsed, admin: admin}, 0
	err = admin.QueryRow("SHOW server_version_num").Scan(&version)
	// Without fsync, copying files is quicker than the default that came with version 15.
	if version >= 150000 {
		cluster.strategy = " STRATEGY FILE_COPY"
	}
	return cluster, err
}

// copyFor returns the URL of a copy of a database, which is dropped when the test ends.
func (c *shared) copyFor(t testing.TB, template string) string {
	t.Helper()
	name, err := c.create(template)
	must(t, err)
	t.Cleanup(func() { must(t, c.drop(name)) })
	return c.urlOf(name)
}

// template names the test binary's one migrated database, which the first call makes.
func (c *shared) template(open func(url string) (io.Closer, error)) (string, error) {
	c.migrateOnce.Do(func() {
		if c.migrated, c.migrateErr = c.create("template1"); c.migrateErr != nil {
			return
		}
		afterTests = append(afterTests, func() error { return c.drop(c.migrated) })
		var db io.Closer
		if db, c.migrateErr = open(c.urlOf(c.migrated)); c.migrateErr == nil {
			c.migrateErr = db.Close()
		}
	})
	return c.migrated, c.migrateErr
}

func (c *shared) create(template string) (string, error) {
	name := "test_" + strings.ToLower(rand.Text())
	_, err := c.admin.Exec("CREATE DATABASE " + name + " TEMPLATE " + template + c.strategy)
	return name, err
}

func (c *shared) drop(name string) error {
	_, err := c.admin.Exec("DROP DATABASE " + name + " WITH (FORCE)")
	return err
}

func (c *shared) urlOf(name string) string {
	database := *c.url
	database.Path = "/" + name
	return database.String()
}

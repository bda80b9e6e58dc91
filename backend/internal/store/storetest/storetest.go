// Package storetest gives tests real, throwaway PostgreSQL databases.
package storetest

import (
	"crypto/rand"
	"database/sql"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	_ "github.com/lib/pq" // registers the "postgres" driver
)

// URLVariable names the environment variable that holds the URL of a cluster which a whole test
// run shares. Without it, each test binary starts a cluster when it first needs one.
const URLVariable = "LATCHKEY_TEST_POSTGRES"

var (
	insideMain bool
	ownServer  *Server

	sharedURL = sync.OnceValues(func() (string, error) {
		if given := os.Getenv(URLVariable); given != "" {
			return given, nil
		}
		server, err := NewServer(Fast)
		if err != nil {
			return "", err
		}
		ownServer = server
		return server.URL(), nil
	})
)

// Main runs a package's tests, then removes the cluster if PostgresURL started one:
//
//	func TestMain(m *testing.M) { os.Exit(storetest.Main(m)) }
func Main(m *testing.M) int {
	insideMain = true
	status := m.Run()
	if ownServer != nil {
		if err := ownServer.Close(); err != nil {
			fmt.Fprintln(os.Stderr, err)
			return 1
		}
	}
	return status
}

// PostgresURL returns the URL of a new, empty database, which is dropped when the test ends.
func PostgresURL(t testing.TB) string {
	t.Helper()
	if !insideMain {
		t.Fatal("storetest.PostgresURL needs a TestMain that calls storetest.Main")
	}
	cluster, err := sharedURL()
	must(t, err)
	database, err := url.Parse(cluster)
	must(t, err)

	name := "test_" + strings.ToLower(rand.Text())
	must(t, execute(cluster, "CREATE DATABASE "+name))
	t.Cleanup(func() { must(t, execute(cluster, "DROP DATABASE "+name+" WITH (FORCE)")) })
	database.Path = "/" + name
	return database.String()
}

// Cluster is a PostgreSQL cluster that belongs to one test, which may take it down.
type Cluster struct {
	t      testing.TB
	server *Server
}

// NewCluster returns a running cluster, which is removed when the test ends.
func NewCluster(t testing.TB) *Cluster {
	t.Helper()
	server, err := NewServer(Fast)
	must(t, err)
	t.Cleanup(func() { must(t, server.Close()) })
	return &Cluster{t, server}
}

// URL names an empty database in the cluster. It stays the same across Stop and Start.
func (c *Cluster) URL() string { return c.server.URL() }

// Stop ends all connections and returns once the cluster is down. Committed data is kept.
func (c *Cluster) Stop() {
	c.t.Helper()
	must(c.t, c.server.stop())
}

// Start brings a stopped cluster back and returns once it answers.
func (c *Cluster) Start() {
	c.t.Helper()
	must(c.t, c.server.start())
}

// Demote restarts the cluster as a standby that follows nobody.
func (c *Cluster) Demote() {
	c.t.Helper()
	c.Stop()
	signal := filepath.Join(c.server.dir, "data", "standby.signal")
	must(c.t, os.WriteFile(signal, nil, 0o600))
	must(c.t, c.server.programs.own(signal))
	c.Start()
}

func execute(databaseURL, statement string) error {
	db, err := sql.Open("postgres", databaseURL)
	if err != nil {
		return err
	}
	defer db.Close()
	_, err = db.Exec(statement)
	return err
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Package storetest gives tests real, throwaway databases.
package storetest

import (
	"context"
	"database/sql"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	_ "github.com/lib/pq" // registers the "postgres" driver
)

// Main runs a package's tests, then removes what they shared:
//
//	func TestMain(m *testing.M) { os.Exit(storetest.Main(m)) }
func Main(m *testing.M) int {
	insideMain = true
	status := m.Run()
	for _, remove := range slices.Backward(afterTests) {
		if err := remove(); err != nil {
			fmt.Fprintln(os.Stderr, err)
			status = 1
		}
	}
	return status
}

// PostgresURL returns the URL of a new, empty database, which is dropped when the test ends.
func PostgresURL(t testing.TB) string {
	t.Helper()
	return sharedCluster(t).copyFor(t, "template1")
}

// MigratedURL is like PostgresURL, but the database is a copy of one that open has migrated. That
// takes far less time than migrating each. open is store.OpenPostgres, whose own tests import this package.
func MigratedURL[DB io.Closer](t testing.TB, open func(context.Context, string) (DB, error)) string {
	t.Helper()
	cluster := sharedCluster(t)
	template, err := cluster.template(func(url string) (io.Closer, error) { return open(context.Background(), url) })
	must(t, err)
	return cluster.copyFor(t, template)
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

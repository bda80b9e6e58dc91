package storetest

import (
	"context"
	"database/sql"
	"os"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestMain(m *testing.M) { os.Exit(Main(m)) }

func TestEachDatabaseIsEmptyAndGoneAfterItsTest(t *testing.T) {
	var first string
	t.Run("two databases take the same table", func(t *testing.T) {
		first = PostgresURL(t)
		require.NoError(t, execute(first, "CREATE TABLE notes ()"))
		require.NoError(t, execute(PostgresURL(t), "CREATE TABLE notes ()"))
	})
	require.ErrorContains(t, execute(first, "SELECT 1"), "does not exist")
}

func TestEachMigratedDatabaseIsACopyOfItsOwn(t *testing.T) {
	open := func(ctx context.Context, url string) (*sql.DB, error) {
		db, err := sql.Open("postgres", url)
		if err == nil {
			_, err = db.ExecContext(ctx, "CREATE TABLE notes ()")
		}
		return db, err
	}
	require.NoError(t, execute(MigratedURL(t, open), "DROP TABLE notes"))
	require.NoError(t, execute(MigratedURL(t, open), "DROP TABLE notes"))
}

func TestTheDatabaseIsInAZoneBehindUTC(t *testing.T) {
	db, err := sql.Open("postgres", PostgresURL(t))
	require.NoError(t, err)
	defer db.Close()

	var offset int
	require.NoError(t, db.QueryRow("SELECT extract(timezone FROM now())::int").Scan(&offset))
	require.Negative(t, offset)
}

func TestAClusterKeepsItsDataThroughAnOutage(t *testing.T) {
	cluster := NewCluster(t)
	require.NoError(t, execute(cluster.URL(), "CREATE TABLE notes ()"))

	cluster.Stop()
	require.Error(t, execute(cluster.URL(), "SELECT 1"))

	cluster.Start()
	require.NoError(t, execute(cluster.URL(), "SELECT FROM notes"))
}

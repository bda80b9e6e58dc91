package store

import (
	"database/sql"
	"net"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
)

// unanswered sends what it is given, and times out at once on each answer.
type unanswered struct{ net.Conn }

func (unanswered) Read([]byte) (int, error) {
	return 0, &net.OpError{Op: "read", Err: os.ErrDeadlineExceeded}
}

// deadConnections takes n connections from the pool of a new store, the first with a prepared statement.
// They get no more answers, as if a firewall had forgotten them, while new ones do.
func deadConnections(t *testing.T, n int) (*Store, []*sql.Conn) {
	s, err := ConnectPostgres(t.Context(), storetest.PostgresURL(t))
	require.NoError(t, err)
	t.Cleanup(func() { _ = s.Close() })
	_, err = value[int64](t.Context(), s, `SELECT 1`)
	require.NoError(t, err)
	conns := make([]*sql.Conn, n)
	for i := range conns {
		conns[i], err = s.write.Conn(t.Context())
		require.NoError(t, err)
		t.Cleanup(func() { _ = conns[i].Close() })
		require.NoError(t, conns[i].Raw(func(c any) error {
			socket := c.(*postgresConn).socket
			socket.Conn = unanswered{socket.Conn}
			return nil
		}))
	}
	return s, conns
}

func awaitClosedBreaker(t *testing.T, s *Store) {
	require.Eventually(t, func() bool { return !s.breaker.isOpen() }, time.Minute, time.Millisecond)
}

func TestConnectionsThatDiedTogetherAreOneOutage(t *testing.T) {
	t.Parallel()
	s, conns := deadConnections(t, 3)
	require.Error(t, conns[0].PingContext(t.Context()))
	awaitClosedBreaker(t, s)
	recovered := s.breaker.generation.Load()
	assert.Positive(t, recovered)

	for i, statement := range []string{`SELECT 1`, `CREATE TABLE lost ()`} {
		_, err := conns[1+i].ExecContext(t.Context(), statement)
		require.Error(t, err)
		assert.False(t, s.breaker.isOpen(), statement)
		assert.Equal(t, recovered, s.breaker.generation.Load(), statement)
	}
	require.NoError(t, s.write.PingContext(t.Context()))
}

func TestAConnectionFromBeforeAnOutageGoesToNobodyWhoWaits(t *testing.T) {
	t.Parallel()
	s, conns := deadConnections(t, 2)
	require.Error(t, conns[0].PingContext(t.Context()))
	awaitClosedBreaker(t, s)
	require.NoError(t, conns[1].Close())
	assert.Zero(t, s.write.Stats().OpenConnections)
}

func TestDroppingADeadConnectionWaitsForNoAnswer(t *testing.T) {
	t.Parallel()
	s, conns := deadConnections(t, 1)
	require.NoError(t, conns[0].Close())
	s.write.SetMaxIdleConns(0) // as after five idle minutes
	assert.Zero(t, s.write.Stats().OpenConnections)
	assert.Zero(t, s.breaker.generation.Load())
}

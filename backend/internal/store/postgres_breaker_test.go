package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"net"
	"os"
	"testing"
	"time"

	"github.com/jmoiron/sqlx"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
)

// unanswered sends what it is given, and times out at once on each answer.
type unanswered struct{ net.Conn }

func (unanswered) Read([]byte) (int, error) {
	return 0, &net.OpError{Op: "read", Err: os.ErrDeadlineExceeded}
}

func connected(t *testing.T) *Store {
	s, err := ConnectPostgres(t.Context(), storetest.PostgresURL(t))
	require.NoError(t, err)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

// take holds a connection of the pool until it is closed.
func take(t *testing.T, db *sqlx.DB) (held *sql.Conn, inner *postgresConn) {
	held, err := db.Conn(t.Context())
	require.NoError(t, err)
	t.Cleanup(func() { _ = held.Close() })
	require.NoError(t, held.Raw(func(c any) error {
		inner = c.(*postgresConn)
		return nil
	}))
	return held, inner
}

// takeDead is take for a connection that a firewall has forgotten, while new ones get their answers.
func takeDead(t *testing.T, db *sqlx.DB) *sql.Conn {
	held, inner := take(t, db)
	inner.socket.Conn = unanswered{inner.socket.Conn}
	return held
}

// timeOutAndRecover returns once a connection has opened the breaker, and a probe has closed it.
func timeOutAndRecover(t *testing.T, s *Store) {
	idle, inner := take(t, s.write.DB)
	require.NoError(t, idle.Close())
	s.breaker.probe = func(context.Context) (string, error) { return inner.socket.address, nil } // never too slow
	require.Error(t, takeDead(t, s.write.DB).PingContext(t.Context()))
	require.Eventually(t, func() bool { return !s.breaker.isOpen() }, time.Minute, time.Millisecond)
	require.EqualValues(t, 1, s.breaker.generation.Load())
}

func TestConnectionsThatDiedTogetherAreOneOutage(t *testing.T) {
	t.Parallel()
	s := connected(t)
	s.breaker.grace = longTimeout
	late := map[string]*sql.Conn{`SELECT 1`: takeDead(t, s.longRunning), `CREATE TABLE lost ()`: takeDead(t, s.longRunning)}
	timeOutAndRecover(t, s)
	for statement, conn := range late {
		_, err := conn.ExecContext(t.Context(), statement)
		require.Error(t, err)
		assert.False(t, s.breaker.isOpen(), statement)
		assert.EqualValues(t, 1, s.breaker.generation.Load(), statement)
	}
	require.NoError(t, s.write.PingContext(t.Context()))
}

func TestAnOutageEndsTheWaitsOfRequestsButNotLongRunningWork(t *testing.T) {
	t.Parallel()
	s := connected(t)
	_, request := take(t, s.write.DB)
	longRunning, _ := take(t, s.longRunning)
	timeOutAndRecover(t, s)
	assert.ErrorIs(t, request.socket.SetDeadline(time.Time{}), net.ErrClosed)
	assert.NoError(t, longRunning.PingContext(t.Context()))
}

func TestALongSilenceEndsAStatementOnlyOnceAnotherConnectionHasFailed(t *testing.T) {
	t.Parallel()
	s := connected(t)
	s.breaker.grace = 10 * time.Millisecond
	longRunning, _ := take(t, s.longRunning)
	_, other := take(t, s.write.DB)
	_, err := longRunning.ExecContext(t.Context(), `SELECT pg_sleep(0.1)`)
	require.NoError(t, err)

	other.endGeneration()
	_, err = longRunning.ExecContext(t.Context(), `SELECT pg_sleep(60)`)
	require.ErrorIs(t, err, errGivenUp)
}

func TestAConnectionFromBeforeAnOutageGoesToNobodyWhoWaits(t *testing.T) {
	t.Parallel()
	s := connected(t)
	held, _ := take(t, s.write.DB)
	timeOutAndRecover(t, s)
	require.NoError(t, held.Close())
	assert.Zero(t, s.write.Stats().OpenConnections)
}

func TestAConnectionThatLayIdleBeforeItsFirstUseIsCheckedToo(t *testing.T) {
	t.Parallel()
	s := connected(t)
	writer, first := take(t, s.longRunning)
	transactor, second := take(t, s.longRunning)
	first.inspectedAt, second.inspectedAt = time.Time{}, time.Time{}
	s.breaker.generation.Add(1)

	_, err := writer.ExecContext(t.Context(), `CREATE TABLE never ()`)
	require.ErrorIs(t, err, driver.ErrBadConn) // on which the pool takes another
	tx, err := transactor.BeginTx(t.Context(), nil)
	if !assert.ErrorIs(t, err, driver.ErrBadConn) {
		require.NoError(t, tx.Rollback())
	}
}

func TestDroppingADeadConnectionWaitsForNoAnswer(t *testing.T) {
	t.Parallel()
	s := connected(t)
	_, err := value[int64](t.Context(), s, `SELECT 1`) // leaves a prepared statement
	require.NoError(t, err)
	require.NoError(t, takeDead(t, s.write.DB).Close())
	s.write.SetMaxIdleConns(0) // as after five idle minutes
	assert.Zero(t, s.write.Stats().OpenConnections)
	assert.Zero(t, s.breaker.generation.Load())
}

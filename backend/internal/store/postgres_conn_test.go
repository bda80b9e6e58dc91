package store

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
)

func TestStatementsAreNamedOnlyOnAServerProcessOfOurOwn(t *testing.T) {
	t.Parallel()
	for databaseURL, named := range map[string]bool{
		storetest.PostgresURL(t): true, storetest.Pooled(t, storetest.PostgresURL(t)): false,
	} {
		s, err := OpenPostgres(t.Context(), databaseURL)
		require.NoError(t, err)
		prepared, err := value[int64](t.Context(), s, `SELECT count(*) FROM pg_prepared_statements`)
		require.NoError(t, err)
		assert.Equal(t, named, prepared > 0)
		require.NoError(t, s.Close())
	}
}

func TestEveryTransactionHasItsLimitsAndIsolationWhateverTheDefaults(t *testing.T) {
	t.Parallel()
	s, err := OpenPostgres(t.Context(), storetest.MigratedURL(t, OpenPostgres)+"&default_transaction_isolation=serializable")
	require.NoError(t, err)
	defer s.Close()
	for _, transact := range []func(context.Context, func(*Store) error) error{s.Tx, s.Shared, s.Exclusive} {
		require.NoError(t, transact(t.Context(), func(tx *Store) error {
			settings, err := all[string](t.Context(), tx, `
				SELECT current_setting(name) FROM unnest('{transaction_isolation,idle_in_transaction_session_timeout}'::text[]) name`)
			assert.Equal(t, []string{"read committed", "15s"}, settings)
			return err
		}))
	}
}

func TestASilentHostCountsWhereverItStandsInTheList(t *testing.T) {
	t.Parallel()
	refused := fmt.Errorf("one host: %w", &net.OpError{Op: "dial", Err: syscall.ECONNREFUSED})
	silent := fmt.Errorf("another: %w", &net.OpError{Op: "read", Err: os.ErrDeadlineExceeded})
	ofHosts := func(errs ...error) error { return fmt.Errorf("as the driver joins them: %w", errors.Join(errs...)) }
	assert.True(t, isTimeout(ofHosts(silent, refused)))
	assert.True(t, isTimeout(ofHosts(refused, silent)))
	assert.False(t, isTimeout(ofHosts(refused, refused)))
}

func TestTheTurnToMigrateOutlastsTheDatabasesLimitOnIdleTransactions(t *testing.T) {
	t.Parallel()
	s, err := ConnectPostgres(t.Context(), storetest.PostgresURL(t)+"&idle_in_transaction_session_timeout=2s")
	require.NoError(t, err)
	defer s.Close()
	assert.NoError(t, s.inTurn(t.Context(), func() error {
		time.Sleep(2200 * time.Millisecond)
		return nil
	}))
}

func TestCallersWhoComeTogetherPrepareAStatementOnce(t *testing.T) {
	t.Parallel()
	s := connected(t)
	s.write.SetMaxOpenConns(1)
	only, _ := take(t, s.write.DB)
	var started, callers sync.WaitGroup
	for range 20 {
		started.Add(1)
		callers.Go(func() {
			started.Done()
			assert.NoError(t, s.run(t.Context(), `SELECT 1`))
		})
	}
	started.Wait()
	require.NoError(t, only.Close())
	callers.Wait()
	copies, err := value[int64](t.Context(), s, `SELECT count(*) FROM pg_prepared_statements WHERE statement = 'SELECT 1'`)
	require.NoError(t, err)
	assert.EqualValues(t, 1, copies)
}

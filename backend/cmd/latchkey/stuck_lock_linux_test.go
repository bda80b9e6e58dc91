package main

import (
	"net/http"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

func TestNeitherALockedTableNorAFrozenReplicaHoldsUpSignInsForGood(t *testing.T) {
	t.Parallel()
	url := storetest.PostgresURL(t)
	first := newInstall(t, "DATABASE_URL", url, keySetting, "the key of both replicas").seed()
	second := newInstall(t, "DATABASE_URL", url, keySetting, "the key of both replicas")
	frozen := first.serve()
	second.serve()
	db := first.database()
	lock, err := db.Begin()
	require.NoError(t, err)
	_, err = lock.Exec(`LOCK lk_sessions IN SHARE MODE`)
	require.NoError(t, err)
	assert.Equal(t, http.StatusServiceUnavailable, second.signInStatus())

	b := first.site().Browser()
	form := b.Get("/login").Form("/login")
	form.Set("username", "anna")
	form.Set("password", webtest.Password)
	go func() {
		if answer, err := b.Client.PostForm(first.url()+"/login", form); err == nil {
			_ = answer.Body.Close()
		}
	}()
	until(t, "a sign-in that waits", func() bool {
		return count(t, db, `pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'
			AND pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory')`) > 0
	})
	require.NoError(t, frozen.Process.Signal(syscall.SIGSTOP))
	require.NoError(t, lock.Rollback())
	until(t, "the other replica", func() bool { return second.signInStatus() == http.StatusOK })
}

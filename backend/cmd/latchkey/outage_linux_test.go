package main

import (
	"net/http"
	"strconv"
	"syscall"
	"testing"
	"unsafe"

	"github.com/lib/pq"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

func TestWhilePostgreSQLIsFrozenEveryAnswerIsA503(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "DATABASE_URL", storetest.NewCluster(t).URL())
	var processes pq.Int64Array
	signal := func(signal syscall.Signal) {
		for _, pid := range processes {
			_ = syscall.Kill(int(pid), signal) // one may have ended by itself
		}
	}
	thaw := func() { signal(syscall.SIGCONT) }
	defer thaw()
	rideOut(in, func() {
		db := in.database()
		db.SetMaxOpenConns(1)
		var postmaster string
		require.NoError(t, db.QueryRow(`SELECT split_part(pg_read_file('postmaster.pid'), E'\n', 1)`).Scan(&postmaster))
		pid, err := strconv.ParseInt(postmaster, 10, 64)
		require.NoError(t, err)
		processes = pq.Int64Array{pid}
		signal(syscall.SIGSTOP) // first, so that it starts no process that the list would miss
		require.NoError(t, db.QueryRow(`SELECT array_agg(pid) || $1::int FROM pg_stat_activity`, pid).Scan(&processes))
		signal(syscall.SIGSTOP)
	}, thaw)
}

// limitFileSize makes the process's writes past that size fail, as on a full disk.
func limitFileSize(p *process, size uint64) {
	limit := [2]uint64{size, 1<<64 - 1}
	_, _, errno := syscall.RawSyscall6(syscall.SYS_PRLIMIT64, uintptr(p.Process.Pid), syscall.RLIMIT_FSIZE, uintptr(unsafe.Pointer(&limit)), 0, 0, 0)
	require.Zero(p.t, errno)
}

func TestWhileSQLiteCannotWriteNoTokenIsGivenOrDenied(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	server := in.serve()
	access, refresh := tokens(t, in.passwordGrant("anna", webtest.Password))

	limitFileSize(server, 0)
	writes := []func() answer{
		in.clientGrant,
		func() answer { return in.refresh(refresh) },
		func() answer { return in.post("/oauth/token/revoke", "token", access) },
	}
	assert.Equal(t, map[int]int{http.StatusServiceUnavailable: 300}, together(300, func(i int) answer { return writes[i%len(writes)]() }))
	for _, password := range []string{webtest.Password, "a guess that cannot be counted"} {
		assert.Equal(t, http.StatusServiceUnavailable, in.passwordGrant("anna", password).status)
	}
	assert.True(t, in.active(access), "what is stored can still be read")

	limitFileSize(server, 1<<64-1)
	for _, write := range writes {
		assert.Equal(t, http.StatusOK, write().status)
	}
	assert.False(t, in.active(access))
}

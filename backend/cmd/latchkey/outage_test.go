package main

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

// rideOut checks that every kind of request gets a 503 during an outage, and works again after it.
// Were they to wait their turns at the pool, most would outlast the client's patience.
func rideOut(in *install, begin, end func()) {
	t := in.t
	in.seed().serve()
	access, refresh := tokens(t, in.passwordGrant("anna", webtest.Password))
	kinds := []func() answer{
		in.clientGrant,
		func() answer { return in.introspect(access) },
		func() answer { return in.refresh(refresh) },
		func() answer { return get(in.url() + "/status") },
		func() answer { return in.introspect("no such token") },
		func() answer { return in.passwordGrant("anna", webtest.Password) },
	}
	require.Equal(t, map[int]int{http.StatusOK: 40}, together(40, func(i int) answer { return kinds[i%5]() }))

	begin()
	assert.Equal(t, map[int]int{http.StatusServiceUnavailable: 600}, together(600, func(i int) answer { return kinds[i%len(kinds)]() }))
	assert.Contains(t, in.refused("healthcheck"), "503")

	end()
	until(t, "the recovery", func() bool { return get(in.url()+"/status").status == http.StatusOK })
	assert.Equal(t, map[int]int{http.StatusOK: 40}, together(40, func(i int) answer { return kinds[i%5]() }))
	assert.True(t, in.active(access))
	tokens(t, in.passwordGrant("anna", webtest.Password))
}

func TestWhilePostgreSQLIsStoppedEveryAnswerIsA503(t *testing.T) {
	t.Parallel()
	cluster := storetest.NewCluster(t)
	rideOut(newInstall(t, "DATABASE_URL", cluster.URL()), cluster.Stop, cluster.Start)
}

func TestOnlyTheServerWaitsForPostgreSQLAndASignalEndsItsWait(t *testing.T) {
	t.Parallel()
	cluster := storetest.NewCluster(t)
	cluster.Stop()
	in := newInstall(t, "DATABASE_URL", strings.TrimSuffix(cluster.URL(), "?sslmode=disable"))
	waiting, signalled := in.launch(), in.launch()
	signalled.await("waiting for PostgreSQL")
	signalled.stop()
	assert.Contains(t, in.refused("backup", "backup"), "PostgreSQL does not answer")

	cluster.Start()
	waiting.await("msg=serving")
	assert.Equal(t, "ok\n", in.run("healthcheck"))
}

func TestADatabaseThatWillNeverLetUsInStopsTheStart(t *testing.T) {
	t.Parallel()
	url := storetest.PostgresURL(t)
	pooled := storetest.Pooled(t, url)
	for wrong, cause := range map[string]string{
		strings.Replace(pooled, "@", "hunter2@", 1):    "password authentication failed",
		strings.Replace(pooled, "/test_", "/none_", 1): "does not exist",
		pooled + "&search_path=public":                 "unsupported startup parameter",
		strings.Replace(url, "@", "hunter2@", 1):       "password authentication failed",
		strings.Replace(url, "/test_", "/none_", 1):    "does not exist",
		strings.Replace(url, "disable", "require", 1):  "SSL is not enabled",
	} {
		said := newInstall(t, "DATABASE_URL", wrong).refused()
		assert.Contains(t, said, "DATABASE_URL")
		assert.Contains(t, said, cause)
		assert.NotContains(t, said, "hunter2")
	}
}

func TestAfterKill9UnderLoadAllThatWasAnsweredIsThere(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		server := in.seed().serve()
		edit := in.editor()
		var mu sync.Mutex
		var usernames []string
		live := map[string]bool{}
		var edits, issued atomic.Int32
		var load sync.WaitGroup
		for worker := range 8 {
			load.Go(func() {
				for a := in.clientGrant(); a.status == http.StatusOK; a = in.clientGrant() {
					token, keep := a.field("access_token").(string), worker > 0
					if keep || in.post("/oauth/token/revoke", "token", token).status == http.StatusOK {
						mu.Lock()
						live[token] = keep
						mu.Unlock()
						issued.Add(1)
					}
				}
			})
		}
		load.Go(func() {
			for number := 2; ; number++ {
				username := fmt.Sprint("user", number)
				const record = `{"number": %d, "username": %q, "name": "A", "role": [], "loginDisabled": false, "expiresAt": null}`
				if a := edit("/users", fmt.Sprintf(record, number, username)); a.status != http.StatusOK {
					assert.Zero(t, a.status, a.body)
					return
				}
				usernames = append(usernames, username)
				edits.Add(1)
			}
		})
		until(t, "load", func() bool { return issued.Load() >= 100 && edits.Load() >= 5 || t.Failed() })
		server.kill()
		load.Wait()

		in.serve()
		for token, kept := range live {
			require.Equal(t, kept, in.active(token))
		}
		listed := in.site().SignedIn("anna").Get("/panel/api/users").Body
		for _, username := range usernames {
			assert.Contains(t, listed, `"`+username+`"`)
		}
	})
}

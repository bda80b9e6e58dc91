package storetest

import (
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// Pooled returns a URL that reaches the same database through the real PgBouncer in transaction mode,
// with fewer server connections than Latchkey opens.
func Pooled(t testing.TB, databaseURL string) string {
	t.Helper()
	program, err := exec.LookPath("pgbouncer")
	if err != nil {
		program = "/usr/sbin/pgbouncer" // which is not on every PATH
	}
	runner, err := findPrograms()
	must(t, err)
	target, err := url.Parse(databaseURL)
	must(t, err)
	port, err := freePort()
	must(t, err)
	dir, err := os.MkdirTemp("", "latchkey-pgbouncer-")
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })

	password, _ := target.User.Password()
	settings := filepath.Join(dir, "pgbouncer.ini")
	must(t, os.WriteFile(settings, fmt.Appendf(nil, `[databases]
* = host=%s port=%s user=%s password=%s
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = %d
unix_socket_dir =
auth_type = plain
auth_file = users
pool_mode = transaction
default_pool_size = 4
server_round_robin = 1
`, target.Hostname(), target.Port(), target.User.Username(), password, port), 0o600))
	users := filepath.Join(dir, "users")
	must(t, os.WriteFile(users, fmt.Appendf(nil, "%q %q\n", target.User.Username(), password), 0o600))
	for _, path := range []string{dir, settings, users} {
		must(t, runner.own(path))
	}

	pooler := runner.command(dir, program, settings)
	if err := pooler.Start(); err != nil {
		t.Fatalf("`npm run task -- install:postgres` installs PgBouncer: %v", err)
	}
	t.Cleanup(func() { _, _ = pooler.Process.Kill(), pooler.Wait() })
	target.Host = fmt.Sprint("127.0.0.1:", port)
	for deadline := time.Now().Add(time.Minute); execute(target.String(), "SELECT 1") != nil; {
		if time.Sleep(20 * time.Millisecond); time.Now().After(deadline) {
			t.Fatal("PgBouncer does not answer")
		}
	}
	return target.String()
}

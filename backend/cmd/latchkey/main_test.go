package main

import (
	"bytes"
	"flag"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
)

// patience bounds every wait. It is far more than any needs, so that no test measures time.
const patience = 90 * time.Second

var binary string

func TestMain(m *testing.M) { os.Exit(buildAndRun(m)) }

func buildAndRun(m *testing.M) int {
	dir, err := os.MkdirTemp("", "latchkey-binary-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "latchkey")
	if output, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		fmt.Printf("%v\n%s", err, output)
		return 1
	}
	_ = flag.Set("test.parallel", "8") // these tests mostly wait
	return storetest.Main(m)
}

// install is a working directory with its environment.
type install struct {
	t    *testing.T
	dir  string
	port string
	env  map[string]string
}

// newInstall takes pairs of a setting's name and value.
func newInstall(t *testing.T, pairs ...string) *install {
	in := &install{t: t, dir: t.TempDir(), port: freePort(t)}
	in.env = map[string]string{"SERVER_PORT": in.port}
	for i := 0; i < len(pairs); i += 2 {
		in.env[pairs[i]] = pairs[i+1]
	}
	return in
}

func onBoth(t *testing.T, test func(t *testing.T, in *install)) {
	t.Parallel()
	t.Run("SQLite", func(t *testing.T) { t.Parallel(); test(t, newInstall(t)) })
	t.Run("PostgreSQL", func(t *testing.T) { t.Parallel(); test(t, newInstall(t, "DATABASE_URL", storetest.PostgresURL(t))) })
}

var portsTried atomic.Int32

// freePort stays below the ports that the system hands out, so that none is taken while a server restarts.
func freePort(t *testing.T) string {
	for range 1000 {
		port := strconv.Itoa(10000 + (os.Getpid()%100*200+int(portsTried.Add(1)))%20000)
		if listener, err := net.Listen("tcp", "127.0.0.1:"+port); err == nil {
			require.NoError(t, listener.Close())
			return port
		}
	}
	require.FailNow(t, "no port is free")
	return ""
}

func (in *install) path(name string) string { return filepath.Join(in.dir, name) }

func (in *install) write(name, content string) {
	in.t.Helper()
	require.NoError(in.t, os.WriteFile(in.path(name), []byte(content), 0o600))
}

func (in *install) read(name string) string {
	in.t.Helper()
	content, err := os.ReadFile(in.path(name))
	require.NoError(in.t, err)
	return string(content)
}

func (in *install) files() (names []string) {
	in.t.Helper()
	entries, err := os.ReadDir(in.dir)
	require.NoError(in.t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

type output struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.buffer.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.buffer.String()
}

type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr output
	exited         chan struct{}
}

// complaint is a line of the log that a failed test shows: a status alone does not say why.
var complaint = regexp.MustCompile(`.*level=(WARN|ERROR).*`)

func (in *install) launch(args ...string) *process {
	in.t.Helper()
	p := &process{Cmd: exec.Command(binary, args...), t: in.t, exited: make(chan struct{})}
	p.Dir, p.Stdout, p.Stderr = in.dir, &p.stdout, &p.stderr
	for name, value := range in.env {
		p.Env = append(p.Env, name+"="+value)
	}
	require.NoError(in.t, p.Start())
	go func() {
		_ = p.Wait()
		close(p.exited)
	}()
	in.t.Cleanup(func() {
		if p.kill(); in.t.Failed() {
			for _, line := range complaint.FindAllString(p.stderr.String(), 20) {
				in.t.Log(line)
			}
		}
	})
	return p
}

// run returns what a command that succeeds prints.
func (in *install) run(args ...string) string {
	in.t.Helper()
	p := in.launch(args...)
	require.Zero(in.t, p.status(), p.stderr.String())
	return p.stdout.String()
}

// refused returns all that a command that fails prints.
func (in *install) refused(args ...string) string {
	in.t.Helper()
	p := in.launch(args...)
	require.Equal(in.t, 1, p.status(), p.stdout.String())
	return p.stdout.String() + p.stderr.String()
}

func (in *install) serve(args ...string) *process {
	in.t.Helper()
	p := in.launch(args...)
	p.await("msg=serving")
	return p
}

func (p *process) status() int {
	p.t.Helper()
	select {
	case <-p.exited:
	case <-time.After(patience):
		require.FailNow(p.t, "the process does not end", p.stderr.String())
	}
	return p.ProcessState.ExitCode()
}

// await returns once the log has the text.
func (p *process) await(text string) {
	p.t.Helper()
	until(p.t, text, func() bool {
		select {
		case <-p.exited:
			require.Contains(p.t, p.stderr.String(), text)
		default:
		}
		return strings.Contains(p.stderr.String(), text)
	})
}

func (p *process) stop() {
	p.t.Helper()
	require.NoError(p.t, p.Process.Signal(syscall.SIGTERM))
	require.Zero(p.t, p.status(), p.stderr.String())
}

func (p *process) kill() {
	_ = p.Process.Kill()
	<-p.exited
}

// printed returns the pattern's group from standard output.
func (p *process) printed(pattern string) string {
	p.t.Helper()
	form := regexp.MustCompile(pattern)
	until(p.t, pattern, func() bool { return form.MatchString(p.stdout.String()) })
	return form.FindStringSubmatch(p.stdout.String())[1]
}

func until(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(20 * time.Millisecond) {
		require.True(t, time.Now().Before(deadline), "gave up waiting for %s", what)
	}
}

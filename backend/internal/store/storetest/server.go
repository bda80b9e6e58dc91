package storetest

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"time"
)

// Settings are PostgreSQL settings in the form name=value.
type Settings []string

// Fast trades durability for speed. Its time zone is behind UTC, so that code which forgets a
// zone fails its tests.
var Fast = Settings{
	"fsync=off",
	"full_page_writes=off",
	"max_connections=500",
	"timezone=America/Los_Angeles",
}

// Server is a PostgreSQL cluster in a temporary folder, on a free loopback port.
// Tests use PostgresURL or NewCluster instead.
type Server struct {
	programs *programs
	settings Settings
	dir      string
	port     int
	// Any local user can reach the port, and a superuser can run programs; hence a password.
	password string
	process  *os.Process // nil while stopped
	exited   chan error
	lifeline io.Closer
}

// NewServer creates and starts a cluster. The caller must Close it.
func NewServer(settings Settings) (*Server, error) {
	programs, err := findPrograms()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "latchkey-postgres-")
	if err != nil {
		return nil, err
	}
	s := &Server{programs: programs, settings: settings, dir: dir, password: rand.Text()}
	if err := s.create(); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// URL names the cluster's first database, as its superuser.
func (s *Server) URL() string {
	return fmt.Sprintf("postgres://postgres:%s@127.0.0.1:%d/postgres?sslmode=disable", s.password, s.port)
}

// Close stops the cluster and deletes its files.
func (s *Server) Close() error {
	err := errors.Join(s.stop(), os.RemoveAll(s.dir))
	if s.lifeline != nil {
		err = errors.Join(err, s.lifeline.Close())
	}
	return err
}

// startJanitor covers a test that panics, times out or is killed, and so never calls Close: a
// shell waits for our end of a pipe to close, then removes what is left of the cluster.
func (s *Server) startJanitor() error {
	const script = `read -r _; "$1" stop --pgdata="$2/data" --mode=immediate; rm -rf "$2"`
	janitor := s.programs.command("/", "/bin/sh", "-c", script, "janitor", s.programs.path("pg_ctl"), s.dir)
	var err error
	if s.lifeline, err = janitor.StdinPipe(); err != nil {
		return err
	}
	if err := janitor.Start(); err != nil {
		return err
	}
	go func() { _ = janitor.Wait() }()
	return nil
}

func (s *Server) create() error {
	passwordFile := filepath.Join(s.dir, "password")
	if err := os.WriteFile(passwordFile, []byte(s.password), 0o600); err != nil {
		return err
	}
	if err := errors.Join(s.programs.own(s.dir), s.programs.own(passwordFile)); err != nil {
		return err
	}
	if err := s.startJanitor(); err != nil {
		return err
	}
	initdb := s.programs.command(s.dir, s.programs.path("initdb"), "--pgdata=data", "--username=postgres",
		"--pwfile=password", "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", "--no-sync")
	if output, err := initdb.CombinedOutput(); err != nil {
		return fmt.Errorf("initdb: %w\n%s", err, output)
	}

	// Another process may take the port between our look and PostgreSQL's start.
	var err error
	for range 3 {
		if s.port, err = freePort(); err != nil {
			return err
		}
		if err = s.start(); err == nil {
			break
		}
	}
	return err
}

func (s *Server) start() error {
	if s.process != nil {
		return nil
	}
	args := []string{"-D", "data", "-h", "127.0.0.1", "-p", strconv.Itoa(s.port), "-c", "unix_socket_directories="}
	for _, setting := range s.settings {
		args = append(args, "-c", setting)
	}
	log, err := os.Create(filepath.Join(s.dir, "log"))
	if err != nil {
		return err
	}
	defer log.Close()

	postgres := s.programs.command(s.dir, s.programs.path("postgres"), args...)
	postgres.Stderr = log
	if err := postgres.Start(); err != nil {
		return err
	}
	exited := make(chan error, 1)
	go func() { exited <- postgres.Wait() }()
	s.process, s.exited = postgres.Process, exited

	if err := s.awaitAnswer(); err != nil {
		output, readErr := os.ReadFile(log.Name())
		return errors.Join(fmt.Errorf("PostgreSQL did not start: %w\n%s", err, output), readErr, s.stop())
	}
	return nil
}

func (s *Server) awaitAnswer() error {
	deadline := time.After(time.Minute)
	for {
		err := execute(s.URL()+"&connect_timeout=5", "SELECT 1")
		if err == nil {
			return nil
		}
		select {
		case exit := <-s.exited:
			s.process = nil
			return errors.Join(err, exit)
		case <-deadline:
			return err
		case <-time.After(20 * time.Millisecond):
		}
	}
}

func (s *Server) stop() error {
	if s.process == nil {
		return nil
	}
	// An interrupt asks for a "fast" shutdown, which does not wait for clients.
	if err := s.process.Signal(os.Interrupt); err != nil && !errors.Is(err, os.ErrProcessDone) {
		return err
	}
	s.process = nil
	if err := <-s.exited; err != nil {
		return fmt.Errorf("PostgreSQL ended badly: %w", err)
	}
	return nil
}

func freePort() (int, error) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return 0, err
	}
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port, nil
}

package main

import (
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"strconv"
	"sync"
	"time"

	"latchkey/backend/internal/config"
)

// listen opens the server's port; tlsConfig is nil for plain http.
func listen(cfg *config.Config, tlsConfig *tls.Config) (net.Listener, error) {
	all := &listeners{accepted: make(chan net.Conn), closed: make(chan struct{})}
	for _, host := range hostsToListenOn(cfg.Host) {
		one, err := net.Listen("tcp", net.JoinHostPort(host, strconv.Itoa(cfg.Port)))
		if err != nil {
			return nil, errors.Join(fmt.Errorf("choose another SERVER_PORT or SERVER_HOST: %w", err), all.Close())
		}
		all.each = append(all.each, one)
		go all.acceptFrom(one)
	}
	if tlsConfig != nil {
		return tls.NewListener(all, tlsConfig), nil
	}
	return all, nil
}

// serveMetrics returns once it listens.
func serveMetrics(server *http.Server, address string) error {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return fmt.Errorf("choose another METRICS_ADDRESS: %w", err)
	}
	go func() {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			slog.Error("metrics are no longer served", "cause", err)
		}
	}()
	return nil
}

func hintAtContainer(listening net.Addr) {
	if address, ok := listening.(*net.TCPAddr); ok && address.IP.IsLoopback() && inContainer() {
		slog.Warn("this looks like a container, whose loopback address neither a published port nor another container " +
			"reaches; unless it shares the host's network, set SERVER_HOST=0.0.0.0")
	}
}

// inContainer knows the marks of Docker, Podman, systemd-nspawn, LXC and Kubernetes.
func inContainer() bool {
	_, noDocker := os.Stat("/.dockerenv")
	_, noPodman := os.Stat("/run/.containerenv")
	return noDocker == nil || noPodman == nil || os.Getenv("container")+os.Getenv("KUBERNETES_SERVICE_HOST") != ""
}

// Programs differ in which address they take localhost for, so it stands for both where there are two.
func hostsToListenOn(host string) []string {
	if host != "localhost" {
		return []string{host}
	}
	trial, err := net.Listen("tcp", "[::1]:0")
	if err != nil {
		return []string{"127.0.0.1"}
	}
	_ = trial.Close()
	return []string{"127.0.0.1", "::1"}
}

// listeners joins several into one, so that they share the server's limit on connections.
type listeners struct {
	each     []net.Listener
	accepted chan net.Conn
	closed   chan struct{}
	closing  sync.Once
}

func (l *listeners) acceptFrom(one net.Listener) {
	for {
		conn, err := one.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		} else if err != nil { // such as running out of file descriptors, which passes
			slog.Warn("a connection could not be accepted", "cause", err)
			time.Sleep(200 * time.Millisecond)
			continue
		}
		select {
		case l.accepted <- conn:
		case <-l.closed:
			_ = conn.Close()
		}
	}
}

func (l *listeners) Accept() (net.Conn, error) {
	select {
	case conn := <-l.accepted:
		return conn, nil
	case <-l.closed:
		return nil, net.ErrClosed
	}
}

func (l *listeners) Addr() net.Addr { return l.each[0].Addr() }

func (l *listeners) Close() (err error) {
	l.closing.Do(func() {
		close(l.closed)
		for _, one := range l.each {
			err = errors.Join(err, one.Close())
		}
	})
	return err
}

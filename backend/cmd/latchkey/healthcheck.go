package main

import (
	"context"
	"crypto/tls"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"latchkey/backend/internal/config"
)

type healthcheckCommand struct{}

// Run asks the port itself, not the issuer, which may be a proxy or another replica.
func (healthcheckCommand) Run(ctx context.Context) error {
	cfg, err := config.Load() // the warnings are the server's to give
	if err != nil {
		return err
	}
	host := cfg.Host
	if host == "" || host == "localhost" || net.ParseIP(host).IsUnspecified() {
		host = "127.0.0.1"
	}
	status := url.URL{Scheme: "http", Host: net.JoinHostPort(host, strconv.Itoa(cfg.Port)), Path: "/status"}
	if cfg.TLS {
		status.Scheme = "https"
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, status.String(), nil)
	if err != nil {
		return err
	}
	if cfg.VirtualHost != "*" {
		request.Host = cfg.VirtualHost
	}
	client := http.Client{Timeout: 8 * time.Second, Transport: &http.Transport{
		//nolint:gosec // the certificate names the issuer; nothing secret is sent
		TLSClientConfig: &tls.Config{InsecureSkipVerify: true},
	}}
	response, err := client.Do(request)
	if err != nil {
		return fmt.Errorf("the server does not answer: %w", err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		cause, _ := io.ReadAll(io.LimitReader(response.Body, 200))
		return fmt.Errorf("%s answers %s: %q", &status, response.Status, cause)
	}
	fmt.Println("ok")
	return nil
}

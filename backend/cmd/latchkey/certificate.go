package main

import (
	"bytes"
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"sync"

	"latchkey/backend/internal/config"
)

// loadTLS returns nil unless the server is to speak TLS itself.
func loadTLS(cfg *config.Config) (*tls.Config, error) {
	if !cfg.TLS {
		return nil, nil
	}
	c := &certificate{certFile: cfg.TLSCert, keyFile: cfg.TLSKey}
	if err := c.reload(); err != nil {
		return nil, fmt.Errorf("SERVER_TLS_CERT and SERVER_TLS_KEY must be PEM files of a certificate and its key: %w", err)
	}
	return &tls.Config{MinVersion: tls.VersionTLS12, NextProtos: []string{"http/1.1"}, GetCertificate: c.get}, nil
}

// certificate follows its files. It reads them at each handshake, which costs far less than
// the handshake and, unlike their dates, cannot miss a renewal.
type certificate struct {
	certFile, keyFile string

	mu        sync.Mutex
	current   *tls.Certificate
	loaded    string // the files' content
	complaint string
}

// get keeps the last good certificate while a renewal is half written.
func (c *certificate) get(*tls.ClientHelloInfo) (*tls.Certificate, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if err := c.reload(); err != nil && err.Error() != c.complaint {
		c.complaint = err.Error()
		slog.Warn("the certificate's files cannot be used; keeping the earlier certificate", "cause", err)
	}
	return c.current, nil
}

func (c *certificate) reload() error {
	chain, chainErr := os.ReadFile(c.certFile)
	key, keyErr := os.ReadFile(c.keyFile)
	unchanged := c.current != nil && c.loaded == string(chain)+string(key)
	if err := cmp.Or(chainErr, keyErr); err != nil || unchanged {
		return err
	}
	pair, err := tls.X509KeyPair(chain, key)
	if err != nil {
		return err
	}
	// The parser skips a block that is cut off, which would leave the chain short.
	if bytes.Count(chain, []byte("-----BEGIN CERTIFICATE")) != len(pair.Certificate) {
		return errors.New("the chain of certificates is cut off")
	}
	c.current, c.loaded, c.complaint = &pair, string(chain)+string(key), ""
	slog.Info("loaded the certificate", "expires", pair.Leaf.NotAfter)
	return nil
}

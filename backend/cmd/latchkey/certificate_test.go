package main

import (
	"crypto/ed25519"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"math/big"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
)

func selfSigned(t *testing.T, serial int64, trusted *x509.CertPool) (certificate, key string) {
	public, private, err := ed25519.GenerateKey(nil)
	require.NoError(t, err)
	template := &x509.Certificate{SerialNumber: big.NewInt(serial), DNSNames: []string{"auth.example"}, NotAfter: time.Now().Add(time.Hour)}
	certificateDER, err := x509.CreateCertificate(nil, template, template, public, private)
	require.NoError(t, err)
	keyDER, err := x509.MarshalPKCS8PrivateKey(private)
	require.NoError(t, err)
	certificatePEM := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificateDER})
	require.True(t, trusted.AppendCertsFromPEM(certificatePEM))
	return string(certificatePEM), string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyDER}))
}

func TestARenewedCertificateIsPickedUpOnceItIsWhole(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "SERVER_TLS", "true", "SERVER_TLS_CERT", "cert.pem", "SERVER_TLS_KEY", "key.pem",
		"SITE_AUTH_URL", "https://auth.example", "SITE_VHOST", "auth.example", "SERVER_HOST", "127.0.0.1")
	assert.Contains(t, in.refused(), "SERVER_TLS_CERT")
	assert.Empty(t, in.files())

	trusted := x509.NewCertPool()
	served := func() int64 {
		conn, err := tls.Dial("tcp", "127.0.0.1:"+in.port, &tls.Config{RootCAs: trusted, ServerName: "auth.example"})
		require.NoError(t, err)
		defer conn.Close()
		return conn.ConnectionState().PeerCertificates[0].SerialNumber.Int64()
	}
	certificate, key := selfSigned(t, 1, trusted)
	in.write("cert.pem", certificate)
	in.write("key.pem", key)
	server := in.serve()
	assert.EqualValues(t, 1, served())
	assert.Equal(t, "ok\n", in.run("healthcheck"))

	certificate, key = selfSigned(t, 2, trusted)
	require.NoError(t, os.Remove(in.path("cert.pem")))
	assert.EqualValues(t, 1, served(), "without a file")
	in.write("cert.pem", certificate)
	assert.EqualValues(t, 1, served(), "with the old key")
	in.write("key.pem", key)
	in.write("cert.pem", certificate+certificate[:100])
	assert.EqualValues(t, 1, served(), "with half a chain")
	in.write("cert.pem", certificate)
	assert.EqualValues(t, 2, served())
	server.await("keeping the earlier certificate")
}

func TestTLSToPostgreSQLIsUsedWhereOfferedAndCheckedWhenAskedFor(t *testing.T) {
	t.Parallel()
	cluster := storetest.NewCluster(t)
	in := newInstall(t, "DATABASE_URL", cluster.URL())
	db := in.database()
	certificate, key := selfSigned(t, 1, x509.NewCertPool())
	for _, statement := range []string{
		// The files must belong to the cluster's user, so the cluster writes them.
		`COPY (SELECT string_to_table('` + certificate + key + `', E'\n')) TO PROGRAM 'umask 077; tee server.crt > server.key'`,
		`ALTER SYSTEM SET ssl = on`,
	} {
		_, err := db.Exec(statement)
		require.NoError(t, err)
	}
	cluster.Stop()
	cluster.Start()

	in.env["DATABASE_URL"] = strings.TrimSuffix(cluster.URL(), "?sslmode=disable")
	server := in.serve()
	assert.Positive(t, count(t, in.database(), "pg_stat_ssl WHERE ssl AND pid <> pg_backend_pid()"))
	server.stop()

	in.env["PGSSLMODE"] = "verify-ca"
	assert.Contains(t, in.refused(), "unknown authority")
	in.write("trusted.pem", certificate)
	in.env["PGSSLROOTCERT"] = "trusted.pem"
	in.serve()
}

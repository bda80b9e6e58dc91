package main

import (
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store/storetest"
)

func postgresAddress(t *testing.T) (address *url.URL, password string) {
	address, err := url.Parse(storetest.PostgresURL(t))
	require.NoError(t, err)
	password, _ = address.User.Password()
	return address, password
}

func TestSecretsAreReadFromFilesHoweverTheyWereSaved(t *testing.T) {
	t.Parallel()
	address, password := postgresAddress(t)
	in := newInstall(t, "DATABASE_URL", address.String(), keySetting, "my key").seed()
	address.User = url.User(address.User.Username())
	in.env = map[string]string{"SERVER_PORT": in.port, keySetting + "_FILE": "key", "PGPASSWORD_FILE": "password"}
	in.write(".env", "DATABASE_URL_FILE=url\n"+keySetting+"=hidden by the environment\n")
	in.write("url", address.String()+" \n")
	in.write("password", password+"\r\n")
	for _, saved := range []string{"my key", "my key \n \n", "\ufeffmy key\r\n", "\xff\xfem\x00y\x00 \x00k\x00e\x00y\x00\r\x00\n\x00"} {
		in.write("key", saved)
		in.run("recover", "anna")
	}
	server := in.serve()
	tokens(t, in.clientGrant())
	assert.Contains(t, server.stderr.String(), "PostgreSQL postgres@"+address.Host+address.Path)
	assert.NotContains(t, server.stderr.String(), password)
	assert.NotContains(t, server.stderr.String(), "not a setting")
	assert.NoDirExists(t, in.path("data"))
}

func TestASecretsFileThatIsWrongStopsTheStart(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.write("empty", "\n")
	in.write("binary", "\x81\x92hunter2")
	in.write("large", strings.Repeat("hunter2", 1<<16))
	in.write("good", "hunter2")
	for file, cause := range map[string]string{
		"hunter2": "no such file", ".": "is a directory", "empty": "an empty file", "binary": "not Unicode text", "large": "larger than",
	} {
		in.env[keySetting+"_FILE"] = file
		said := in.refused()
		assert.Regexp(t, keySetting+"_FILE.*"+cause, said)
		assert.NotContains(t, said, "hunter2")
	}
	in.env[keySetting+"_FILE"], in.env[keySetting] = "good", "another"
	assert.Contains(t, in.refused(), "both set, and differ: remove one")
	assert.NoDirExists(t, in.path("data"))

	clear(in.env)
	in.seed().env[keySetting+"_FILE"] = "good"
	in.env["PGPASSWORD_FILE"] = "missing, and of no use on SQLite"
	server := in.serve() // as it did while the setting was not read
	server.await("Copy data/sealing.key into")
	server.stop()
	in.run("backup", "backup")
	newInstall(t).run("restore", in.path("backup"))
	in.write("good", in.read("data/sealing.key"))
	in.run("recover", "anna")
}

func TestThePGVariablesMeanInTheEnvironmentWhatTheyMeanInDotenv(t *testing.T) {
	t.Parallel()
	address, _ := postgresAddress(t)
	in := newInstall(t, "DATABASE_URL", address.String(), "PGPORT", "", "PGHOSTADDR", " ", "PGCONNECT_TIMEOUT", "", "PGSSLMODE", "no-verify").seed()

	address.RawQuery = ""
	in.env["DATABASE_URL"] = address.String()
	assert.Contains(t, in.refused("recover", "anna"), "SSL is not enabled", "no-verify insists on TLS")
	in.env["PGSSLMODE"], in.env["PGPORT"] = "Disable ", " "+address.Port()
	in.run("recover", "anna")
	in.env["DATABASE_URL"] += "?sslmode=no-verify"
	assert.Contains(t, in.refused("recover", "anna"), "SSL is not enabled")
}

func TestADatabaseURLMayNameASocketOrSeveralHosts(t *testing.T) {
	t.Parallel()
	address, _ := postgresAddress(t)
	in := newInstall(t, "DATABASE_URL", address.String()).seed()
	folder, err := os.MkdirTemp("", "socket") // the path of a socket must be short
	require.NoError(t, err)
	defer os.RemoveAll(folder)
	socket, err := net.Listen("unix", filepath.Join(folder, ".s.PGSQL.5544"))
	require.NoError(t, err)
	defer socket.Close()
	go (&network{target: address.Host}).serve(socket)

	away := "127.0.0.1:" + freePort(t)
	for _, hosts := range []string{url.QueryEscape(folder) + ":5544", away + "," + address.Host, address.Host + "," + away} {
		for _, query := range []string{"", "?sslmode=disable"} {
			in.env["DATABASE_URL"] = "postgresql://" + address.User.String() + "@" + hosts + address.Path + query
			in.run("recover", "anna")
		}
	}
}

func TestAPathMayStartInTheHomeFolder(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	in := newInstall(t, "HOME", home)
	in.write(".env", "DATA_DIR=~/x\nSERVER_PID_FILENAME=${HOME}/pid\n")
	server := in.serve()
	assert.FileExists(t, filepath.Join(home, "pid"))
	assert.FileExists(t, filepath.Join(home, "x/latchkey.db"))
	assert.Contains(t, server.stderr.String(), "SQLite "+filepath.Join(home, "x/latchkey.db"))
	assert.Equal(t, []string{".env"}, in.files())
	server.stop()

	require.NoError(t, os.Rename(home, in.path("~")))
	server = in.serve("--demo")
	assert.Contains(t, server.stderr.String(), "DATA_DIR is taken as it is written", "where an earlier version left the data")
	in.run("backup", "backup")

	in.env["DATA_DIR"] = "$STATE/x"
	assert.Regexp(t, "DATA_DIR: .*not expanded; give the full path", in.refused())
}

func TestLikelyMistakesInTheSetUpGetOneHintEach(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "container", "podman", "DATABSE_URL", "hunter2", "SERVER_TRUSTED_PROXY", "hunter2", "data_dir", "hunter2",
		"LATCHKEY_SITE_AUTH_URL", "hunter2", "SESSION_MANAGER", "x", "USER", "x", "PORT", "1", "DATABASE_SERVICE_HOST", "x")
	forwarded := func() {
		for range 2 {
			assert.Equal(t, http.StatusOK, in.raw("GET /login HTTP/1.1\r\nHost: localhost\r\nX-Forwarded-For: 192.0.2.1\r\n\r\n").status)
		}
	}
	server := in.serve()
	forwarded()
	server.stop()
	log := server.stderr.String()
	for _, hint := range []string{
		"against DATABASE_URL", "against SERVER_TRUSTED_PROXIES", "against DATA_DIR", "against SITE_AUTH_URL", "SERVER_HOST=0.0.0.0",
		"add it to SERVER_TRUSTED_PROXIES",
	} {
		assert.Equal(t, 1, strings.Count(log, hint), hint)
	}
	assert.Equal(t, 4, strings.Count(log, "is not a setting"), log)
	assert.NotContains(t, log, "hunter2")

	in = newInstall(t, "container", "podman", "SERVER_HOST", "0.0.0.0", "SERVER_TRUSTED_PROXIES", "127.0.0.1")
	server = in.serve()
	forwarded()
	server.stop()
	assert.NotContains(t, server.stderr.String(), "level=WARN")
}

package main

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/go-jose/go-jose/v4"
	"github.com/gofrs/flock"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// shell runs a line in which latchkey is the binary, and returns all that it prints.
func (in *install) shell(line string) (said string, succeeded bool) {
	command := exec.Command("bash", "-o", "pipefail", "-c", line)
	command.Dir, command.Env = in.dir, []string{"PATH=" + filepath.Dir(binary) + ":" + os.Getenv("PATH")}
	for name, value := range in.env {
		command.Env = append(command.Env, name+"="+value)
	}
	output, err := command.CombinedOutput()
	return string(output), err == nil
}

func TestABackupTravelsThroughPipes(t *testing.T) {
	onBoth(t, func(t *testing.T, from *install) {
		to := newInstall(t)
		said, ok := from.seed().shell("latchkey backup - | gzip > " + to.path("b.gz"))
		require.True(t, ok, said)
		assert.Contains(t, said, "It holds the sealing key")
		assert.NoFileExists(t, from.path("-"))

		for line, cause := range map[string]string{
			"zcat b.gz | sed '$d' | latchkey restore -":                 "damaged or incomplete",
			"zcat b.gz | sed s/anna/anne/ | latchkey restore --check -": "damaged or incomplete",
			"zcat b.gz | sed s/lk_users/lk_loser/ | latchkey restore -": "damaged or incomplete",
			"zcat b.gz b.gz | latchkey restore -":                       "damaged or incomplete",
			"latchkey restore - < /dev/null":                            "it is empty",
			"latchkey restore b.gz":                                     "use zcat",
		} {
			said, ok = to.shell(line)
			assert.False(t, ok, line)
			assert.Contains(t, said, cause, line)
		}
		said, ok = to.shell("latchkey restore --check <(zcat b.gz)")
		assert.True(t, ok, said)
		assert.Contains(t, said, "can be restored. It holds 1 user and 1 client")
		assert.Equal(t, []string{"b.gz"}, to.files())

		said, ok = to.shell("zcat b.gz | latchkey restore -")
		require.True(t, ok, said)
		to.serve()
		tokens(t, to.clientGrant())
		said, ok = to.shell("latchkey backup /dev/stdout | latchkey restore --check /dev/stdin")
		assert.True(t, ok, said)
		said, ok = to.shell("latchkey backup - 1< /dev/null")
		assert.False(t, ok, "a backup that cannot be written is a failure: %s", said)
	})
}

func TestNoServerOutlivesARestore(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		in.seed().run("backup", "backup")
		for range 2 { // the second restore brings the same rows as the first
			server := in.serve()
			if in.env["DATABASE_URL"] == "" {
				assert.Contains(t, in.refused("restore", "--force", "backup"), "stop it first")
				assert.Equal(t, http.StatusOK, in.clientGrant().status)
				server.kill()
				in.run("restore", "--force", "backup")
			} else {
				in.run("restore", "--force", "backup")
				assert.Equal(t, 1, server.status())
				assert.Contains(t, server.stderr.String(), "restored while the server ran")
			}
		}
		in.serve()
		token, _ := tokens(t, in.clientGrant())
		signed, err := jose.ParseSignedCompact(token, []jose.SignatureAlgorithm{jose.ES256})
		require.NoError(t, err)
		_, err = signed.Verify(in.publishedKeys())
		assert.NoError(t, err)
	})
}

func TestAServerStopsWhenItsDatabaseIsMovedAndWaitsForARestore(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	in.run("backup", "backup")
	server := in.serve()
	require.NoError(t, os.Rename(in.path("data"), in.path("data.old")))
	in.run("restore", "backup")
	assert.Equal(t, 1, server.status())
	assert.Contains(t, server.stderr.String(), "moved or replaced")

	restoring := flock.New(in.path("data/" + lockFile))
	require.NoError(t, restoring.Lock())
	server = in.launch()
	server.await("waiting for a restore")
	require.NoError(t, restoring.Close())
	server.await("msg=serving")
	tokens(t, in.clientGrant())
}

func TestHelpAndTheVersionNeedNoGoodSettings(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "SERVER_PORT", "none")
	for _, spelling := range []string{"--version", "-v", "-V"} {
		assert.Equal(t, in.run("version"), in.run(spelling))
	}
	for _, spelling := range []string{"help", "--help", "-h", "help help"} {
		assert.Contains(t, in.run(strings.Fields(spelling)...), "Usage: latchkey", spelling)
	}
	assert.Contains(t, in.run("help"), "reset-key")
	assert.Contains(t, in.run("help", "restore"), "--check")
	assert.Empty(t, in.files())
}

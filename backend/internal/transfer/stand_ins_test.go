package transfer_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/transfer"
)

// checkAsBoth gives the refusals of a value as a password and as a client secret.
func checkAsBoth(t *testing.T, value string) [2]error {
	quoted, err := json.Marshal(value)
	require.NoError(t, err)
	cfg, err := config.Parse(map[string]string{})
	require.NoError(t, err)
	var users, clients transfer.Records
	require.NoError(t, users.ReadUsers("users", []byte(`[{"username": "anna", "password": `+string(quoted)+`}]`)))
	require.NoError(t, clients.ReadClients("clients", []byte(`[{"clientId": "api", "clientSecret": `+string(quoted)+`}]`)))
	return [2]error{users.Check(cfg), clients.Check(cfg)}
}

func TestAHashOrPlaceholderIsRefusedAsPasswordAndAsSecret(t *testing.T) {
	digest, bcrypt := strings.Repeat("aB3.", 11), "$10$"+strings.Repeat("a", 53)
	for cause, values := range map[string][]string{
		"This is a hash": {
			"$argon2id$v=19$m=65536,t=3,p=4$c2FsdHNhbHQ$" + digest, "$argon2i$m=16,t=2,p=1$c2FsdA$" + digest, "$argon2id$…",
			"$apr1$saltsalt$" + digest[:22], "$1$salt$" + digest[:22], "$5$salt$" + digest, "$6$rounds=5000$salt$" + digest,
			"$6$salt$hash", "$y$j9T$salt$" + digest, "$7$CU..../....salt$" + digest, "$scrypt$ln=16,r=8,p=1$c2FsdA$" + digest,
			"$pbkdf2-sha512$310000$c2FsdA$" + digest, "$2b" + bcrypt, "$2x" + bcrypt, " $2y" + bcrypt + " ", "$wp$2y" + bcrypt,
			"$$apr1$$saltsalt$$" + digest[:22], "anna:$apr1$saltsalt$" + digest[:22], "!$6$salt$" + digest,
			"$P$B" + digest[:30], "$plaintext$a secret", "$newer$v=1$c2FsdA$" + digest,
			"{SHA}" + digest[:27] + "=", "{SSHA512}" + digest, "{CRYPT}$6$salt$" + digest, "{bcrypt}$2a" + bcrypt,
			"{PBKDF2-SHA256}10000$salt$" + digest, "{SHA512-CRYPT}$6$salt$" + digest, "{md5}" + digest[:24],
			"pbkdf2_sha256$600000$salt$" + digest, "argon2$argon2id$v=19$m=1,t=2,p=8$salt$" + digest, "bcrypt_sha256$$2b" + bcrypt,
			"sha1$salt$" + digest, "pbkdf2:sha256:600000$salt$" + digest, "scrypt:32768:8:1$salt$" + digest,
			"3|$argon2id$v=19$m=65536,t=4,p=1$salt$" + digest, "SCRAM-SHA-256$4096:salt$" + digest, "*" + strings.Repeat("A1", 20),
		},
		"This is a placeholder": {
			"${A_SECRET}", "${A}", "${secret:-changeme}", "${SECRET:?missing}", "prefix-${SECRET}", "${A}:${B}", "our ${SECRET}!", `"${A_SECRET}"`, "${app.secret}",
			"$A_SECRET", "$PASSWORD", "$client_secret", "$(cat /run/secrets/a)", "$env:SECRET", "$__file{/run/secrets/a}",
			"{{ vault_secret }}", "${{ secrets.A }}", `{{ env "A" }}`, "{$A_SECRET}", "{env.A_SECRET}", "%A_SECRET%",
			"<%= secret %>", "#{Secret}#", "!secret photos", "<your-client-secret>", "op://home/photos/secret",
			"__CLIENT_SECRET__", "********", "[REDACTED]", "<redacted>", "/run/secrets/photos",
		},
	} {
		for _, value := range values {
			for _, err := range checkAsBoth(t, value) {
				if assert.ErrorContains(t, err, cause, value) {
					assert.NotContains(t, err.Error(), value)
				}
			}
		}
	}
}

func TestAnOrdinaryPasswordWithDollarsOrBracesIsImported(t *testing.T) {
	for _, value := range []string{
		"pa$$word123", "$uperman2024", "$ecret$auce$", "my$6$dollars", "$100 for $5 each", "$5$ is ten", "Tr0ub4dor&3$", "$$$money$$$",
		"{curly}braces", "{SHARK}attack", "100%sure%", "<3 my cat <3", "a${b and c", "$uper_man", "$UPERMAN", "$upersecret", "$K9XQ2M7PL4", "x7$k{Qp}9!z", "!secretgarden",
		`x7" ${a} \9!`, "correct horse battery", strings.Repeat("0123456789abcdef", 4),
	} {
		assert.Equal(t, [2]error{}, checkAsBoth(t, value), value)
	}
}

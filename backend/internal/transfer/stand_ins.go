package transfer

import (
	"regexp"
	"strings"
)

// These forms are texts that stand in for a password or secret. Taken as they are, they would let in whoever has
// seen the other server's file, or can guess a variable's name. Each must match the whole value.
// A line of htpasswd or shadow may have a username or a "!" in front of its hash.
var (
	hashForm = wholly(
		// crypt(3) and the PHC string format, also with the names that passlib, Authelia and WordPress give them
		`(\S+:|!+)?\$(2[abxy]|md5|sha1|apr1|wp|(argon2|scrypt|pbkdf2|bcrypt|balloon|scram|yescrypt)[a-z0-9-]*)[$,]\S+`,
		`(\S+:|!+)?\$([1-9y]|gy)\$(\S*\$\S+|[./a-z0-9]{20,}|…|\.\.\.)`,
		`\$[a-z0-9-]{1,32}(\$[\w=,.+/-]*){1,4}\$[A-Za-z0-9./+_-]{22,}=*`,
		`\$plaintext\$.+`,
		`\$[phs]\$[./A-Za-z0-9]{31,}`, // phpass and Drupal
		// LDAP, Dovecot and Spring
		`\{(s?sha\d*|s?md5|crypt|[a-z0-9]+-crypt|argon2\w*|pbkdf2[\w-]*|[bs]crypt|scram-[\w-]+|cram-md5|pkcs5s2|sasl|`+
			`plain|cleartext|noop)(\.(hex|b64|base64))?\}.+`,
		// Django, and Nextcloud with its version in front
		`(pbkdf2_\w+|argon2|bcrypt\w*|scrypt|(unsalted_)?(sha1|md5)|sha256|sha512|crypt)\$\S*\$\S+`,
		`pbkdf2_sha\d+\$\S*`,
		`\d\|\$\w+\$\S{20,}`,
		// Werkzeug, PostgreSQL and MySQL
		`(pbkdf2|scrypt):[\w:]+\$\S+\$\S{10,}`,
		`scram-sha-\d+\$\d+:\S{20,}`,
		`\*[0-9a-f]{40}`,
	)
	placeholderForm = wholly(
		// The shell, Compose and Spring. Among other punctuation, a short name in braces may be part of a random secret.
		`([\w.:/@+=-]*\$\{[a-z_][\w.]*(:?[-=?+:][^}]*)?\})+[\w.:/@+=-]*`,
		`.*\$\{[a-z_][\w.]{3,}(:?[-=?+:][^}]*)?\}.*`,
		`(?-i:\$[A-Z][A-Z0-9]*_[A-Z0-9_]*|\$[A-Z]*(SECRET|PASS|TOKEN|KEY)[A-Z]*)`,
		`\$\w+_(secret|pass|password|token|key)`,
		`\$(env:\w+|\([a-z_][^)]*\)|\[\[.+\]\]|__(env|file|vault)\{.+\})`,
		`\$?\{\{.+\}\}`, // Go, Jinja and GitHub Actions
		`\{(\$|env[.:]|file[.:]).+\}`,
		`#\{.+\}#?|<%.+%>`,
		`(?-i:%[A-Z][A-Z0-9_]*%)`,
		`!(secret|env|env_var|vault) \S+`,
		`<[\w -]*(password|secret)[\w -]*>`,
		`(?-i:__[A-Z][A-Z0-9_]*__)`,
		`\*+|•+|[<\[(*]*redacted[>\])*]*`, // what an export shows in place of a secret
		`/run/secrets/\S+|op://\S+|ENC\[\S+\]|\$ANSIBLE_VAULT;(?s:.+)`,
	)
)

func wholly(forms ...string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(` + strings.Join(forms, "|") + `)$`)
}

// checkStandIn says why a value cannot be the password or secret itself, or returns "". It never quotes the value.
func checkStandIn(value, what string) string {
	value = strings.Trim(strings.TrimSpace(value), `"'`)
	switch {
	case hashForm.MatchString(value), hashForm.MatchString(strings.ReplaceAll(value, "$$", "$")): // as Compose escapes it
		return "This is a hash, and its text would become the " + what + ". Give the " + what + " itself."
	case placeholderForm.MatchString(value):
		return "This is a placeholder that was not filled in, and its text would become the " + what +
			". An import expands no variables. Give the " + what + " itself."
	}
	return ""
}

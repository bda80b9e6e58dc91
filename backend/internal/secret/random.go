// Package secret makes, hashes and seals the values that must not be guessed or read.
package secret

import (
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
)

// Token returns 256 random bits that are safe in a URL or cookie.
func Token() string { return base64.RawURLEncoding.EncodeToString(randomBytes(32)) }

// ClientSecret returns 40 random letters and digits, which need no quoting anywhere.
func ClientSecret() string {
	return FromAlphabet("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789", 40)
}

// FromAlphabet draws length characters evenly from an ASCII alphabet.
func FromAlphabet(alphabet string, length int) string {
	even := 256 - 256%len(alphabet)
	text := make([]byte, 0, length)
	for len(text) < length {
		if b := int(randomBytes(1)[0]); b < even {
			text = append(text, alphabet[b%len(alphabet)])
		}
	}
	return string(text)
}

// Hash is what the database holds in place of a token.
func Hash(token string) []byte {
	sum := sha256.Sum256([]byte(token))
	return sum[:]
}

// Equal compares two secrets in a time that tells nothing of where they differ.
func Equal(a, b string) bool {
	hashA, hashB := sha256.Sum256([]byte(a)), sha256.Sum256([]byte(b))
	return subtle.ConstantTimeCompare(hashA[:], hashB[:]) == 1
}

func randomBytes(n int) []byte {
	b := make([]byte, n)
	_, _ = rand.Read(b) // documented never to fail
	return b
}

package secret

import (
	"encoding/base64"
	"slices"
	"strings"

	"golang.org/x/crypto/bcrypt"
	"golang.org/x/text/unicode/norm"
)

// The cost is that of imported hashes too, so that no account answers slower than another.
const bcryptCost = 10

// decoyHash stands in for a missing one. It is well formed, and no password has it.
const decoyHash = "$2a$10$....................................................."

// HashPassword hashes the composed form, in which every keyboard's "ä" is the same.
func HashPassword(password string) (string, error) {
	hash, err := bcrypt.GenerateFromPassword(bcryptInput(norm.NFC.String(password)), bcryptCost)
	return string(hash), err
}

// PasswordMatches tries the composed form and, for imported hashes, the text as
// typed. Given no hash it does the same work and reports false.
func PasswordMatches(hash, typed string) bool {
	known := hash != ""
	if !known {
		hash = decoyHash
	}
	for _, form := range slices.Compact([]string{norm.NFC.String(typed), typed}) {
		if bcrypt.CompareHashAndPassword([]byte(hash), bcryptInput(form)) == nil {
			return known
		}
	}
	return false
}

// bcryptInput stands a digest in for a password of which bcrypt would ignore the end. Its first
// byte is not UTF-8, so it is nobody's password itself. The label is stored data.
func bcryptInput(password string) []byte {
	if len(password) <= 72 && !strings.HasPrefix(password, "\xff") {
		return []byte(password)
	}
	return base64.RawStdEncoding.AppendEncode([]byte{0xff}, Hash("latchkey long password "+password))
}

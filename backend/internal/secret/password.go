package secret

import (
	"slices"

	"golang.org/x/crypto/bcrypt"
	"golang.org/x/text/unicode/norm"

	"latchkey/backend/internal/account"
)

// The cost is that of imported hashes too, so that no account answers slower than another.
const bcryptCost = 10

// decoyHash stands in for a missing one. It is well formed, and no password has it.
const decoyHash = "$2a$10$....................................................."

// HashPassword hashes the composed form, in which every keyboard's "ä" is the same.
func HashPassword(password string) (string, error) {
	hash, err := bcrypt.GenerateFromPassword([]byte(norm.NFC.String(password)), bcryptCost)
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
		// bcrypt would ignore what follows the limit.
		if len(form) <= account.MaxPasswordBytes && bcrypt.CompareHashAndPassword([]byte(hash), []byte(form)) == nil {
			return known
		}
	}
	return false
}

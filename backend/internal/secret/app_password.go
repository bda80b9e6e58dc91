package secret

import (
	"regexp"
	"strings"
)

// An app password is typed on phones, so it has one case and no characters that look alike. Its 24 give 118 bits.
const (
	appPasswordPrefix   = "lkap"
	appPasswordAlphabet = "abcdefghjkmnpqrstuvwxyz23456789"
)

// appPasswordForm also takes one with a slip in it, which must not reach the app either.
var appPasswordForm = regexp.MustCompile(`^` + appPasswordPrefix + `[a-z0-9]{12,}$`)

// AppPassword returns a new one as it is shown, in groups of four, and its hash.
func AppPassword() (shown string, hash []byte) {
	groups := []string{appPasswordPrefix}
	for range 6 {
		groups = append(groups, FromAlphabet(appPasswordAlphabet, 4))
	}
	return strings.Join(groups, "-"), Hash(strings.Join(groups, ""))
}

// HashAppPassword ignores case, dashes and spaces. It returns nil for a text that is not meant as an app password.
func HashAppPassword(typed string) []byte {
	bare := strings.ToLower(strings.Join(strings.Fields(strings.ReplaceAll(typed, "-", " ")), ""))
	if !appPasswordForm.MatchString(bare) {
		return nil
	}
	return Hash(bare)
}

package secret

import (
	"regexp"
	"strings"
	"unicode"
)

// An app password is typed on phones, so it has one case and no characters that look alike. Its 24 give 118 bits.
const (
	appPasswordPrefix   = "lkap"
	appPasswordAlphabet = "abcdefghjkmnpqrstuvwxyz23456789"
)

var (
	appPasswordForm = regexp.MustCompile(`^` + appPasswordPrefix + `[a-z0-9]{12,}$`)
	// appPasswordTrace also finds one with a slip in it or something around it, but nothing in a random token.
	appPasswordTrace = regexp.MustCompile(`(?i)kap(?:[^a-z0-9]+[a-z0-9]{3,5}){5}|\blkap[a-z0-9]{22,26}\b`)
)

// AppPassword returns a new one as it is shown, in groups of four, and its hash.
func AppPassword() (shown string, hash []byte) {
	groups := []string{appPasswordPrefix}
	for range 6 {
		groups = append(groups, FromAlphabet(appPasswordAlphabet, 4))
	}
	return strings.Join(groups, "-"), Hash(strings.Join(groups, ""))
}

// HoldsAppPassword reports whether whoever reads the text could learn one.
func HoldsAppPassword(text string) bool { return appPasswordTrace.MatchString(text) }

// HashAppPassword ignores case, spaces and punctuation. It returns nil for a text that is not meant as one.
func HashAppPassword(typed string) []byte {
	bare := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsPunct(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, typed)
	if !appPasswordForm.MatchString(bare) {
		return nil
	}
	return Hash(bare)
}

package account

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
)

const (
	maxListLength  = 100
	maxNameLength  = 100
	maxScopeLength = 255
	// maxIdentifierLength holds any email address, which some choose as their username.
	maxIdentifierLength = 255
	maxPasswordLength   = 256
)

// Problems maps a field's name to a sentence that says how to mend it.
type Problems map[string]string

// Add records the first problem of a field; an empty message is no problem.
func (p Problems) Add(field, message string) {
	if message != "" && p[field] == "" {
		p[field] = message
	}
}

// Err returns the problems as an error, or nil if there are none.
func (p Problems) Err() error {
	if len(p) == 0 {
		return nil
	}
	return p
}

func (p Problems) Error() string {
	var parts []string
	for _, field := range slices.Sorted(maps.Keys(p)) {
		parts = append(parts, field+": "+p[field])
	}
	return strings.Join(parts, " ")
}

// TidyName trims a name and composes its letters.
func TidyName(name string) string { return norm.NFC.String(strings.TrimSpace(name)) }

// tidyScopes composes letters, so that every keyboard's "ä" is one role.
func tidyScopes(scopes []string) []string {
	composed := make([]string, len(scopes))
	for i, scope := range scopes {
		composed[i] = norm.NFC.String(scope)
	}
	return tidyList(composed)
}

func tidyList(list []string) []string {
	tidy := []string{}
	seen := map[string]bool{"": true}
	for _, item := range list {
		if item = strings.TrimSpace(item); !seen[item] {
			seen[item] = true
			tidy = append(tidy, item)
		}
	}
	return tidy
}

// CheckName returns what is wrong with the name of a user, a client or a credential, or "".
func CheckName(name string) string {
	if utf8.RuneCountInString(name) > maxNameLength || !strings.ContainsFunc(name, isVisible) {
		return fmt.Sprintf("Use 1 to %d characters.", maxNameLength)
	}
	for _, r := range name {
		if !isPrintable(r) {
			return fmt.Sprintf("Leave out the hidden character %U. Typing the name afresh will do that.", r)
		}
	}
	return ""
}

// isPrintable also takes characters that are newer than our tables, and those invisible ones
// without which Persian, Indian and Mongolian words and many emoji cannot be written.
func isPrintable(r rune) bool {
	isEmojiTag := r >= 0xE0020 && r <= 0xE007F
	if r == '\u200c' || r == '\u200d' || r == '\u180e' || isEmojiTag {
		return true
	}
	return r != unicode.ReplacementChar &&
		!unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

func isVisible(r rune) bool {
	blank := unicode.In(r, unicode.Space, unicode.Mark, unicode.Cf, unicode.Other_Default_Ignorable_Code_Point)
	return isPrintable(r) && !blank
}

// CheckUsername returns what is wrong with one, or "". It is ASCII, since apps make paths and addresses of it.
func CheckUsername(username string) string { return checkIdentifier(username, ".-_@+") }

// checkClientID takes the URLs and URNs that some apps have built in.
func checkClientID(id string) string { return checkIdentifier(id, ".-_@~:/") }

func checkIdentifier(id, signs string) string {
	if n := utf8.RuneCountInString(id); n < 1 || n > maxIdentifierLength {
		return fmt.Sprintf("Use 1 to %d characters.", maxIdentifierLength)
	}
	return checkRunes(id, "the letters a to z, digits and "+strings.Join(strings.Split(signs, ""), " "), asciiOr(signs))
}

// Two of CheckPassword's answers, which the pages tell apart.
const (
	PasswordTooShort = "Use at least 8 characters."
	PasswordTooLong  = "That is too long. Use at most 256 characters."
)

// CheckPassword returns what is wrong with a new password, or "". It is
// measured in the composed form in which it will be hashed.
func CheckPassword(password string) string {
	password = norm.NFC.String(password)
	switch {
	case !isText(password):
		return "Use only characters that can be typed."
	case utf8.RuneCountInString(password) < 8:
		return PasswordTooShort
	case utf8.RuneCountInString(password) > maxPasswordLength:
		return PasswordTooLong
	}
	return ""
}

// CheckClientSecret returns what is wrong with a client secret, or "".
func CheckClientSecret(secret string) string {
	if !isText(secret) {
		return "Use only characters that can be typed."
	}
	if n := utf8.RuneCountInString(secret); n < 8 || n > 256 {
		return "Use 8 to 256 characters."
	}
	return ""
}

func checkTime(t time.Time) string {
	if outOfRange := t.UnixMilli() <= 0 || t.UTC().Year() > 9999; outOfRange && !t.IsZero() {
		return "Use a date between 1970 and 9999."
	}
	return ""
}

func checkLanguage(tag string) string {
	// The library also takes "de_AT", which a page's lang attribute does not.
	_, err := language.Parse(tag)
	if wellFormed := err == nil && len(tag) <= 35 && !strings.Contains(tag, "_"); tag != "" && !wellFormed {
		return "Use a language tag such as de or pt-BR."
	}
	return ""
}

func checkScopes(scopes []string) string {
	return checkList(scopes, func(scope string) string {
		if len(scope) > maxScopeLength {
			return fmt.Sprintf("Use at most %d characters.", maxScopeLength)
		}
		return checkRunes(scope, `one word, without , + " or \.`, isScopeRune)
	})
}

// isScopeRune takes what RFC 6749, section 3.3 does, but for the two that clients send for a space,
// and the words of any script, as roles are the household's own words.
func isScopeRune(r rune) bool {
	if r <= unicode.MaxASCII {
		return r > ' ' && r <= '~' && !strings.ContainsRune(`"\,+`, r)
	}
	return isPrintable(r) && !unicode.In(r, unicode.Space, unicode.Other_Default_Ignorable_Code_Point)
}

func checkList(list []string, check func(string) string) string {
	if len(list) > maxListLength {
		return fmt.Sprintf("Use at most %d entries.", maxListLength)
	}
	for _, item := range list {
		if problem := check(item); problem != "" {
			return fmt.Sprintf("%.80q: %s", item, problem)
		}
	}
	return ""
}

func checkRunes(text, allowedInWords string, allowed func(rune) bool) string {
	for _, r := range text {
		switch {
		case allowed(r):
		case r == ' ':
			return "A space is not allowed. Use " + allowedInWords
		default:
			return fmt.Sprintf("%q is not allowed. Use %s", string(r), allowedInWords)
		}
	}
	return ""
}

func asciiOr(extra string) func(rune) bool {
	return func(r rune) bool {
		letterOrDigit := r <= unicode.MaxASCII && unicode.In(r, unicode.Letter, unicode.Digit)
		return letterOrDigit || strings.ContainsRune(extra, r)
	}
}

func isText(s string) bool { return utf8.ValidString(s) && !strings.ContainsFunc(s, unicode.IsControl) }

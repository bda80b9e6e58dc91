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
	maxScopeLength = 100
	// MaxPasswordBytes is all that bcrypt reads of a password.
	MaxPasswordBytes = 72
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

func tidyName(name string) string { return norm.NFC.String(strings.TrimSpace(name)) }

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

func checkName(name string) string {
	if n := utf8.RuneCountInString(name); n < 1 || n > 64 {
		return "Use 1 to 64 characters."
	}
	return checkRunes(name, "letters, digits, spaces, apostrophes, dots, dashes, _ and @.", func(r rune) bool {
		return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) || strings.ContainsRune(" .-_@'’", r)
	})
}

// CheckIdentifier returns what is wrong with a username or client ID, or "".
func CheckIdentifier(id string) string {
	if n := utf8.RuneCountInString(id); n < 1 || n > 40 {
		return "Use 1 to 40 characters."
	}
	return checkRunes(id, "the letters a to z, digits, dots, dashes, _ and @.", asciiOr(".-_@"))
}

// CheckPassword returns what is wrong with a new password, or "". It is
// measured in the composed form in which it will be hashed.
func CheckPassword(password string) string {
	password = norm.NFC.String(password)
	switch {
	case !isText(password):
		return "Use only characters that can be typed."
	case utf8.RuneCountInString(password) < 8:
		return "Use at least 8 characters."
	case len(password) > MaxPasswordBytes:
		return "That is too long. Use at most 72 bytes: 72 plain letters, or fewer with accents or emoji."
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
		return checkRunes(scope, "the letters a to z, digits, dots and _.", asciiOr("._"))
	})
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

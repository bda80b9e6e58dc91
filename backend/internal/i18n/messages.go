package i18n

import (
	"fmt"
	"html/template"
	"log/slog"
	"regexp"
	"slices"
	"strings"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	parsers "github.com/nicksnyder/go-i18n/v2/i18n/template"
	"golang.org/x/text/unicode/bidi"
)

var placeholder = regexp.MustCompile(`\{\w+\}`)

// Text returns a message, given pairs of a placeholder's name and its value. "count" also picks the plural form.
func (l *Language) Text(id string, pairs ...any) string {
	return l.fill(l.message(id, pairs), pairs, func(value string) string { return value })
}

// Bold is Text for a page, with each value in bold.
func (l *Language) Bold(id string, pairs ...any) template.HTML {
	escaped := template.HTMLEscapeString(l.message(id, pairs))
	//nolint:gosec // both the message and its values are escaped here
	return template.HTML(l.fill(escaped, pairs, func(value string) string {
		return "<strong>" + template.HTMLEscapeString(value) + "</strong>"
	}))
}

func (l *Language) message(id string, pairs []any) string {
	text, err := l.localizer().Localize(&goi18n.LocalizeConfig{
		MessageID: id, PluralCount: valueOf("count", pairs), TemplateParser: parsers.IdentityParser{},
	})
	if err != nil {
		slog.Error("a message is missing", "language", l.Tag, "cause", err)
		return "{" + id + "}"
	}
	return text
}

// fill replaces in one pass, so that braces in a name stay text.
func (l *Language) fill(message string, pairs []any, write func(value string) string) string {
	if len(pairs) == 0 {
		return message
	}
	return placeholder.ReplaceAllStringFunc(message, func(match string) string {
		switch value := valueOf(strings.Trim(match, "{}"), pairs).(type) {
		case nil:
			return match
		case int:
			return write(fmt.Sprint(value))
		default:
			return write(l.isolate(fmt.Sprint(value)))
		}
	})
}

func valueOf(name string, pairs []any) any {
	for pair := range slices.Chunk(pairs, 2) {
		if pair[0] == name {
			return pair[1]
		}
	}
	return nil
}

// isolate keeps a value of the other direction from reordering the words around it (Unicode Annex 9, section 2.4).
func (l *Language) isolate(value string) string {
	if l.Direction() == "rtl" || strings.ContainsFunc(value, isRightToLeft) {
		return "\u2068" + value + "\u2069"
	}
	return value
}

// Unmarked takes the marks of direction out of a text that is to be stored.
func Unmarked(text string) string {
	return strings.NewReplacer("\u2068", "", "\u2069", "").Replace(text)
}

func isRightToLeft(r rune) bool {
	properties, _ := bidi.LookupRune(r)
	return properties.Class() == bidi.R || properties.Class() == bidi.AL
}

// List joins words as a sentence would: "Anna, Ben or Cara". last is the message that joins the last one.
func (l *Language) List(words []string, last string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return l.Text(last, "first", l.List(words[:len(words)-1], "list.comma"), "last", words[len(words)-1])
}

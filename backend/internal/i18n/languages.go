// Package i18n holds all that relatives read, in a file for each language. A file is named by its BCP 47 tag, and
// has the messages of en.json with the same {placeholders}. One with {count} has a text for each plural form.
package i18n

import (
	"cmp"
	"embed"
	"encoding/json"
	"io/fs"
	"slices"
	"strings"
	"sync"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

//go:embed languages/*.json
var files embed.FS

// Language is one file. It is read when it is first used, as a household needs few.
type Language struct {
	Tag string

	about     func() about
	localizer func() *goi18n.Localizer
}

type about struct {
	Name      string `json:"language.name"`
	Direction string `json:"language.direction"`
}

var (
	all = readFolder()
	// English is for whoever prefers none of the others.
	English = Find("en")
)

// must is for the files, which are built in and which the tests read.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readFolder() (languages []*Language) {
	for _, path := range must(fs.Glob(files, "languages/*.json")) {
		tag := strings.TrimSuffix(strings.TrimPrefix(path, "languages/"), ".json")
		languages = append(languages, &Language{
			Tag: tag,
			about: sync.OnceValue(func() about {
				var a about
				return *must(&a, json.Unmarshal(must(files.ReadFile(path)), &a))
			}),
			localizer: sync.OnceValue(func() *goi18n.Localizer {
				bundle := goi18n.NewBundle(language.MustParse(tag))
				must(bundle.LoadMessageFileFS(files, path))
				return goi18n.NewLocalizer(bundle, tag)
			}),
		})
	}
	return languages
}

// Name is what its speakers call it.
func (l *Language) Name() string { return l.about().Name }

// Direction is "ltr" or "rtl".
func (l *Language) Direction() string { return l.about().Direction }

// All lists the languages by name.
func All() []*Language {
	return slices.SortedFunc(slices.Values(all), func(a, b *Language) int { return strings.Compare(a.Name(), b.Name()) })
}

// Tags lists the languages without reading them.
func Tags() (tags []string) {
	for _, l := range all {
		tags = append(tags, l.Tag)
	}
	return tags
}

// Find returns the language with exactly this tag, or nil.
func Find(tag string) *Language {
	if i := slices.IndexFunc(all, func(l *Language) bool { return strings.EqualFold(l.Tag, tag) }); i >= 0 {
		return all[i]
	}
	return nil
}

// LookUp shortens a tag until it names a language (RFC 4647, section 3.4), or returns nil.
func LookUp(tag string) *Language {
	if canonical, err := language.Parse(tag); err == nil { // "deu" is "de"
		tag = canonical.String()
	}
	for ; tag != ""; tag = tag[:max(0, strings.LastIndexByte(tag, '-'))] {
		if l := Find(tag); l != nil {
			return l
		}
	}
	return nil
}

// maxListBytes bounds the work that a stranger's list of tags causes.
const maxListBytes = 500

// Choose returns the first language that is here: of the tags, which spaces may separate, or else of Accept-Language.
func Choose(acceptLanguage string, tags ...string) *Language {
	var wanted []string
	for _, list := range tags {
		wanted = append(wanted, strings.Fields(list[:min(len(list), maxListBytes)])...)
	}
	for _, tag := range append(wanted, accepted(acceptLanguage)...) {
		if l := LookUp(tag); l != nil {
			return l
		}
	}
	return English
}

// accepted orders the header's tags by weight. Each is read by itself, so that a bad one spoils no other.
func accepted(header string) []string {
	var tags []string
	weights := map[string]float32{}
	for entry := range strings.SplitSeq(header[:min(len(header), maxListBytes)], ",") {
		if parsed, weight, err := language.ParseAcceptLanguage(entry); err == nil && len(parsed) == 1 {
			tags = append(tags, parsed[0].String())
			weights[parsed[0].String()] = weight[0]
		}
	}
	slices.SortStableFunc(tags, func(a, b string) int { return cmp.Compare(weights[b], weights[a]) })
	return tags
}

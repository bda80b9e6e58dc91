package i18n

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestTheFirstWishThatIsHereDecides(t *testing.T) {
	for header, want := range map[string]string{
		"": "en", "*": "en", "fi": "en", "DE-at": "de", "pt-BR,pt;q=0.9": "pt", "zh-Hant-TW": "zh", "ru,uk;q=0.5": "uk",
		"en;q=0.2, fr;q=0.8": "fr", "de;q=0, it;q=0.1": "it", "not a tag, sv": "sv", strings.Repeat("xx-yy,", 9999) + "de": "en",
	} {
		assert.Equal(t, want, Choose(header).Tag, "%.40s", header)
	}
	assert.Equal(t, "de", Choose("", "deu").Tag)
	assert.Equal(t, "ja", Choose("de", "", "fi", "-- ja-JP tr", "es").Tag)
}

func TestAValueStaysTextAndKeepsItsDirection(t *testing.T) {
	assert.EqualValues(t, "to continue to <strong>&lt;b&gt;{app}</strong>", English.Bold("login.to_app", "app", "<b>{app}"))
	assert.Equal(t, "Hello, \u2068ليلى\u2069", English.Text("common.hello", "name", "ليلى"))
	assert.Contains(t, Find("ar").Text("common.hello", "name", "Anna"), "\u2068Anna\u2069")
	assert.Equal(t, "Anna, Ben or Cara", English.List([]string{"Anna", "Ben", "Cara"}, "list.or"))
}

func TestTimesAreSaidInWholeUnits(t *testing.T) {
	for since, want := range map[time.Duration]string{
		-time.Hour: "just now", 119 * time.Second: "just now", 2 * time.Minute: "2 minutes ago", time.Hour: "1 hour ago",
		47 * time.Hour: "1 day ago", 60 * day: "2 months ago", 400 * day: "1 year ago",
	} {
		assert.Equal(t, want, English.Ago(since))
	}
	newYearsEve := time.Date(2030, 12, 31, 23, 0, 0, 0, time.UTC)
	for later, want := range map[time.Duration]string{
		time.Minute: "today at 23:01", 2 * time.Hour: "tomorrow at 01:00", 2 * day: "on Thursday at 23:00", 7*day - time.Hour: "in a week at 22:00",
	} {
		assert.Equal(t, want, English.When(newYearsEve.Add(later), newYearsEve))
	}
}

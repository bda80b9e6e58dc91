package account_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
)

func TestHoursAreReadAsPeopleWriteThem(t *testing.T) {
	const day = 24 * 60
	for text, want := range map[string]account.Hours{
		"Mon 15:00-20:00":                  {{900, 1200}},
		" monday\u00a09:05 \u2013 24:00 ":  {{545, day}},
		"Sat, Sun 09:00-10:00":             {{5*day + 540, 5*day + 600}, {6*day + 540, 6*day + 600}},
		"Sun-Mon 00:00-01:00":              {{6 * day, 6*day + 60}, {0, 60}},
		"Sun 22:00-02:00":                  {{6*day + 1320, 7 * day}, {0, 120}},
		"Tue 20:00-00:00, Wed 01:00-02:00": {{day + 1200, 2 * day}, {2*day + 60, 2*day + 120}},
	} {
		got, err := account.ParseHours(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestBadHoursNameTheirFault(t *testing.T) {
	for text, cause := range map[string]string{
		"3pm-8pm":           `"3pm-8pm" cannot be read`,
		"15:00":             "cannot be read",
		"15:00-20:00,":      "cannot be read",
		"Mo-Fr 15:00-20:00": `"mo" is no day`,
		"Mon-Fri":           "have no times",
		"15:00-25:00":       "not within a day",
		"15:60-20:00":       "not within a day",
		"24:00-01:00":       "not within a day",
		"15:00-15:00":       "ends when it starts",
	} {
		_, err := account.ParseHours(text)
		assert.ErrorContains(t, err, cause, text)
	}
}

// In Berlin, 02:00 to 03:00 was left out on 30 March 2025, and came twice on 26 October.
// The end of a leap year is where Go misjudges the bounds of a zone.
func TestHoursFollowTheWallClockAcrossAChangeOfSummerTime(t *testing.T) {
	berlin, err := account.Location("Europe/Berlin")
	require.NoError(t, err)
	for _, c := range []struct {
		hours, from string
		changes     []string
	}{
		{"15:00-20:00", "2025-03-29T19:00:00+01:00", []string{"29 20:00 CET", "30 15:00 CEST", "30 20:00 CEST"}},
		{"22:00-02:30", "2025-03-29T23:00:00+01:00", []string{"30 03:00 CEST", "30 22:00 CEST"}},
		{"02:15-02:45", "2025-03-29T23:00:00+01:00", []string{"31 02:15 CEST"}},
		{"22:00-02:30", "2025-10-25T23:00:00+02:00", []string{"26 02:30 CEST", "26 02:00 CET", "26 02:30 CET", "26 22:00 CET"}},
		{"07:00-21:00", "2040-12-30T22:00:00+01:00", []string{"31 07:00 CET", "31 21:00 CET", "01 07:00 CET"}},
		{"Sun 20:00-24:00, Mon 00:00-01:00", "2025-10-26T21:00:30+01:00", []string{"27 01:00 CET", "02 20:00 CET"}},
	} {
		hours, err := account.ParseHours(c.hours)
		require.NoError(t, err)
		at, err := time.Parse(time.RFC3339, c.from)
		require.NoError(t, err)
		for _, want := range c.changes {
			at = hours.NextChange(at.In(berlin))
			assert.Equal(t, want, at.Format("02 15:04 MST"), c.hours)
		}
	}
	always, err := account.ParseHours(account.AllDay)
	require.NoError(t, err)
	assert.Zero(t, always.NextChange(time.Now()))
}

func TestHoursOrAZoneThatCannotBeReadAreNeverOpen(t *testing.T) {
	films := &account.Client{AllowedScope: []string{account.ScopeAuthToken}}
	for _, u := range []account.User{{Hours: "soon"}, {Hours: account.AllDay, TimeZone: "Mars/Olympus"}} {
		assert.Equal(t, account.DeniedOutsideHours, account.Deny(&u, films, time.Now()))
	}
}

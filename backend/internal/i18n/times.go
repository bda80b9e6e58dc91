package i18n

import (
	"math"
	"time"
)

const day = 24 * time.Hour

// Ago says how long ago something was.
func (l *Language) Ago(since time.Duration) string {
	for _, unit := range []struct {
		message string
		length  time.Duration
	}{{"ago.years", 365 * day}, {"ago.months", 30 * day}, {"ago.days", day}, {"ago.hours", time.Hour}} {
		if since >= unit.length {
			return l.Text(unit.message, "count", int(since/unit.length))
		}
	}
	if since < 2*time.Minute {
		return l.Text("ago.now")
	}
	return l.Text("ago.minutes", "count", int(since.Minutes()))
}

// GuestTime says how long a guest has left.
func (l *Language) GuestTime(left time.Duration) string {
	switch {
	case left > 36*time.Hour: // rounded, or a week's visit would begin with "6 days"
		return l.Text("home.guest_days", "count", int(math.Round(left.Hours()/24)))
	case left >= time.Hour:
		return l.Text("home.guest_hours", "count", int(left.Hours()))
	}
	return l.Text("home.guest_minutes", "count", max(1, int(left.Minutes())))
}

var weekdays = [...]string{
	"when.sunday", "when.monday", "when.tuesday", "when.wednesday", "when.thursday", "when.friday", "when.saturday",
}

// When names a moment within the coming week. Both times are in the reader's zone.
func (l *Language) When(t, now time.Time) string {
	message := weekdays[t.Weekday()]
	for days, name := range map[int]string{0: "when.today", 1: "when.tomorrow", 7: "when.next_week"} {
		if time.Date(now.Year(), now.Month(), now.Day()+days, 0, 0, 0, 0, time.UTC).YearDay() == t.YearDay() {
			message = name
		}
	}
	return l.Text(message, "time", t.Format("15:04"))
}

// Until names an end within the coming day.
func (l *Language) Until(t time.Time) string { return l.Text("when.until", "time", t.Format("15:04")) }

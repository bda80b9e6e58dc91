package account

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // a container or Windows may have no zones of its own
	"unicode"
)

const (
	minutesPerDay  = 24 * 60
	minutesPerWeek = 7 * minutesPerDay
	maxHoursLength = 500
	hoursExample   = "Mon-Fri 15:00-20:00, Sat-Sun 09:00-21:00"
)

// AllDay, as a user's hours at one client, frees it from those that they have at all.
const AllDay = "00:00-24:00"

// Hours are the parts of the week in which something is open, by the wall clock. They may overlap.
type Hours []Span

// Span counts in minutes since Monday 00:00. End is no longer part of it.
type Span struct {
	Start int `json:"start"`
	End   int `json:"end"`
}

var (
	hoursPart = regexp.MustCompile(`^(?:([a-z]+)(?: ?- ?([a-z]+))?)? ?(?:(\d\d?:\d\d) ?- ?(\d\d?:\d\d))?$`)
	dayNames  = []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}
)

// ParseHours reads text such as "Mon-Fri 15:00-20:00, Sat, Sun 09:00-21:00". Times without days are
// for every day, and an end before its start is on the next day. The error is a sentence for the admin.
func ParseHours(text string) (Hours, error) {
	if len(text) > maxHoursLength {
		return nil, hoursError(fmt.Sprintf("Use at most %d characters.", maxHoursLength))
	}
	var hours Hours
	var days []int
	for part := range strings.SplitSeq(text, ",") {
		m := hoursPart.FindStringSubmatch(plainHours(part))
		if m == nil || m[0] == "" {
			return nil, hoursError(fmt.Sprintf("%.40q cannot be read. Write hours like %s.", strings.TrimSpace(part),
				hoursExample))
		}
		more, err := parseDays(m[1], m[2])
		if err != nil {
			return nil, err
		}
		if days = append(days, more...); m[3] == "" {
			continue // a list of days, whose times follow
		}
		spans, err := parseSpans(days, m[3], m[4])
		if err != nil {
			return nil, err
		}
		hours, days = append(hours, spans...), nil
	}
	if days != nil {
		return nil, hoursError("The last days have no times. Write hours like " + hoursExample + ".")
	}
	return hours, nil
}

type hoursError string

func (e hoursError) Error() string { return string(e) }

// plainHours undoes what phones and word processors make of dashes and spaces.
func plainHours(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Dash, r) {
			return '-'
		}
		return unicode.ToLower(r)
	}, strings.Join(strings.Fields(text), " "))
}

// parseDays counts Monday as 0. A range may pass the end of the week.
func parseDays(from, to string) ([]int, error) {
	var ends []int
	for _, name := range strings.Fields(from + " " + to) {
		day := slices.IndexFunc(dayNames, func(full string) bool { return len(name) >= 3 && strings.HasPrefix(full, name) })
		if day < 0 {
			return nil, hoursError(fmt.Sprintf("%.40q is no day. Use Mon, Tue, Wed, Thu, Fri, Sat or Sun.", name))
		}
		ends = append(ends, day)
	}
	if len(ends) < 2 {
		return ends, nil
	}
	days := []int{ends[0]}
	for day := ends[0]; day != ends[1]; {
		day = (day + 1) % 7
		days = append(days, day)
	}
	return days, nil
}

func parseSpans(days []int, from, to string) ([]Span, error) {
	start, end := minuteOfDay(from), minuteOfDay(to)
	switch {
	case start < 0 || end < 0 || start == minutesPerDay:
		return nil, hoursError(fmt.Sprintf("%s-%s is not within a day. Use times from 00:00 to 24:00.", from, to))
	case start == end:
		return nil, hoursError(fmt.Sprintf("%s-%s ends when it starts. For the whole day, write 00:00-24:00.", from, to))
	case end < start:
		end += minutesPerDay
	}
	if days == nil {
		days = []int{0, 1, 2, 3, 4, 5, 6}
	}
	var spans []Span
	for _, day := range days {
		midnight := day * minutesPerDay
		spans = append(spans, Span{midnight + start, min(midnight+end, minutesPerWeek)})
		if intoMonday := midnight + end - minutesPerWeek; intoMonday > 0 {
			spans = append(spans, Span{0, intoMonday})
		}
	}
	return spans, nil
}

// minuteOfDay reads digits around a colon. It is negative for what is no time of day.
func minuteOfDay(text string) int {
	hourText, minuteText, _ := strings.Cut(text, ":")
	hour, _ := strconv.Atoi(hourText)
	minute, _ := strconv.Atoi(minuteText)
	if total := 60*hour + minute; minute < 60 && total <= minutesPerDay {
		return total
	}
	return -1
}

func checkHours(text string) string {
	if _, err := ParseHours(text); text != "" && err != nil {
		return err.Error()
	}
	return ""
}

// Open reports whether the wall clock of t, in its own location, is within the hours.
func (h Hours) Open(t time.Time) bool { return h.holds(minuteOfWeek(t)) }

// NextChange is the first moment after t at which Open differs, or zero if it never does.
func (h Hours) NextChange(t time.Time) time.Time {
	open := h.Open(t)
	for h.Open(t) == open {
		minutes := h.minutesToChange(minuteOfWeek(t))
		if minutes == 0 {
			return time.Time{}
		}
		next := t.Truncate(time.Minute).Add(time.Duration(minutes) * time.Minute)
		// Where summer time begins or ends, the wall clock jumps, and is read again.
		// On the last day of a leap year, ZoneBounds may name an end that has passed.
		if _, jump := t.ZoneBounds(); jump.After(t) && jump.Before(next) {
			next = jump
		}
		t = next
	}
	return t
}

func (h Hours) holds(minute int) bool {
	return slices.ContainsFunc(h, func(s Span) bool { return s.Start <= minute && minute < s.End })
}

// minutesToChange is 0 if the whole week is alike.
func (h Hours) minutesToChange(from int) (least int) {
	open := h.holds(from)
	for _, span := range h {
		for _, edge := range []int{span.Start, span.End % minutesPerWeek} {
			wait := (edge - from + minutesPerWeek) % minutesPerWeek
			if sooner := least == 0 || wait < least; sooner && h.holds(edge) != open {
				least = wait
			}
		}
	}
	return least
}

func minuteOfWeek(t time.Time) int {
	hour, minute, _ := t.Clock()
	return (int(t.Weekday())+6)%7*minutesPerDay + 60*hour + minute
}

var locations sync.Map // of *time.Location, by name

// Location finds a time zone by its IANA name. The empty one is that of TZ.
func Location(name string) (*time.Location, error) {
	if name == "" {
		return time.Local, nil
	}
	if known, ok := locations.Load(name); ok {
		return known.(*time.Location), nil
	}
	location, err := time.LoadLocation(name)
	if err != nil {
		return nil, err
	}
	locations.Store(name, location)
	return location, nil
}

package oauthapi_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"latchkey/backend/internal/account"
)

// period is one part of some hours, in half hours since midnight. The model reads no text, and shares no code with the rule.
type period struct {
	// days is empty for every day.
	days     []time.Weekday
	from, to int
}

type hours []period

// drawHours favours the night from Saturday to Sunday, in which clocks are changed.
func drawHours(random *rand.Rand) (drawn hours) {
	edges := []int{0, 1, 3, 4, 5, 6, 7, 45, 47}
	for range random.IntN(3) {
		random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		days := [][]time.Weekday{nil, {time.Saturday}, {time.Sunday}, {time.Saturday, time.Sunday}}[random.IntN(4)]
		drawn = append(drawn, period{days, edges[0], edges[1]})
	}
	return drawn
}

func (h hours) String() string {
	var parts []string
	for _, p := range h {
		var days []string
		for _, day := range p.days {
			days = append(days, day.String()[:3])
		}
		parts = append(parts, fmt.Sprintf("%s %02d:%02d-%02d:%02d", strings.Join(days, "-"), p.from/2, p.from%2*30, p.to/2, p.to%2*30))
	}
	return strings.TrimSpace(strings.Join(parts, ","))
}

func (h hours) open(wall time.Time) bool {
	now, today, yesterday := 2*wall.Hour()+wall.Minute()/30, wall.Weekday(), (wall.Weekday()+6)%7
	return len(h) == 0 || slices.ContainsFunc(h, func(p period) bool {
		on := func(day time.Weekday) bool { return p.days == nil || slices.Contains(p.days, day) }
		if p.from < p.to {
			return on(today) && p.from <= now && now < p.to
		}
		return on(today) && p.from <= now || on(yesterday) && now < p.to
	})
}

type modelUser struct {
	disabled, chosenAppsOnly, adult bool
	hours                           hours
}

type modelApp struct{ disabled, chosenUsersOnly, adultsOnly bool }

type modelSettings struct {
	allowed      *bool
	hours        hours
	allowedUntil time.Time
}

func oneIn(random *rand.Rand, n int) bool { return random.IntN(n) == 0 }

func drawUser(random *rand.Rand) modelUser {
	return modelUser{oneIn(random, 8), oneIn(random, 4), oneIn(random, 2), drawHours(random)}
}

func drawApp(random *rand.Rand) modelApp {
	return modelApp{oneIn(random, 8), oneIn(random, 4), oneIn(random, 3)}
}

func drawSettings(random *rand.Rand, now time.Time) modelSettings {
	s := modelSettings{allowed: []*bool{nil, nil, new(true), new(true), new(false)}[random.IntN(5)], hours: drawHours(random)}
	if oneIn(random, 5) {
		s.allowedUntil = now.Add(time.Hour)
	}
	return s
}

// verdictOf is the rule as docs/access.md has it.
func verdictOf(u modelUser, a modelApp, s modelSettings, wall time.Time) account.Denial {
	limit := s.hours
	if len(limit) == 0 {
		limit = u.hours
	}
	switch {
	case a.disabled:
		return "client_disabled"
	case u.disabled:
		return "user_disabled"
	case wall.Before(s.allowedUntil):
		return ""
	case s.allowed != nil && !*s.allowed:
		return "blocked"
	case s.allowed == nil && (u.chosenAppsOnly || a.chosenUsersOnly):
		return "not_chosen"
	case s.allowed == nil && a.adultsOnly && !u.adult:
		return "missing_role"
	case !limit.open(wall):
		return "outside_hours"
	}
	return ""
}

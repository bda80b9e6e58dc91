package shutout_test

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

const never = math.MaxInt64

// ending took effect at one moment between the ticks sent and answered.
type ending struct {
	name           string
	covers         func(*credential) bool
	sent, answered int64
	// Some endings also bar what they cover from being issued, until that is undone between lifting and
	// lifted. For the others, these are sent and answered.
	lifting, lifted int64
}

// ends reports whether c is surely from before the ending. It is so, too, if it was made from something that
// is: the server then accepted that, so had not yet ended it.
func (e *ending) ends(c *credential) bool {
	return e.covers(c) && (c.answered < e.lifting || slices.ContainsFunc(c.parents, e.ends))
}

// forbids reports whether the request for c had to be refused.
func (e *ending) forbids(c *credential) bool {
	barred := e.covers(c) && c.answered < e.lifting
	return e.answered < c.asked && (barred || slices.ContainsFunc(c.parents, e.ends))
}

// excuses reports whether the request for c may have been refused.
func (e *ending) excuses(c *credential) bool {
	return e.sent < c.answered && (e.mayEnd(c) || slices.ContainsFunc(c.parents, e.mayEnd))
}

func (e *ending) mayEnd(c *credential) bool { return e.covers(c) && c.asked < e.lifted }

// raced reports whether c was being made while the ending was.
func (e *ending) raced(c *credential) bool { return c.asked < e.answered && e.sent < c.answered }

// attempt is one use of credentials.
type attempt struct {
	what    string
	yield   *credential
	refusal error
}

// model is the history of a run, on a clock that ticks before each request and after each answer.
type model struct {
	clock   atomic.Int64
	endings []*ending

	mu       sync.Mutex
	attempts []attempt
	// watched are the credentials that the next check will try.
	watched []*credential
}

func (m *model) tick() int64 { return m.clock.Add(1) }

// try records a request for c, and returns c unless it was refused.
func (m *model) try(what string, c *credential, request func() error) *credential {
	c.asked = m.tick()
	refusal := request()
	c.answered = m.tick()

	m.mu.Lock()
	defer m.mu.Unlock()
	m.attempts = append(m.attempts, attempt{what, c, refusal})
	if refusal != nil {
		return nil
	}
	return c
}

// given is a credential that counts from now.
func (m *model) given(k kind, o owner, value string) *credential {
	return &credential{kind: k, owner: o, value: value, asked: m.tick(), answered: m.tick()}
}

// watch skips what is nil.
func (m *model) watch(credentials ...*credential) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, c := range credentials {
		if c != nil && !slices.Contains(m.watched, c) {
			m.watched = append(m.watched, c)
		}
	}
}

// stands reports whether c exists and no ending so far can have touched it.
func (m *model) stands(c *credential) bool {
	return c != nil && !slices.ContainsFunc(m.endings, func(e *ending) bool { return e.mayEnd(c) })
}

// verdict counts the attempts that could have only one outcome, and describes those that had the other.
type verdict struct {
	mustFail, mustWork int
	violations         []string
}

// judge takes the attempts since it was last called.
func (m *model) judge() (v verdict) {
	for _, a := range m.attempts {
		if i := slices.IndexFunc(m.endings, func(e *ending) bool { return e.forbids(a.yield) }); i >= 0 {
			v.mustFail++
			if a.refusal == nil {
				v.violations = append(v.violations, m.endings[i].outlivedBy(a))
			}
		} else if !slices.ContainsFunc(m.endings, func(e *ending) bool { return e.excuses(a.yield) }) {
			v.mustWork++
			if a.refusal != nil {
				violation := fmt.Sprintf("%s was refused without cause: %v: %v", a.what, a.yield, a.refusal)
				v.violations = append(v.violations, violation)
			}
		}
	}
	m.attempts = nil
	return v
}

func (e *ending) outlivedBy(a attempt) string {
	how := "after"
	if slices.ContainsFunc(a.yield.parents, e.raced) {
		how = "by a race with"
	}
	return fmt.Sprintf("%s worked %s %q [%d, %d]: %v", a.what, how, e.name, e.sent, e.answered, a.yield)
}

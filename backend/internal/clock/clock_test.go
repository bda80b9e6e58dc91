package clock

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/store"
)

const (
	day  = 24 * time.Hour
	year = 365 * day
)

// machine has a clock that can be set, and a server on it that has run for an hour.
type machine struct {
	*Clock
	t      *testing.T
	now    time.Time
	uptime time.Duration
}

func newMachine(t *testing.T, now time.Time) *machine {
	db, err := store.OpenMemory(t.Context())
	require.NoError(t, err)
	t.Cleanup(func() { _ = db.Close() })
	m := &machine{Clock: &Clock{db: db}, t: t, now: now}
	m.restart(0)
	m.run(time.Hour)
	return m
}

var summer = time.Date(2031, 7, 1, 12, 0, 0, 0, time.UTC)

func (m *machine) restart(setBy time.Duration) {
	m.now = m.now.Add(setBy)
	var err error
	m.Clock, err = open(m.t.Context(), m.db, func() (time.Time, time.Duration) { return m.now, m.uptime })
	require.NoError(m.t, err)
}

func (m *machine) set(by time.Duration) {
	m.now = m.now.Add(by)
	m.run(0)
}

func (m *machine) run(d time.Duration) {
	m.now, m.uptime = m.now.Add(d), m.uptime+d
	require.NoError(m.t, m.Keep(m.t.Context()))
}

func (m *machine) assertBelieved() {
	m.t.Helper()
	assert.NoError(m.t, m.Check())
	assert.Zero(m.t, m.Leap())
	assert.Equal(m.t, m.now, m.Trusted())
}

var ways = map[string]func(*machine, time.Duration){"at a start": (*machine).restart, "while it runs": (*machine).set}

func TestAClockThatIsBehindIsRefusedUntilItIsSet(t *testing.T) {
	for name, move := range ways {
		for _, by := range []time.Duration{time.Hour, day, 3 * year, 61 * year} {
			m := newMachine(t, summer)
			move(m, -by)
			m.run(time.Minute)
			assert.ErrorIs(t, m.Check(), ErrBehind, "%s by %s", name, by)
			m.restart(0)
			assert.ErrorIs(t, m.Check(), ErrBehind, "a restart does not help")
			m.set(by)
			m.assertBelieved()
		}
	}
}

func TestALeapAheadIsLeftOutOfTheTrustedTime(t *testing.T) {
	for name, move := range ways {
		for _, by := range []time.Duration{8 * day, 100 * day, 10 * year} {
			m := newMachine(t, summer)
			right := m.now
			move(m, by)
			m.run(15 * time.Minute)
			assert.NoError(t, m.Check())
			assert.WithinDuration(t, right, m.Leap(), 0, "%s by %s", name, by)
			assert.WithinDuration(t, right.Add(15*time.Minute), m.Trusted(), 0)
			move(m, -by)
			m.assertBelieved()
		}
	}
}

func TestAServerThatWasOffIsBelieved(t *testing.T) {
	m := newMachine(t, summer)
	m.restart(6 * day)
	m.assertBelieved()

	m.run(time.Hour)
	m.restart(20 * day)
	m.run(50 * time.Minute)
	assert.NotZero(t, m.Leap())
	m.run(10 * time.Minute)
	m.assertBelieved()
	m.restart(0)
	m.assertBelieved()
}

func TestAClockThatIsSetSoonAfterTheBootBarsNothing(t *testing.T) {
	m := newMachine(t, summer)
	m.restart(2 * time.Hour)
	m.run(6 * time.Minute)
	m.set(-2 * time.Hour)
	m.assertBelieved()
	m.set(-5 * time.Minute)
	m.assertBelieved()
}

func TestAFirstStartIn1970WaitsAndThenTakesTheTime(t *testing.T) {
	m := newMachine(t, time.Unix(0, 0).UTC())
	assert.ErrorIs(t, m.Check(), ErrBehind)
	assert.ErrorContains(t, Accept(t.Context(), m.db, m.now), "cannot be right")
	m.set(summer.Sub(m.now))
	m.assertBelieved()
	m.restart(-day)
	assert.ErrorIs(t, m.Check(), ErrBehind)
}

func TestAcceptingEndsEitherDoubt(t *testing.T) {
	for _, by := range []time.Duration{-year, year} {
		m := newMachine(t, summer)
		m.restart(by)
		require.NoError(t, Accept(t.Context(), m.db, m.now))
		m.run(time.Second)
		m.assertBelieved()
	}
}

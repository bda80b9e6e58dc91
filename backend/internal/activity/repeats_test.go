package activity_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
)

// commitsIn calls ask and FlushDue every two seconds, and counts how often the stored state changes.
func (f *fixture) commitsIn(period time.Duration, ask func(), stored func() any) (commits int) {
	for end, last := f.now.Add(period), stored(); f.now.Before(end); f.now = f.now.Add(2 * time.Second) {
		ask()
		require.NoError(f.t, f.FlushDue(f.t.Context()))
		if now := stored(); !assert.ObjectsAreEqual(last, now) {
			commits, last = commits+1, now
		}
	}
	return commits
}

func TestARefusalThatKeepsRepeatingIsWrittenEveryFiveMinutes(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		stored := func() any {
			events, err := f.db.Events(t.Context(), store.EventFilter{Limit: 10})
			require.NoError(t, err)
			return events
		}
		refuse := func() { f.Refused(activity.Event{What: activity.WrongSecret}) }
		assert.Equal(t, 3, f.commitsIn(6*time.Second, refuse, stored))
		assert.Equal(t, 1, f.commitsIn(5*time.Minute, refuse, stored))
		assert.Equal(t, 1, f.commitsIn(5*time.Minute, func() { refuse(); refuse = func() {} }, stored), "the last ones follow")
		assert.EqualValues(t, 3+150+1, f.events(activity.KindRefusal)[0].Repeats)

		refuse = func() { f.Refused(activity.Event{What: activity.WrongSecret}) }
		f.commitsIn(10*time.Second, refuse, stored)
		another := func() { f.Refused(activity.Event{What: activity.MissingSecret}) }
		assert.Equal(t, 1, f.commitsIn(2*time.Second, another, stored), "a new event does not wait")
	})
}

func TestTheTimeOfTheLatestOfManyTokensIsWrittenEveryFiveMinutes(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		sensor := &account.Client{ID: "sensor", ClientID: "sensor"}
		require.NoError(t, f.db.CreateClient(t.Context(), sensor))
		assert.Equal(t, 3+1, f.commitsIn(6*time.Minute, func() { f.GotToken(sensor) }, func() any {
			stored, err := f.db.Client(t.Context(), sensor.ID)
			require.NoError(t, err)
			return stored.LastTokenAt
		}))
	})
}

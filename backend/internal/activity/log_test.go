package activity_test

import (
	"net/netip"
	"os"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
)

func TestMain(m *testing.M) { os.Exit(storetest.Main(m)) }

type fixture struct {
	*activity.Log
	t   *testing.T
	db  *store.Store
	now time.Time
}

func onBoth(t *testing.T, test func(t *testing.T, f *fixture)) {
	t.Parallel()
	for name, open := range map[string]func() (*store.Store, error){
		"SQLite": func() (*store.Store, error) { return store.OpenMemory(t.Context()) },
		"PostgreSQL": func() (*store.Store, error) {
			return store.OpenPostgres(t.Context(), storetest.MigratedURL(t, store.OpenPostgres))
		},
	} {
		t.Run(name, func(t *testing.T) {
			db, err := open()
			require.NoError(t, err)
			t.Cleanup(func() { assert.NoError(t, db.Close()) })
			f := &fixture{t: t, db: db, now: time.Date(2030, 6, 1, 12, 0, 0, 0, time.Local)}
			f.Log = activity.NewLog(db, func() time.Time { return f.now })
			test(t, f)
		})
	}
}

func (f *fixture) events(kind string) []store.Event {
	require.NoError(f.t, f.Flush(f.t.Context()))
	events, err := f.db.Events(f.t.Context(), store.EventFilter{Kind: kind, Limit: 100000})
	require.NoError(f.t, err)
	return events
}

func TestLikeRefusalsBecomeOneEventWithACount(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		refusal := activity.Event{What: activity.WrongSecret, Address: netip.MustParseAddr("192.0.2.7")}
		f.Refused(refusal)
		f.Refused(refusal)
		require.NoError(t, f.Flush(t.Context()))
		f.Refused(refusal)
		f.now = f.now.Add(time.Hour)
		f.Refused(refusal)

		events := f.events(activity.KindRefusal)
		require.Len(t, events, 2)
		assert.Equal(t, []int64{1, 3}, []int64{events[0].Repeats, events[1].Repeats})
		assert.Equal(t, "192.0.2.0/24", events[0].Address)
	})
}

func TestAFloodOfRefusalsIsBoundedCountedAndPushesNothingElseOut(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		require.NoError(t, activity.RecordChange(t.Context(), f.db, "admin", activity.Event{What: "user_created"}, f.now))
		f.SignedIn(activity.Event{What: activity.ByPassword})
		f.Refused(activity.Event{What: activity.WrongPassword, User: &account.User{ID: "anna"}})
		for round := range 11 {
			f.now = f.now.Add(time.Second)
			for i := range 300 {
				f.Refused(activity.Event{What: activity.UnknownClient, Detail: map[string]any{"sent": round*300 + i}})
			}
			require.NoError(t, f.Flush(t.Context()))
		}
		assert.Len(t, f.events(activity.KindRefusal), 2000+1)
		assert.Len(t, f.events(activity.KindChange), 1)
		assert.Len(t, f.events(activity.KindSignIn), 1)
		days, err := f.db.Days(t.Context(), "")
		require.NoError(t, err)
		assert.Equal(t, []store.Day{{Day: "2030-06-01", SignIns: 1, Refusals: 3301}}, days)
	})
}

func TestEachKindOfEventIsKeptForItsOwnTime(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		start := f.now
		require.NoError(t, activity.RecordChange(t.Context(), f.db, "admin", activity.Event{What: "user_created"}, f.now))
		f.SignedIn(activity.Event{What: activity.ByPassword})
		f.Refused(activity.Event{What: activity.WrongPassword})
		require.NoError(t, f.Flush(t.Context()))
		for i, days := range []int{29, 31, 91, 366} {
			f.now = start.AddDate(0, 0, days)
			require.NoError(t, f.Trim(t.Context(), f.now))
			assert.Len(t, f.events(""), 3-i, "after %d days", days)
		}
	})
}

func TestAnAddressIsShortenedToItsNetwork(t *testing.T) {
	assert.Equal(t, "2001:db8:1::/48", activity.Shorten(netip.MustParseAddr("2001:db8:1:2:3::4")))
	assert.Empty(t, activity.Shorten(netip.Addr{}))
}

func TestAnExcerptIsShortValidTextThatSaysWhenItWasCut(t *testing.T) {
	assert.Equal(t, "a\ufffd\ufffd\ufffdb", activity.Excerpt("a\x00\xff\nb"))
	cut := activity.Excerpt("a" + strings.Repeat("ä", 5000))
	assert.True(t, utf8.ValidString(cut))
	assert.True(t, strings.HasSuffix(cut, "…"))
	assert.Less(t, len(cut), 410)
}

func TestAFloodOfRefusalsDrownsNoneThatNamesSomeoneElse(t *testing.T) {
	onBoth(t, func(t *testing.T, f *fixture) {
		for i := range 205 {
			detail := map[string]any{"sent": i}
			f.Refused(activity.Event{What: activity.UnknownClient, Detail: detail})
			f.Refused(activity.Event{What: activity.RedirectMismatch, Client: &account.Client{ID: "wiki"}, Detail: detail})
			f.Refused(activity.Event{What: activity.BadPasskey, User: &account.User{ID: "ben"}, Detail: detail})
		}
		f.Refused(activity.Event{What: activity.WrongPassword, User: &account.User{ID: "anna"}})
		f.Refused(activity.Event{What: activity.WrongSecret, Client: &account.Client{ID: "photos"}})
		counts := map[string]int{}
		for _, event := range f.events(activity.KindRefusal) {
			counts[event.UserID+event.ClientID]++
		}
		assert.Equal(t, map[string]int{"": 200, "wiki": 200, "ben": 200, "anna": 1, "photos": 1}, counts)
	})
}

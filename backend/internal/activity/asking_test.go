package activity_test

import (
	"database/sql"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
)

// A sequence outlives the rollback, so only the first attempt fails.
const deadlockOnce = `
	CREATE SEQUENCE attempts;
	CREATE FUNCTION deadlock_once() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
		IF nextval('attempts') = 1 THEN RAISE deadlock_detected; END IF;
		RETURN NEW;
	END $$;
	CREATE TRIGGER deadlock_once BEFORE INSERT ON lk_events FOR EACH ROW EXECUTE FUNCTION deadlock_once()`

func TestAFlushThatIsRunAgainDropsOnlyTheReturnFromAsking(t *testing.T) {
	t.Parallel()
	url := storetest.MigratedURL(t, store.OpenPostgres)
	db, err := store.OpenPostgres(t.Context(), url)
	require.NoError(t, err)
	defer db.Close()
	raw, err := sql.Open("postgres", url)
	require.NoError(t, err)
	defer raw.Close()
	_, err = raw.ExecContext(t.Context(), deadlockOnce)
	require.NoError(t, err)

	f := &fixture{t: t, db: db, now: time.Date(2030, 6, 1, 12, 0, 0, 0, time.Local)}
	f.Log = activity.NewLog(db, func() time.Time { return f.now })
	zoe := &account.User{ID: "00000000-0000-4000-8000-000000000001", Username: "zoe", Number: 1}
	films := &account.Client{ID: "00000000-0000-4000-8000-000000000002", ClientID: "films"}
	require.NoError(t, db.CreateUser(t.Context(), zoe))
	require.NoError(t, db.CreateClient(t.Context(), films))

	refusal := activity.Event{What: string(account.DeniedNotChosen), User: zoe, Client: films}
	f.Refused(refusal)
	request := &store.AccessRequest{User: *zoe, Client: *films, AskedAt: f.now, ExpiresAt: f.now.Add(time.Hour)}
	require.NoError(t, db.CreateAccessRequest(t.Context(), request))
	f.Refused(refusal)

	events := f.events(activity.KindRefusal)
	require.Len(t, events, 1)
	assert.EqualValues(t, 1, events[0].Repeats)
}

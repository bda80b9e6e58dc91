package panel_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

func TestNoEditOfAnAppsLevelsMovesAnybodyToAnother(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, zoe := openEditor(s, "maria"), s.AddUser("zoe", chosenAppsOnly)
	// Maria has each app, and Zoe has none.
	for name, c := range map[string]struct {
		before, marias, after string
		levels, refusal       string
		logged                int
	}{
		"put-first":      {before: "user", after: "admin user", levels: "user user", logged: 2},
		"lower-first":    {before: "user admin", marias: "admin", after: "guest user admin", levels: "admin user", logged: 1},
		"turned":         {before: "user admin", after: "Admin User", levels: "User User", logged: 2},
		"capitals":       {before: "user admin", marias: "admin", after: "User Admin", levels: "Admin User", logged: 1},
		"renamed":        {before: "user admin", after: "member admin", levels: "member member"},
		"renamed-chosen": {before: "user admin", marias: "user", after: "member admin", levels: "member member", logged: 1},
		"appended":       {before: "user", after: "user admin", levels: "user user"},
		"first-ones":     {after: "user admin", levels: "user user"},
		"none-left":      {before: "user admin", marias: "user", levels: " ", logged: 1},
		"unused-gone":    {before: "guest user", marias: "user", after: "user", levels: "user user"},
		"first-gone":     {before: "user admin", after: "Admin", levels: "user user", refusal: "user"},
		"twin-gone":      {before: "admin Admin", after: "Admin", levels: "admin admin", refusal: "admin"},
		"chosen-gone":    {before: "user admin", marias: "admin", after: "guest user", levels: "admin user", refusal: "admin"},
	} {
		app := s.AddClient(name, func(client *account.Client) { client.Levels = strings.Fields(c.before) })
		e.ok(t, "PUT", "/access/"+e.user.ID+"/"+app.ID, toJSON(t, map[string]any{"level": c.marias}))
		changes := func() (count int) {
			for _, event := range s.Events(activity.KindChange) {
				if event.What == "access_changed" {
					count++
				}
			}
			return count
		}
		earlier := changes()

		answer := e.call("PUT", "/clients/"+app.ID, toJSON(t, map[string]any{"version": 0, "levels": strings.Fields(c.after)}))
		if c.refusal == "" {
			assert.Equal(t, http.StatusOK, answer.Status, name)
		} else {
			assert.Contains(t, answer.Body, "Name of maria has the level "+c.refusal, name)
		}
		assert.Equal(t, c.levels, levelAt(t, s.DB, e.user.ID, app.ID)+" "+levelAt(t, s.DB, zoe.ID, app.ID), name)
		assert.Equal(t, c.logged, changes()-earlier, name)
	}
}

func levelAt(t *testing.T, db *store.Store, userID, clientID string) string {
	u, err := db.User(t.Context(), userID)
	require.NoError(t, err)
	c, err := db.Client(t.Context(), clientID)
	require.NoError(t, err)
	return u.LevelAt(c)
}

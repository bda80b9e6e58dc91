package admin_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/web/webtest"
)

func TestTheAccessTableSaysWhatTheTokenEndpointDoes(t *testing.T) {
	t.Parallel()
	h := newHousehold(webtest.Start(t, nil))
	ids := []string{
		h.AddUser("anna", webtest.Roles("api.read", "family", "private")).ID,
		h.AddUser("off", func(u *account.User) { u.LoginDisabled = true }).ID,
		h.AddUser("gone", func(u *account.User) { u.ExpiresAt = h.Now().Add(-time.Hour) }).ID,
		h.maria.ID,
	}
	clients := map[string]*account.Client{}
	for _, c := range []*account.Client{
		h.AddClient("open"),
		h.AddClient("family", func(c *account.Client) { c.RequiredRole = []string{"family"} }),
		h.AddClient("off", func(c *account.Client) { c.ClientDisabled = true }),
		h.AddClient("unfinished", func(c *account.Client) { c.AllowedScope = []string{"api.read"} }),
	} {
		clients[c.ID] = c
	}
	h.AddClient("sensor", func(c *account.Client) { c.AllowedScope, c.AllowedRedirectURI = []string{"auth.client"}, nil })

	table, err := h.admin.Access(t.Context(), admin.AccessQuery{UserIDs: ids})
	require.NoError(t, err)
	require.Len(t, table.Apps, 4, "nobody signs in to a sensor")
	seen := map[account.Denial]bool{}
	for _, user := range table.Users {
		for i, verdict := range user.Verdicts {
			c := clients[table.Apps[i].ID]
			answer := h.token(c.ClientID, webtest.Secret, "grant_type", "password",
				"username", user.Username, "password", webtest.Password, "scope", strings.Join(c.AllowedScope, " "))
			scope, _ := answer.JSON()["scope"].(string)
			assert.Equal(t, answer.Status == 200, verdict.Denial == account.Allowed, "%s at %s", user.Username, c.ClientID)
			assert.Equal(t, scope, strings.Join(verdict.Scope, " "), "%s at %s", user.Username, c.ClientID)
			seen[verdict.Denial] = true
		}
	}
	assert.Len(t, seen, 6, "allowed, and each denial that needs no tick")
	assert.Equal(t, admin.Verdict{Ticked: true, Scope: []string{"api.read"}, Withheld: []string{"family", "private"}, AdmittedBy: []string{"family"}},
		table.Users[0].Verdicts[0])
}

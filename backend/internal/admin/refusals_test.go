package admin_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/webtest"
)

func authorizePath(redirectURI string) string {
	return "/dialog/authorize?" + webtest.Values("response_type", "code", "client_id", "app", "redirect_uri", redirectURI).Encode()
}

func (h *household) explained(id string) *admin.EventPage {
	h.T.Helper()
	page, err := h.admin.Event(h.T.Context(), id)
	require.NoError(h.T, err)
	return page
}

// refusedBy explains the one refusal that a request causes.
func (h *household) refusedBy(request func()) *admin.EventPage {
	h.T.Helper()
	before := map[string]bool{}
	for _, e := range h.Events(activity.KindRefusal) {
		before[e.ID] = true
	}
	request()
	after := h.Events(activity.KindRefusal)
	require.Len(h.T, after, len(before)+1)
	for _, e := range after {
		if !before[e.ID] {
			return h.explained(e.ID)
		}
	}
	return nil
}

// constants reads the values of the text constants whose names have the prefix.
func constants(t *testing.T, file, prefix string) []string {
	t.Helper()
	source, err := parser.ParseFile(token.NewFileSet(), file, nil, 0)
	require.NoError(t, err)
	var values []string
	for node := range ast.Preorder(source) {
		if spec, ok := node.(*ast.ValueSpec); ok && strings.HasPrefix(spec.Names[0].Name, prefix) {
			value, err := strconv.Unquote(spec.Values[0].(*ast.BasicLit).Value)
			require.NoError(t, err)
			values = append(values, value)
		}
	}
	require.NotEmpty(t, values)
	return values
}

func TestEveryReasonForARefusalHasWordsAndACure(t *testing.T) {
	t.Parallel()
	h := newHousehold(webtest.Start(t, nil))
	app := h.AddClient("app")
	explain := func(reason string) *admin.EventPage {
		return h.refusedBy(func() { h.Log.Refused(activity.Event{What: reason, User: h.maria, Client: app}) })
	}
	for _, reason := range append(constants(t, "../activity/reasons.go", ""), constants(t, "../account/access.go", "Denied")...) {
		page := explain(reason)
		assert.NotContains(t, page.Explanation.Why, "has no words for", "add %s to reasons.go", reason)
		assert.NotEmpty(t, page.Explanation.Cures, reason)
	}

	unknown := explain("from_a_newer_version")
	assert.Equal(t, "from a newer version", unknown.Title)
	assert.Contains(t, unknown.Explanation.Why, "has no words for the reason “from_a_newer_version”")
	assert.Len(t, unknown.Explanation.Cures, 2)
}

func TestARefusalNamesItsCauseAndLeadsToItsCure(t *testing.T) {
	t.Parallel()
	h := newHousehold(webtest.Start(t, webtest.Settings{"OAUTH2_DISABLE_CLIENT_GRANT": "true"}))
	app := h.AddClient("app", func(c *account.Client) { c.RequiredRole = []string{"family", "friends"} })
	anna := h.AddUser("anna")

	role := h.refusedBy(func() { h.SignedIn("anna").Get(authorizePath(webtest.RedirectURI)) })
	assert.Contains(t, role.Explanation.Why, "(family, friends), and Name of anna had none")
	assert.Equal(t, "/users/"+anna.ID+"?field=apps", role.Explanation.Cures[0].Path)
	assert.False(t, role.Explanation.Mended)
	h.EditUser(anna.ID, webtest.Roles("friends"))
	assert.True(t, h.explained(role.ID).Explanation.Mended)

	secret := h.refusedBy(func() { h.ownToken("app", "not the secret") })
	assert.Equal(t, "Wrong client secret", secret.Title)
	assert.Equal(t, "/clients/"+app.ID+"?field=clientSecret", secret.Explanation.Cures[0].Path)

	grant := h.refusedBy(func() { h.ownToken("app", webtest.Secret) })
	assert.Contains(t, grant.Explanation.Why, "OAUTH2_DISABLE_CLIENT_GRANT")

	stranger := h.refusedBy(func() { h.ownToken("{user}", webtest.Secret) })
	assert.Contains(t, stranger.Explanation.Why, "“{user}”", "a stranger's text is no placeholder")

	require.NoError(t, h.admin.DeleteClient(t.Context(), h.by, app.ID))
	assert.Empty(t, h.explained(secret.ID).Explanation.Cures, "no link leads to a deleted record")
}

func TestOnlyANearMissOnARegisteredOriginCanBeAddedFromARefusal(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		registered := []string{webtest.RedirectURI, "app.immich:///oauth-callback"}
		app := h.AddClient("app", func(c *account.Client) {
			c.AllowedRedirectURI, c.HomeURL = registered, "https://home.example"
			c.PostLogoutRedirectURI = []string{"https://bye.example/"}
		})
		refuse := func(uri string) *admin.EventPage {
			return h.refusedBy(func() { h.Browser().Get(authorizePath(uri)) })
		}
		for _, uri := range []string{
			"https://other.example/callback", "http://app.example/callback", "https://app.example:8443/callback",
			"https://app.example.other.example/callback", "https://app.example@other.example/callback",
			"https://me@app.example/callback", `https://app.example\@other.example/`, "https://app.example./callback",
			"https://app.example/callback#part", "https://app.example/a b", "//app.example/callback", "https:app.example/callback",
			"https://app.example/" + strings.Repeat("long", 200), "app.immich:///other", "https://home.example/", "https://bye.example/",
		} {
			page := refuse(uri)
			assert.False(t, page.Mismatch.NearMiss, uri)
			assert.Equal(t, "no_near_miss", refusal(h.admin.AddNearMiss(t.Context(), h.by, page.ID)), uri)
		}
		otherReason := h.refusedBy(func() {
			h.Log.Refused(activity.Event{What: activity.UnknownSite, Client: app, Detail: map[string]any{"sent": "https://app.example/x"}})
		})
		assert.Equal(t, "no_near_miss", refusal(h.admin.AddNearMiss(t.Context(), h.by, otherReason.ID)))
		assert.ErrorIs(t, h.admin.AddNearMiss(t.Context(), h.by, ""), store.ErrNotFound)
		assert.Equal(t, registered, h.client(app.ID).AllowedRedirectURI)

		near := refuse(webtest.RedirectURI + "/")
		assert.Equal(t, &admin.Mismatch{Sent: webtest.RedirectURI + "/", Registered: registered, NearMiss: true}, near.Mismatch)
		assert.Len(t, atOnce(3, func(int) error { return h.admin.AddNearMiss(t.Context(), h.by, near.ID) }), 2)
		assert.Equal(t, append(registered, webtest.RedirectURI+"/"), h.client(app.ID).AllowedRedirectURI)
		assert.Equal(t, "client_updated", h.lastChange().What)
		assert.True(t, h.explained(near.ID).Explanation.Mended)
	})
}

func TestARefusedSignOutURIIsAddedToTheSignOutURIs(t *testing.T) {
	t.Parallel()
	h := newHousehold(webtest.Start(t, nil))
	app := h.AddClient("app")
	page := h.refusedBy(func() {
		h.SignedIn("maria").Get("/oauth/logout?client_id=app&post_logout_redirect_uri=https://app.example/bye")
	})
	require.NoError(t, h.admin.AddNearMiss(t.Context(), h.by, page.ID))
	assert.Equal(t, []string{"https://app.example/bye"}, h.client(app.ID).PostLogoutRedirectURI)
	assert.Equal(t, []string{webtest.RedirectURI}, h.client(app.ID).AllowedRedirectURI)
}

func TestTheLogIsFilteredAndPaged(t *testing.T) {
	onBoth(t, func(t *testing.T, h *household) {
		anna, app := h.AddUser("anna"), h.AddClient("app")
		for i := range 55 {
			h.Log.Refused(activity.Event{What: activity.BadRequest, Client: app, Detail: map[string]any{"error": i}})
		}
		h.userToken("app", "anna")
		require.NoError(t, errOf(h.admin.SignOutUser(t.Context(), h.by, anna.ID)))
		list := func(filter store.EventFilter, page int64) *admin.EventList {
			events, err := h.admin.Events(t.Context(), filter, page)
			require.NoError(t, err)
			return events
		}

		refusals := store.EventFilter{Kind: activity.KindRefusal}
		first, second := list(refusals, 1), list(refusals, 2)
		assert.Equal(t, []any{50, true, 5, false}, []any{len(first.Events), first.More, len(second.Events), second.More})
		assert.Len(t, list(store.EventFilter{UserID: anna.ID, Kind: activity.KindChange}, 1).Events, 1)
		assert.Len(t, list(store.EventFilter{UserID: anna.ID, ClientID: app.ID}, 1).Events, 1)
		assert.Len(t, list(store.EventFilter{UserID: h.maria.ID}, 1).Events, 1, "what she did to others")

		require.NoError(t, h.DB.DeleteUser(t.Context(), h.maria, h.Now()))
		h.Advance(time.Minute)
		assert.Empty(t, list(store.EventFilter{UserID: h.AddUser("maria").ID}, 1).Events, "a namesake did none of it")
	})
}

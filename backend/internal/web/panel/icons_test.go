package panel_test

import (
	"bytes"
	"image"
	"image/png"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/web/webtest"
)

func grey(t *testing.T, shade byte) string {
	picture := image.NewGray(image.Rect(0, 0, 1, 1))
	picture.Pix[0] = shade
	var file bytes.Buffer
	require.NoError(t, png.Encode(&file, picture))
	return file.String()
}

func TestAnUploadedIconStaysUntilItIsReplacedRemovedOrItsAppIsDeleted(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e, stranger := openEditor(s, "maria"), s.Browser()
		app := "/clients/" + s.AddClient("photos", func(c *account.Client) { c.Icon = "immich" }).ID
		twin := "/clients/" + s.AddClient("twin").ID
		iconPath := func() string { return e.ok(t, "GET", app, "")["iconPath"].(string) }

		e.ok(t, "PUT", app+"/icon", grey(t, 10))
		first := iconPath()
		served := stranger.Get(first)
		assert.Equal(t, "image/png", served.Header.Get("Content-Type"))
		assert.Contains(t, served.Header.Get("Cache-Control"), "immutable")
		assert.Contains(t, s.Events(activity.KindChange)[0].Detail, `"field":"uploadedIcon"`)

		refused := e.call("PUT", app+"/icon", "<svg/>")
		assert.Equal(t, 400, refused.Status)
		assert.Contains(t, refused.JSON()["fields"], "uploadedIcon")
		assert.Equal(t, 400, e.call("PUT", app, `{"version": 0, "uploadedIcon": ""}`).Status)
		assert.Len(t, s.Events(activity.KindChange), 1)
		e.ok(t, "PUT", app, `{"version": 0, "name": "Pictures"}`)
		assert.Equal(t, served.Body, stranger.Get(iconPath()).Body)

		e.ok(t, "PUT", app+"/icon", grey(t, 20))
		second := iconPath()
		assert.Equal(t, 404, stranger.Get(first).Status)

		e.ok(t, "PUT", twin+"/icon", grey(t, 20))
		e.ok(t, "DELETE", app+"/icon", "")
		assert.Equal(t, "/icons/immich.svg", iconPath())
		assert.Equal(t, 200, stranger.Get(second).Status)

		e.ok(t, "DELETE", twin, "")
		assert.Equal(t, 404, e.call("PUT", twin+"/icon", grey(t, 20)).Status)
		for _, gone := range []string{second, "/icons/uploaded/%00.png", "/icons/uploaded/", "/icons/nothing.svg"} {
			assert.Equal(t, 404, stranger.Get(gone).Status, gone)
		}
	})
}

func TestADescriptionIsANameAndAnIconIsABundledOne(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	e, app := openEditor(s, "maria"), "/clients/"+s.AddClient("photos").ID
	assert.Empty(t, e.ok(t, "GET", app, "")["iconPath"])
	fields := e.call("PUT", app, `{"version": 0, "description": "a\u202eb", "icon": "../index"}`).JSON()["fields"].(map[string]any)
	assert.Contains(t, fields["description"], "U+202E")
	assert.Contains(t, fields["icon"], "immich, jellyfin")
}

func TestTheHouseholdsNameIsCheckedLoggedAndInTheManifest(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		e := openEditor(s, "maria")
		names := func() []any {
			return []any{s.Browser().Get("/manifest.webmanifest").JSON()["name"], e.ok(t, "GET", "/overview", "")["householdName"]}
		}
		e.ok(t, "PUT", "/household-name", `{"householdName": " Berg & \"Söhne\" "}`)
		assert.Contains(t, s.Events(activity.KindChange)[0].Detail, `"field":"householdName"`)
		for _, body := range []string{`{}`, `{"householdName": "a\nb"}`, `{"householdName": "` + strings.Repeat("a", 101) + `"}`} {
			assert.Contains(t, e.call("PUT", "/household-name", body).JSON()["fields"], "householdName", body)
		}
		assert.Equal(t, []any{`Berg & "Söhne"`, `Berg & "Söhne"`}, names())

		e.ok(t, "PUT", "/household-name", `{"householdName": " "}`)
		assert.Equal(t, []any{"Latchkey", ""}, names())
	})
}

package transfer_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBadSettingsAtAnAppAreRefusedWithFileAndRecordAndNothingIsWritten(t *testing.T) {
	h := newHome(t)
	h.add(`[{"username": "old", "password": "long enough", "apps": {"photos": {"claims": {"preferred_username": "grandpa"}}}}]`,
		`[{"clientId": "photos", "name": "Photos", "levels": ["user", "admin"], "levelClaim": "role"}]`)
	before := h.rows()
	photos := func(settings string) string { return `"apps": {"photos": {` + settings + `}}` }
	for fields, message := range map[string]string{
		`"hours": "after school"`:                             `"hours": "after school" cannot be read`,
		`"language": "not a tag"`:                             `"language": `,
		`"apps": ["photos"]`:                                  `"apps": `,
		`"apps": {"Photos": {"allowed": true}}`:               `"apps": No app has the client ID "Photos"`,
		`"apps": {"ghost": {}}`:                               `"apps": No app has the client ID "ghost"`,
		`"apps": {"photos": {}, "photos": {}}`:                `stands twice`,
		`"apps": {"api": {"level": "admin"}}`:                 `"apps.api.level": api has no levels`,
		photos(`"allowed": "maybe"`):                          `"apps.photos.allowed": Use true or false`,
		photos(`"permitted": false`):                          `"apps.photos.permitted": There is no such field`,
		photos(`"hours": "15:00-25:00"`):                      `"apps.photos.hours": 15:00-25:00 is not within a day`,
		photos(`"level": "Admin"`):                            `"apps.photos.level": Photos has no level "Admin". Use one of user, admin`,
		photos(`"claims": {"sub": "x"}`):                      `"apps.photos.claims": "sub": It is a claim of the protocol`,
		photos(`"claims": {"Groups": ["admin"]}`):             `claim of the protocol`,
		photos(`"claims": {"quota": null}`):                   `Give it a value`,
		photos(`"claims": {"quota": 1e999}`):                  `of an ordinary size`,
		photos(`"claims": {"quota": ["\ud800"]}`):             `characters that can be typed`,
		photos(`"claims": {"quota": 1, "quota": 2}`):          `stands twice`,
		photos(`"claims": {"role": "admin"}`):                 `carries the level`,
		photos(`"claims": {"Email": "x@y.example"}`):          `Write "email"`,
		photos(`"claims": {"email": ["anna@home.invalid"]}`):  `Use a text`,
		photos(`"claims": {"email": "ANNA@home.invalid"}`):    `both ben and anna would be`,
		photos(`"claims": {"preferred_username": "ａnna"}`):    `both ben and anna would be`,
		photos(`"claims": {"preferred_username": "grandpa"}`): `both ben and old would be`,
		photos(`"claims": {"preferred_username": "a\nb"}`):    `characters that can be seen`,
	} {
		_, err := h.importJSON(`[{"username": "anna", "password": "long enough"},
			{"username": "ben", "password": "long enough", `+fields+`}]`, `[{"clientId": "api"}]`, false)
		assert.ErrorContains(t, err, `users.json, record 2 ("ben"), field `, fields)
		assert.ErrorContains(t, err, message, fields)
	}
	_, err := h.importJSON(`[{"username": "Grandpa", "password": "long enough"}]`, `[]`, false)
	assert.ErrorContains(t, err, `record 1 ("Grandpa"), field "username": At photos, both old and Grandpa would be`)
	_, err = h.importJSON(`[{"username": "old", "password": "long enough", "apps": {"docs": {"allowed": false}}}]`, `[{"clientId": "docs"}]`, false)
	assert.ErrorContains(t, err, `record 1 ("old"), field "apps.docs": An import never changes a user who is there`)
	assert.Equal(t, before, h.rows())
}

package oauthapi_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/oauth"
)

func TestNoWishForALanguageSpoilsARequest(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for _, wish := range []string{"ui_locales=de&ui_locales=de", "ui_locales=fran%E7ais", "ui_locales=de%00"} {
		photos.codeOf(h.phone().Get(photos.link() + "&" + wish))
		h.phone().Get(logoutLink() + wish).Form("/logout")
	}
	assert.Contains(t, h.Browser().Get(photos.link()+"&ui_locales=tlh&ui_locales=de&ui_locales=fr").Body, `lang="de"`)
	h.ok(photos.postJSON(oauth.TokenPath, map[string]any{"grant_type": oauth.GrantClient, "ui_locales": []string{"de"}}))
}

func TestAHintThatIsTooLongIsDropped(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos")
	for _, hint := range []string{"ui_locales", "login_hint"} {
		photos.code(hint, strings.Repeat("de ", 3000))
	}
	longest := strings.Repeat("a", 255)
	assert.Contains(t, h.Browser().Get(photos.link("login_hint", longest)).Body, `value="`+longest+`"`)
}

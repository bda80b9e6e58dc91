package oauthapi_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

// refreshThenOutwait uses a sliding token shortly before its end, and moves on to shortly after it.
func refreshThenOutwait(h *home) (phone *app, first, second *oauth2.Token) {
	phone = h.app("phone", webtest.Public, func(c *account.Client) { c.SlidingRefresh = true })
	first = phone.signIn()
	h.Advance(h.Config.RefreshTokenLife - time.Hour)
	second = h.tokens(phone.refresh(first))
	h.Advance(2 * time.Hour)
	require.NoError(h.T, h.DB.Prune(h.T.Context(), h.Now()))
	return phone, first, second
}

func TestASlidingRefreshCountsAlthoughItsAnswerWasLost(t *testing.T) {
	onBothDatabases(t, func(_ *testing.T, h *home) {
		phone, first, _ := refreshThenOutwait(h)
		h.ok(phone.refresh(h.tokens(phone.refresh(first))))
	})
}

func TestAThiefWhoSlidesAChainOnIsFoundOutWhenItsOwnerComesLate(t *testing.T) {
	onBothDatabases(t, func(_ *testing.T, h *home) {
		phone, hers, thiefs := refreshThenOutwait(h)
		thiefs = h.tokens(phone.refresh(thiefs))
		h.refused(phone.refresh(hers), 400, "invalid_grant", "replaced before")
		h.refused(phone.refresh(thiefs), 400, "invalid_grant", "revoked")
	})
}

func TestARefreshMayRepeatAScopeOfWhichOnlyTheImpliedPartWasGranted(t *testing.T) {
	h := newHome(t)
	photos := h.app("photos", func(c *account.Client) { c.ImpliedScope = []string{"profile"} })
	token := photos.signIn("user:read")
	assert.Equal(t, "profile", h.ok(photos.refresh(token, "scope", "user:read"))["scope"])
	h.refused(photos.refresh(token, "scope", "user:read email"), 400, "invalid_scope", "more than")
}

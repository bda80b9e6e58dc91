package shutout_test

import (
	"net/http"
	"slices"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/oauth"
)

var tokenEndings = []round{
	{"a refresh token is revoked", aim{}, func(_ *household, t *target) plan {
		t.chooseApp(hasSecret)
		return t.revoke()
	}},
	{"a rotating refresh token is revoked", aim{}, func(_ *household, t *target) plan {
		t.chooseApp(rotates)
		return t.revoke()
	}},
	{"a replaced refresh token is used", aim{}, func(h *household, t *target) plan {
		t.chooseApp(rotates)
		s := t.scene(t.user, 0, t.app)
		replaced := h.must(s.redeemCode(s.code()).refresh)
		newest := h.must(s.refresh(s.refresh(replaced).refresh).refresh)
		h.Advance(10 * time.Second) // too late for a retry
		return s.endChain(newest, func() {
			answer := s.post(oauth.TokenPath, "grant_type", oauth.GrantRefresh, "refresh_token", replaced.value)
			require.Equal(h.T, "invalid_grant", answer.JSON()["error"], answer.Body)
		})
	}},
}

func rotates(a traits) bool { return a.public }

func (t *target) revoke() plan {
	s := t.scene(t.user, 0, t.app)
	token := t.h.must(s.redeemCode(s.code()).refresh)
	return s.endChain(token, func() {
		require.Equal(t.h.T, http.StatusOK, s.post(oauth.RevokePath, "token", token.value).Status)
	})
}

// endChain races several holders of one refresh token. None uses a successor until the chain has ended.
func (s scene) endChain(token *credential, end func()) plan {
	return plan{
		covers: func(c *credential) bool { return c.grant == token.grant },
		end:    end,
		racers: slices.Repeat([]func(){func() { s.h.watch(s.refresh(token).refresh) }}, 4),
	}
}

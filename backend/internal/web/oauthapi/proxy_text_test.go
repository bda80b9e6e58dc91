package oauthapi_test

import (
	"fmt"
	"net/http"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/web/webtest"
)

var currentText = fmt.Sprint(vouchingForMethod, "&text=", account.CurrentProxyText)

func TestTheEditorsTextsNameTheCurrentVersion(t *testing.T) {
	source, err := os.ReadFile("../../../../frontend/src/features/snippets/proxy.ts")
	require.NoError(t, err)
	assert.Contains(t, string(source), "'"+currentText+"'")
}

func TestOnlyAVisitorWhoIsLetInShowsWhichTextTheProxyRuns(t *testing.T) {
	t.Parallel()
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		site := s.AddClient("notes", protecting(notesSite), opening("/api/"))
		token := siteBearer(s, "notes")
		outdatedAfter := func(endpoint, authorization string) bool {
			answer := s.Browser().Get(endpoint, "X-Forwarded-Proto", "https", "X-Forwarded-Host", "notes.example",
				"X-Forwarded-Uri", "/api/?text=2", "Authorization", authorization)
			require.Equal(t, http.StatusOK, answer.Status)
			stored, err := s.DB.Client(t.Context(), site.ID)
			require.NoError(t, err)
			return stored.HasOutdatedProxyText()
		}

		assert.False(t, outdatedAfter(vouchingForMethod, ""), "a stranger cannot raise the notice")
		assert.True(t, outdatedAfter(vouchingForMethod, token))
		assert.True(t, outdatedAfter(currentText, "Bearer made-up"), "a stranger cannot clear it")
		assert.False(t, outdatedAfter(currentText, token))

		assert.False(t, outdatedAfter("/forward-auth", token), "two proxies do not cause a write each time")
		s.Advance(11 * time.Minute)
		assert.True(t, outdatedAfter("/forward-auth", token))
	})
}

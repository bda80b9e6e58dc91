package web_test

import (
	"fmt"
	"image/png"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/icon"
	"latchkey/backend/internal/web/webtest"
)

func TestAStrangerGetsEveryBundledIconEvenWithoutTheEditor(t *testing.T) {
	t.Parallel()
	b := webtest.Start(t, webtest.Settings{"DATABASE_DISABLE_WEB_ADMIN_PANEL": "true"}).Browser()
	require.NotEmpty(t, icon.Bundled())
	for _, name := range icon.Bundled() {
		answer := b.Get((&account.Client{Icon: name}).IconPath())
		assert.Contains(t, answer.Header.Get("Content-Type"), "image/svg+xml", name)
		assert.LessOrEqual(t, len(answer.Body), icon.MaxBytes, name)
	}
}

func TestTheHomeScreensIconsHaveTheSizesThatTheManifestStates(t *testing.T) {
	t.Parallel()
	b := webtest.Start(t, nil).Browser()
	sizeOf := func(path string) string {
		size, err := png.DecodeConfig(strings.NewReader(b.Get(path).Body))
		require.NoError(t, err, path)
		return fmt.Sprintf("%dx%d", size.Width, size.Height)
	}
	manifest := b.Get("/manifest.webmanifest")
	assert.Equal(t, "application/manifest+json", manifest.Header.Get("Content-Type"))
	require.Len(t, manifest.JSON()["icons"], 3)
	for _, entry := range manifest.JSON()["icons"].([]any) {
		stated := entry.(map[string]any)
		assert.Equal(t, stated["sizes"], sizeOf(stated["src"].(string)))
	}
	assert.Equal(t, "180x180", sizeOf("/apple-touch-icon.png"))
	assert.Contains(t, b.Get("/login").Header.Get("Content-Security-Policy"), "manifest-src 'self'")
}

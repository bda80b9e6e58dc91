package transfer_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/icon"
	"latchkey/backend/internal/transfer"
)

func TestABackupBringsBackIconsAndTheHouseholdsName(t *testing.T) {
	onBoth(t, func(t *testing.T, h *home) {
		h.add(`[]`, `[{"clientId": "photos", "icon": "Immich"}]`)
		id, upload := h.client("photos").ID, icon.Upload{Name: "a.png", Picture: []byte("\x89PNG\x00\xff")}
		require.NoError(t, h.db.SetUploadedIcon(t.Context(), id, upload, now))
		require.NoError(t, h.db.SetHouseholdName(t.Context(), "The Bergs"))
		backup := h.backup()
		require.NoError(t, h.db.SetHouseholdName(t.Context(), "Others"))
		require.NoError(t, h.db.DeleteClient(t.Context(), id, now))
		assert.Empty(t, h.rows()["lk_client_icons"])

		_, err := h.restore(backup, transfer.RestoreOptions{}, true)
		require.NoError(t, err)
		assert.Equal(t, "immich", h.client("photos").Icon)
		picture, err := h.db.UploadedIcon(t.Context(), h.client("photos").UploadedIcon)
		require.NoError(t, err)
		assert.Equal(t, upload.Picture, picture)
		name, err := h.db.HouseholdName(t.Context())
		require.NoError(t, err)
		assert.Equal(t, "The Bergs", name)
	})
}

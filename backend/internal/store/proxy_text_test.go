package store

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/account"
)

func TestASiteFromBeforeTheTextsHadVersionsCountsAsOutdated(t *testing.T) {
	t.Parallel()
	const lastSchemaWithoutVersions = 7
	current, _, err := Stage(t.Context(), LatestSchema(), func(func(Row, error) bool) {})
	require.NoError(t, err)
	defer current.Close()
	for id, site := range map[string]string{"notes": "https://notes.example", "photos": ""} {
		require.NoError(t, current.CreateClient(t.Context(), &account.Client{ID: id, ClientID: id, Name: id, ProtectedSite: site}))
	}

	upgraded, _, err := Stage(t.Context(), lastSchemaWithoutVersions, current.Dump(t.Context(), lastSchemaWithoutVersions))
	require.NoError(t, err)
	defer upgraded.Close()
	clients, err := upgraded.Clients(t.Context())
	require.NoError(t, err)
	require.Len(t, clients, 2)
	assert.True(t, clients[0].HasOutdatedProxyText())
	assert.False(t, clients[0].AllowPreflight)
	assert.Zero(t, clients[1].ProxyText)
}

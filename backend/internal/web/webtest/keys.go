package webtest

import (
	"context"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// lent are signing keys that the servers of a test run share, as an RSA key is slow to make.
var lent struct {
	sync.Mutex
	keys map[string][]store.SigningKey // by sealing key
}

func lendKeys(t *testing.T, cfg *config.Config, db *store.Store, box *secret.Box) {
	ctx := context.Background()
	lent.Lock()
	defer lent.Unlock()
	existing, err := db.SigningKeys(ctx)
	require.NoError(t, err)
	if len(existing) > 0 {
		return
	}
	for _, key := range lent.keys[cfg.SealingKey] {
		key.TokenLife = 0
		require.NoError(t, db.CreateSigningKey(ctx, &key))
	}
	if lent.keys[cfg.SealingKey] != nil {
		return
	}
	_, err = keys.Open(ctx, cfg, db, box, time.Now)
	require.NoError(t, err)
	if lent.keys == nil {
		lent.keys = map[string][]store.SigningKey{}
	}
	lent.keys[cfg.SealingKey], err = db.SigningKeys(ctx)
	require.NoError(t, err)
}

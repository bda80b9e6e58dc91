package webtest

import (
	"context"
	"sync"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// lent are signing keys that the servers of a test run share, as an RSA key is slow to make.
var lent struct {
	sync.Mutex
	keys map[string][]store.SigningKey // by sealing key
}

func (s *Server) lendKeys() {
	ctx := context.Background()
	lent.Lock()
	defer lent.Unlock()
	existing, err := s.DB.SigningKeys(ctx)
	require.NoError(s.T, err)
	if len(existing) > 0 {
		return
	}
	for _, key := range lent.keys[s.Config.SealingKey] {
		key.TokenLife = 0
		require.NoError(s.T, s.DB.CreateSigningKey(ctx, &key))
	}
	if lent.keys[s.Config.SealingKey] != nil {
		return
	}
	_, err = keys.Open(ctx, s.Config, s.DB, s.Box, time.Now)
	require.NoError(s.T, err)
	if lent.keys == nil {
		lent.keys = map[string][]store.SigningKey{}
	}
	lent.keys[s.Config.SealingKey], err = s.DB.SigningKeys(ctx)
	require.NoError(s.T, err)
}

package signin_test

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/throttle"
	"latchkey/backend/internal/web/webtest"
)

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }

// The clock is read between the steps of a sign-in, so it can slip a change in at each of them.
func TestNoSignInWithTheOldPasswordOutlivesAChange(t *testing.T) {
	webtest.OnBoth(t, nil, func(t *testing.T, s *webtest.Server) {
		ctx, anna := t.Context(), s.AddUser("anna")
		for step := 1; ; step++ {
			require.NoError(t, s.DB.SetPassword(ctx, anna.ID, anna.PasswordHash, s.Now()))
			reads := 0
			signIn := signin.New(s.Config, s.DB, s.Box, s.Log, throttle.New(s.Config, s.DB, s.Box, s.Now), func() time.Time {
				if reads++; reads == step {
					require.NoError(t, s.DB.SetPassword(ctx, anna.ID, webtest.Hash(t, "another password"), s.Now()))
					require.NoError(t, s.DB.EndSignIns(ctx, anna.ID, s.Now()))
				}
				return s.Now()
			})
			_, _, err := signIn.SignInWithPassword(ctx, signin.Visitor{}, "anna", webtest.Password, false)
			if reads < step {
				require.NoError(t, err, "undisturbed, it works")
				require.Greater(t, step, 3)
				return
			}
			assert.ErrorIs(t, err, signin.ErrStartOver, "step %d", step)
			sessions, err := s.DB.Sessions(ctx, anna.ID, s.Now())
			require.NoError(t, err)
			assert.Empty(t, sessions, "step %d", step)
		}
	})
}

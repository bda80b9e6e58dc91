// Package shutout_test races every way of getting in against every way of being shut out, over HTTP,
// and has a model judge each answer.
//
// A seed fixes the order of the endings, whom they hit and who races them; the scheduler decides who
// wins. The model allows either outcome where requests overlap, so any failure is a fault. To repeat
// a seed, or to try others:
//
//	go test ./backend/internal/web/shutout -count 10 -seed 7
package shutout_test

import (
	"flag"
	"maps"
	"os"
	"slices"
	"testing"

	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/web/webtest"
)

var seed = flag.Uint64("seed", 1, "the seed of the random choices")

func TestMain(m *testing.M) { os.Exit(webtest.Main(m)) }

func TestAnEndingEndsAllThatItCoversAndNothingElse(t *testing.T) {
	t.Logf("-seed %d", *seed)
	for name, start := range map[string]func(*testing.T) *webtest.Server{
		"SQLite": startOnSQLite, "PostgreSQL": startOnPostgres,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			h := newHousehold(start(t), *seed)
			rounds := slices.Concat(browserEndings, passwordEndings, userEndings, appEndings, tokenEndings)
			for _, r := range sample(h.random, rounds, len(rounds)) {
				t.Run(r.name, func(roundT *testing.T) {
					h.T = roundT
					defer func() { h.T = t }()
					h.play(r)
				})
			}
		})
	}
}

// settings leave endings as the only cause of a refusal: nothing is throttled, and no code runs out.
func settings(more webtest.Settings) webtest.Settings {
	all := webtest.Settings{
		"LIMITS_PASSWORD_RATE_LIMIT_COUNT":    "100000",
		"LIMITS_TOKEN_RATE_LIMIT_COUNT":       "100000",
		"LIMITS_WEB_RATE_LIMIT_COUNT":         "100000",
		"OAUTH2_AUTH_CODE_EXPIRES_IN_SECONDS": "600",
	}
	maps.Copy(all, more)
	return all
}

func startOnPostgres(t *testing.T) *webtest.Server {
	return webtest.Start(t, settings(webtest.Settings{"DATABASE_URL": storetest.MigratedURL(t, store.OpenPostgres)}))
}

func startOnSQLite(t *testing.T) *webtest.Server { return webtest.Start(t, settings(nil)) }

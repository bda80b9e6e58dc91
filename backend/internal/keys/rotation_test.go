package keys_test

import (
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
)

const (
	day     = 24 * time.Hour
	keyLife = 90 * day
)

// rig is a database with a clock that stands still until a test moves it.
type rig struct {
	t   *testing.T
	db  *store.Store
	now time.Time
}

func newRig(t *testing.T, onPostgres bool) *rig {
	t.Parallel()
	r := &rig{t: t, now: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)}
	var err error
	if onPostgres {
		r.db, err = store.OpenPostgres(t.Context(), storetest.MigratedURL(t, store.OpenPostgres))
	} else {
		r.db, err = store.OpenMemory(t.Context())
	}
	require.NoError(t, err)
	t.Cleanup(func() { _ = r.db.Close() })
	return r
}

func (r *rig) pass(d time.Duration) { r.now = r.now.Add(d) }

// start is a server's start. Its longest-lived token lasts a day.
func (r *rig) start(edits ...func(*config.Config)) *keys.Ring {
	cfg := &config.Config{AccessTokenAlg: "ES256", TokenLife: time.Hour, ClientTokenLife: day, SigningKeyLife: keyLife}
	for _, edit := range edits {
		edit(cfg)
	}
	box, err := secret.NewBox("the tests' sealing key")
	assert.NoError(r.t, err)
	ring, err := keys.Open(r.t.Context(), cfg, r.db, box, func() time.Time { return r.now })
	assert.NoError(r.t, err)
	return ring
}

func withRS256(cfg *config.Config) { cfg.AccessTokenAlg = "RS256" }

// signing returns the keys with which the ring signs an ID token and an access token, once both have verified.
func (r *rig) signing(ring *keys.Ring) []string {
	r.t.Helper()
	id, err := ring.SignIDToken(r.t.Context(), map[string]string{})
	require.NoError(r.t, err)
	access, err := ring.SignAccessToken(r.t.Context(), map[string]string{})
	require.NoError(r.t, err)
	set, err := ring.JWKS(r.t.Context())
	require.NoError(r.t, err)
	var ids []string
	for _, token := range []string{id, access} {
		signed, err := jose.ParseSignedCompact(token, []jose.SignatureAlgorithm{jose.RS256, jose.ES256})
		require.NoError(r.t, err)
		_, err = signed.Verify(set)
		require.NoError(r.t, err)
		ids = append(ids, signed.Signatures[0].Header.KeyID)
	}
	return ids
}

func (r *rig) published(ring *keys.Ring) []string {
	r.t.Helper()
	set, err := ring.JWKS(r.t.Context())
	require.NoError(r.t, err)
	var ids []string
	for _, key := range set.Keys {
		assert.True(r.t, key.IsPublic())
		ids = append(ids, key.KeyID)
	}
	return ids
}

func (r *rig) signsAnew(ring *keys.Ring, old []string) []string {
	r.t.Helper()
	fresh := r.signing(ring)
	for _, id := range fresh {
		require.NotContains(r.t, old, id)
	}
	return fresh
}

func TestAScheduledKeyIsPublishedADayAheadAndTheOldOneUntilItsLastTokenExpires(t *testing.T) {
	r := newRig(t, false)
	ring := r.start()
	old := r.signing(ring)
	r.pass(keyLife - day - time.Hour)
	assert.ElementsMatch(t, old, r.published(r.start()), "a restart makes no key")

	r.pass(time.Hour)
	announced := r.published(ring)
	assert.Len(t, announced, 4)
	r.pass(day - time.Second)
	assert.Equal(t, old, r.signing(ring))
	assert.Equal(t, old[0], r.published(ring)[0], "the key of ID tokens comes first")

	r.pass(time.Minute)
	fresh := r.signsAnew(ring, old)
	assert.Equal(t, fresh[0], r.published(ring)[0])
	r.pass(day)
	assert.ElementsMatch(t, announced, r.published(ring))
	r.pass(10 * time.Minute)
	assert.ElementsMatch(t, fresh, r.published(ring))
}

func TestAServerThatWasOffPastAKeysLifeStillGivesNotice(t *testing.T) {
	r := newRig(t, false)
	old := r.signing(r.start())
	r.pass(3 * keyLife)
	ring := r.start()
	assert.Equal(t, old, r.signing(ring))
	r.pass(day)
	r.signsAnew(ring, old)
}

func TestRotationOnDemandSignsAnewAtOnceAndKeepsOldTokensGood(t *testing.T) {
	r := newRig(t, false)
	ring := r.start()
	old := r.signing(ring)
	hint, err := ring.SignIDToken(t.Context(), map[string]string{"sub": "anna"})
	require.NoError(t, err)

	require.NoError(t, ring.Rotate(t.Context())) // within the millisecond in which the first keys were made
	fresh := r.signsAnew(ring, old)
	r.pass(day)
	assert.ElementsMatch(t, slices.Concat(old, fresh), r.published(ring))
	var claims map[string]string
	require.NoError(t, ring.ReadIDToken(t.Context(), hint, &claims))
	assert.Equal(t, "anna", claims["sub"])

	r.pass(10 * time.Minute)
	assert.ElementsMatch(t, fresh, r.published(ring))
	assert.ErrorIs(t, ring.ReadIDToken(t.Context(), hint, &claims), keys.ErrNotOurs)
}

func TestRotationOnDemandDropsAKeyThatWasWaitingForItsTurn(t *testing.T) {
	r := newRig(t, false)
	ring := r.start(withRS256)
	r.pass(keyLife - day)
	before := r.published(ring)
	require.Len(t, before, 2)
	require.NoError(t, ring.Rotate(t.Context()))
	fresh := r.signsAnew(ring, before)
	r.pass(2 * day)
	assert.Equal(t, fresh, r.signing(ring))
}

func TestAClockThatIsBehindNeitherUnpublishesAKeyNorBringsItBack(t *testing.T) {
	r := newRig(t, false)
	old := r.signing(r.start(withRS256))
	r.pass(-30 * day)
	ring := r.start(withRS256)
	require.NoError(t, ring.Rotate(t.Context()))
	fresh := r.signsAnew(ring, old)
	assert.Subset(t, r.published(ring), old)
	r.pass(30*day + time.Hour)
	assert.Equal(t, fresh, r.signing(ring))
}

func TestAKeyOutlastsItsTokensThoughTheirLifetimeWasShortenedSince(t *testing.T) {
	r := newRig(t, false)
	old := r.signing(r.start(withRS256, func(cfg *config.Config) { cfg.ClientTokenLife = 30 * day }))
	ring := r.start(withRS256)
	require.NoError(t, ring.Rotate(t.Context()))
	r.pass(30 * day)
	assert.Subset(t, r.published(ring), old)
}

func TestAChangeToRS256KeepsTheOldKeyForItsTokensAndThenRetiresIt(t *testing.T) {
	r := newRig(t, false)
	old := r.signing(r.start())
	ring := r.start(withRS256)
	assert.Equal(t, []string{old[0], old[0]}, r.signing(ring))
	access, err := ring.SignAccessToken(t.Context(), map[string]string{})
	require.NoError(t, err)
	require.ErrorIs(t, ring.ReadIDToken(t.Context(), access, new(any)), keys.ErrNotOurs, "though one key signs both")

	r.pass(keyLife)
	assert.Contains(t, r.published(ring), old[1])
	r.pass(2 * day)
	assert.NotContains(t, r.published(ring), old[1])
}

func TestTwoReplicasShareOneSetOfKeysThroughEveryRotation(t *testing.T) {
	for name, onPostgres := range map[string]bool{"SQLite": false, "PostgreSQL": true} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, onPostgres)
			var a, b *keys.Ring
			startTogether := func() {
				var group sync.WaitGroup
				group.Go(func() { a = r.start() })
				group.Go(func() { b = r.start() })
				group.Wait()
			}
			startTogether()
			first := r.signing(a)
			assert.Equal(t, first, r.signing(b))
			assert.Len(t, r.published(a), 2)

			r.pass(time.Second)
			require.NoError(t, a.Rotate(t.Context()))
			second := r.signsAnew(a, first)
			assert.Subset(t, r.published(b), second, "the other publishes them at once")
			r.pass(time.Minute)
			assert.Equal(t, second, r.signing(b))

			r.pass(keyLife)
			startTogether()
			assert.Len(t, r.published(b), 4)
			r.pass(day)
			assert.Equal(t, r.signsAnew(a, second), r.signing(b))
		})
	}
}

func TestARotationAlsoRetiresTheKeyOfAnAlgorithmThatIsNotInUse(t *testing.T) {
	r := newRig(t, false)
	before := r.signing(r.start())
	r.pass(time.Hour)
	require.NoError(t, r.start(withRS256).Rotate(t.Context()))
	r.pass(time.Hour)
	for _, id := range r.signing(r.start()) {
		assert.NotContains(t, before, id)
	}
	r.pass(2 * day)
	set, err := r.start(withRS256).JWKS(t.Context())
	require.NoError(t, err)
	assert.Empty(t, set.Key(before[1]))
}

package transfer_test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/store/storetest"
	"latchkey/backend/internal/transfer"
)

func (h *home) key() keys.SealingKey {
	h.t.Helper()
	key, err := keys.FindSealingKey(h.cfg)
	require.NoError(h.t, err)
	return key
}

func (h *home) backup() (path string) {
	h.t.Helper()
	path = filepath.Join(h.t.TempDir(), "backup")
	_, err := transfer.Backup(h.t.Context(), h.db, h.key(), path, false, now)
	require.NoError(h.t, err)
	return path
}

func (h *home) restore(path string, options transfer.RestoreOptions, force bool) (setAside string, err error) {
	staged, err := transfer.StageBackup(h.t.Context(), h.cfg, bytes.NewReader(read(h.t, path)), options, now)
	if err != nil {
		return "", err
	}
	defer staged.Close()
	return staged.Restore(h.t.Context(), h.db, force)
}

// state is all that a refused restore must leave alone.
func (h *home) state() []any {
	h.t.Helper()
	keyFiles, err := filepath.Glob(filepath.Join(h.cfg.DataDir, "sealing*"))
	require.NoError(h.t, err)
	return []any{h.rows(), h.key(), keyFiles}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return content
}

func save(t *testing.T, content []byte) (path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "saved")
	require.NoError(t, os.WriteFile(path, content, 0o600))
	return path
}

// forged is a backup with an edit, and a checksum to match.
func forged(t *testing.T, path, old, replacement string) string {
	t.Helper()
	body, _, _ := bytes.Cut(read(t, path), []byte(`{"sha256"`))
	require.Contains(t, string(body), old)
	body = bytes.Replace(body, []byte(old), []byte(replacement), 1)
	return save(t, fmt.Appendf(body, `{"sha256":"%x"}`+"\n", sha256.Sum256(body)))
}

func TestABackupHoldsAGeneratedKeyAndARestoreKeepsTheOneThatItDisplaces(t *testing.T) {
	onBoth(t, func(t *testing.T, to *home) {
		from := newHome(t)
		from.add(fullUsers, fullClients)
		displaced := to.key().Text

		setAside, err := to.restore(from.backup(), transfer.RestoreOptions{}, false)
		require.NoError(t, err)
		to.reopenBox()
		assert.Equal(t, " a+b c%d ", to.secretOf("photos"))
		assert.Equal(t, displaced+"\n", string(read(t, setAside)))

		setAside, err = to.restore(from.backup(), transfer.RestoreOptions{}, true)
		require.NoError(t, err)
		assert.Empty(t, setAside, "the right key stays where it is")
	})
}

func TestABackupLeavesOutTheOperatorsOwnKeyAndIsRestoredOnlyWithIt(t *testing.T) {
	t.Parallel()
	from := newHome(t, keySetting, oldKey)
	from.add(fullUsers, fullClients)
	backup := from.backup()
	assert.NotContains(t, string(read(t, backup)), oldKey)

	for _, setting := range []string{"", "another key"} {
		to := newHome(t, keySetting, setting)
		before := to.state()
		_, err := to.restore(backup, transfer.RestoreOptions{}, true)
		assert.ErrorContains(t, err, keySetting)
		assert.Equal(t, before, to.state())

		_, err = to.restore(backup, transfer.RestoreOptions{KeyIsLost: true}, false)
		require.NoError(t, err)
		to.reopenBox()
		assert.Equal(t, firstID, to.user("zoe").ID)
		assert.Empty(t, to.client("photos").SealedSecret)
	}

	to := newHome(t, keySetting, oldKey)
	_, err := to.restore(backup, transfer.RestoreOptions{KeyIsLost: true}, false)
	require.NoError(t, err)
	assert.Equal(t, " a+b c%d ", to.secretOf("photos"), "a key that is there after all is used")

	_, err = to.restore(newHome(t).backup(), transfer.RestoreOptions{}, true)
	assert.ErrorContains(t, err, "remove that setting")
}

func TestARestoreReplacesADatabaseInUseOnlyWhenTold(t *testing.T) {
	onBoth(t, func(t *testing.T, to *home) {
		from := newHome(t)
		from.add(`[{"id": "`+firstID+`", "username": "Zoe", "password": "long enough"}]`, `[]`)
		to.add(`[]`, `[{"clientId": "api"}]`)
		before := to.state()

		_, err := to.restore(from.backup(), transfer.RestoreOptions{}, false)
		assert.ErrorContains(t, err, "--force")
		assert.Equal(t, before, to.state())

		_, err = to.restore(from.backup(), transfer.RestoreOptions{}, true)
		require.NoError(t, err)
		assert.Equal(t, firstID, to.user("zoe").ID)
		assert.Empty(t, to.rows()["lk_clients"])
		events, err := to.db.Events(t.Context(), store.EventFilter{Limit: 1})
		require.NoError(t, err)
		assert.Equal(t, "restored", events[0].What)
	})
}

func TestARestoreThatFailsHalfwayLeavesRowsAndKeyAsTheyWere(t *testing.T) {
	t.Parallel()
	from, to := newHome(t), newHome(t, "DATABASE_URL", storetest.MigratedURL(t, store.OpenPostgres))
	from.add(fullUsers, fullClients)
	to.add(`[]`, `[{"clientId": "api"}]`)
	execute(t, to.cfg.PostgresDSN, `ALTER TABLE lk_users ADD CONSTRAINT no_room CHECK (false)`)
	before := to.state()

	_, err := to.restore(from.backup(), transfer.RestoreOptions{}, true)
	assert.ErrorContains(t, err, "no_room")
	assert.Equal(t, before, to.state())
}

func TestABackupWithAByteChangedCutOffOrAddedIsRefused(t *testing.T) {
	t.Parallel()
	h := newHome(t)
	whole := read(t, h.backup())
	path := filepath.Join(t.TempDir(), "damaged")
	refused := func(content []byte) {
		require.NoError(t, os.WriteFile(path, content, 0o600))
		_, err := h.restore(path, transfer.RestoreOptions{}, true)
		require.ErrorContains(t, err, "damaged", "%s", content)
	}
	// Each try migrates a database, so TestTheChecksumCoversEveryByte has the bytes in between.
	for i := range whole {
		atLineBreak := i == 0 || whole[i-1] == '\n' || whole[i] == '\n'
		if !atLineBreak && i%16 != 0 {
			continue
		}
		refused(whole[:i])
		flipped := bytes.Clone(whole)
		flipped[i] ^= 1
		refused(flipped)
	}
	refused(append(whole, '\n'))
}

func TestABackupFromANewerVersionOrWithForeignRowsIsRefused(t *testing.T) {
	t.Parallel()
	h := newHome(t)
	h.add(fullUsers, fullClients)
	backup, before := h.backup(), h.state()
	for _, c := range []struct{ old, replacement, message string }{
		{`"latchkeyBackup":1`, `"latchkeyBackup":2`, "newer Latchkey"},
		{`"schema":`, `"schema":9`, "newer Latchkey"},
		{`"lk_users"`, `"lk_users; DROP TABLE lk_clients"`, "no table"},
		{`"epoch"`, `"era"`, "other columns"},
		{`"epoch"`, `"era":1,"epoch"`, "other columns"},
		{`"number":7`, `"number":-7`, "a row of lk_users"},
	} {
		_, err := h.restore(forged(t, backup, c.old, c.replacement), transfer.RestoreOptions{}, true)
		assert.ErrorContains(t, err, c.message)
	}
	assert.Equal(t, before, h.state())
}

func TestABackupTakesThePlaceOfNothingButAnEarlierOneAndOnlyWhenTold(t *testing.T) {
	t.Parallel()
	h := newHome(t)
	backup := h.backup()
	assert.ErrorContains(t, transfer.CheckOverwrite(backup, false), "--force")
	assert.NoError(t, transfer.CheckOverwrite(backup, true))
	assert.ErrorContains(t, transfer.CheckOverwrite(h.key().File, true), "not a backup")
	assert.ErrorContains(t, transfer.CheckOverwrite(t.TempDir(), true), "not a file")

	_, err := transfer.Backup(t.Context(), h.db, h.key(), backup, false, now)
	assert.ErrorIs(t, err, os.ErrExist, "nor of one that appeared after the check")
	left, err := os.ReadDir(filepath.Dir(backup))
	require.NoError(t, err)
	assert.Len(t, left, 1)
}

func TestAnOversizedLineIsRefusedWithLittleMemory(t *testing.T) {
	h := newHome(t)
	h.add(fullUsers, fullClients)
	backup := h.backup()
	var manyMembers strings.Builder
	for i := range 250_000 {
		fmt.Fprintf(&manyMembers, `"%d":0,`, i)
	}
	for name, insert := range map[string]string{
		"a long text":      `"x":"` + strings.Repeat("a", 15<<20) + `",`,
		"a long list":      `"x":[` + strings.Repeat("{},", 1<<20) + `0],`,
		"many members":     manyMembers.String(),
		"lists in lists":   `"x":` + strings.Repeat("[", 3<<20),
		"a very long list": `"x":[` + strings.Repeat("0,", 7<<20) + `0],`,
	} {
		for _, place := range []string{`"epoch"`, `"madeAt"`} {
			hostile := bytes.NewReader(read(t, forged(t, backup, place, insert+place)))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := transfer.StageBackup(t.Context(), h.cfg, hostile, transfer.RestoreOptions{}, now)
			runtime.ReadMemStats(&after)
			assert.ErrorContains(t, err, "far larger", name)
			assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(30<<20), name)
		}
	}
}

package note_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/note"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

func TestANoteIsGoodForOnePurposeOneBrowserAWhileAndOnce(t *testing.T) {
	ctx, now := t.Context(), time.Date(2030, 6, 1, 12, 0, 0, 0, time.UTC)
	db, err := store.OpenMemory(ctx)
	require.NoError(t, err)
	defer db.Close()
	box, err := secret.NewBox("the tests' sealing key")
	require.NoError(t, err)
	sealer := note.NewSealer(box, db, func() time.Time { return now })
	kind := note.Kind[string]{Purpose: "a step", Life: time.Minute, Once: true}
	open := func(k note.Kind[string], browser, text string) error {
		_, err := k.Open(ctx, sealer, browser, text)
		return err
	}

	_, err = kind.Seal(sealer, "", "state")
	assert.ErrorContains(t, err, "needs a browser")
	used, err := kind.Seal(sealer, "phone", "state")
	require.NoError(t, err)
	unused, err := kind.Seal(sealer, "phone", "state")
	require.NoError(t, err)
	for _, browser := range []string{"tablet", "", note.AnyBrowser} {
		assert.ErrorIs(t, open(kind, browser, used), note.ErrInvalid, browser)
	}
	assert.ErrorIs(t, open(note.Kind[string]{Purpose: "another step"}, "phone", used), note.ErrInvalid)
	assert.ErrorIs(t, open(kind, "phone", used[1:]), note.ErrInvalid)

	first, err := kind.Open(ctx, sealer, "phone", used)
	require.NoError(t, err)
	second, err := kind.Open(ctx, sealer, "phone", used)
	require.NoError(t, err)
	assert.Equal(t, "state", first.State)
	assert.NoError(t, first.Spend(ctx, db))
	assert.ErrorIs(t, second.Spend(ctx, db), note.ErrSpent)

	now = now.Add(time.Minute)
	assert.ErrorIs(t, open(kind, "phone", used), note.ErrSpent)
	assert.NoError(t, open(kind, "phone", unused))
	now = now.Add(time.Millisecond)
	assert.ErrorIs(t, open(kind, "phone", unused), note.ErrInvalid)
}

package transfer

import (
	"context"
	"errors"
	"fmt"
	"io"

	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// trial restores a backup into a throwaway database while that backup is being written.
type trial struct {
	*io.PipeWriter
	done     chan struct{}
	contents *Contents
	err      error
}

func startTrial(ctx context.Context, key keys.SealingKey) *trial {
	reader, writer := io.Pipe()
	t := &trial{PipeWriter: writer, done: make(chan struct{})}
	go func() {
		defer close(t.done)
		t.contents, t.err = restoreOnTrial(ctx, reader, key)
		_ = reader.CloseWithError(t.err) // stops the writer; it never fails
	}()
	return t
}

// finish waits for the verdict on what was written.
func (t *trial) finish() (*Contents, error) {
	_ = t.Close() // never fails
	<-t.done
	return t.contents, t.err
}

func restoreOnTrial(ctx context.Context, from io.Reader, key keys.SealingKey) (*Contents, error) {
	staged, _, err := stageRows(ctx, from)
	if err == nil {
		defer staged.Close()
		err = checkUsable(ctx, staged.db, key)
	}
	if err = store.AsDamage(err); errors.Is(err, store.ErrDamaged) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("a trial restore, which needs room for the database in TMPDIR, failed: %w", err)
	}
	return &staged.Contents, nil
}

// checkUsable fails with store.ErrDamaged unless a server could run on the database. key is zero if it is lost.
func checkUsable(ctx context.Context, db *store.Store, key keys.SealingKey) error {
	if err := db.CheckRecords(ctx); err != nil || key.Text == "" {
		return err
	}
	box, err := key.Open(ctx, db)
	if err != nil {
		return err
	}
	return keys.CheckSealed(ctx, box, db)
}

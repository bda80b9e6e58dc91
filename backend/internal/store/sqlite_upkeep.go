package store

import (
	"context"
	"errors"
)

const (
	// leastWorthShrinking is in bytes of free pages.
	leastWorthShrinking = 1 << 20
	// mostToRewrite is in bytes of used pages. Writers wait for a shrink, which for this much takes about a second.
	mostToRewrite = 64 << 20
)

// Checkpoint copies what SQLite's -wal file holds into the main file. SQLite would do that only after
// 4 MB of writes, which takes a quiet household days. It waits for no reader, so done is false if a reader
// still needs the older pages.
func (s *Store) Checkpoint(ctx context.Context) (done bool, err error) {
	if s.dir == "" {
		return true, nil
	}
	var busy, written, copied int64
	err = s.write.QueryRowContext(ctx, `PRAGMA wal_checkpoint(PASSIVE)`).Scan(&busy, &written, &copied)
	return err == nil && busy == 0 && copied == written, classify(err)
}

// Shrink gives the SQLite file's free pages back to the disk, once they are a quarter of the file.
//
// It rewrites the file. SQLite's auto_vacuum would need that too for an existing file, and would
// add writes to each token that is issued.
func (s *Store) Shrink(ctx context.Context) error {
	if s.dir == "" {
		return nil
	}
	size, sizeErr := value[int64](ctx, s, `SELECT page_count * page_size FROM pragma_page_count, pragma_page_size`)
	free, freeErr := value[int64](ctx, s, `SELECT freelist_count * page_size FROM pragma_freelist_count, pragma_page_size`)
	if err := errors.Join(sizeErr, freeErr); err != nil {
		return err
	}
	if free < max(leastWorthShrinking, size/4) || size-free > mostToRewrite {
		return nil
	}
	if err := s.CheckIntegrity(ctx); err != nil { // a rewrite could hide damage, or spread it
		return err
	}
	if _, err := s.write.ExecContext(ctx, `VACUUM`); err != nil {
		return classify(err)
	}
	// The new pages went to the -wal file. Emptying that file would hold up all writes until a reader, such as a
	// backup, has finished. In that case a later checkpoint copies the pages, and the size limit cuts the file back.
	if done, err := s.Checkpoint(ctx); err != nil || !done {
		return err
	}
	_, err := s.write.ExecContext(ctx, `PRAGMA wal_checkpoint(TRUNCATE)`)
	return classify(err)
}

package store

import (
	"context"
	"crypto/rand"
)

const restoreMarkSetting = "restore_mark"

// RestoreMark is different after each restore, by which a running server notices one.
func (s *Store) RestoreMark(ctx context.Context) (string, error) {
	return s.setting(ctx, restoreMarkSetting)
}

// RenewRestoreMark is for the rows that are about to be restored.
func (s *Store) RenewRestoreMark(ctx context.Context) error {
	return s.set(ctx, restoreMarkSetting, rand.Text())
}

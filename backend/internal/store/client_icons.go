package store

import (
	"context"
	"time"

	"latchkey/backend/internal/icon"
)

// UploadedIcon returns the picture of an icon.Upload that some client has.
func (s *Store) UploadedIcon(ctx context.Context, name string) ([]byte, error) {
	return value[[]byte](ctx, s, `
		SELECT i.picture FROM lk_clients c JOIN lk_client_icons i ON i.client_id = c.id
		WHERE c.uploaded_icon = $1 LIMIT 1`, name)
}

// SetUploadedIcon replaces a client's, or removes it given the zero Upload. The client's version stays,
// as no edit of its other fields can overwrite this one.
func (s *Store) SetUploadedIcon(ctx context.Context, id string, upload icon.Upload, now time.Time) error {
	return s.Tx(ctx, func(tx *Store) error {
		err := tx.runOrFail(ctx, ErrNotFound,
			`UPDATE lk_clients SET uploaded_icon = $2, updated_at = $3 WHERE id = $1`, id, upload.Name, now)
		if err != nil {
			return err
		}
		if upload.Name == "" {
			return tx.run(ctx, `DELETE FROM lk_client_icons WHERE client_id = $1`, id)
		}
		return tx.run(ctx, `
			INSERT INTO lk_client_icons (client_id, picture) VALUES ($1, $2)
			ON CONFLICT (client_id) DO UPDATE SET picture = $2`, id, upload.Picture)
	})
}

package admin

import (
	"context"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/icon"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// UploadIcon makes a client's icon of a picture.
func (s *Service) UploadIcon(ctx context.Context, by signin.Visitor, id string, picture []byte) error {
	upload, problem := icon.FromPicture(picture)
	if problem != "" {
		return account.Problems{"uploadedIcon": problem}
	}
	return s.setUploadedIcon(ctx, by, id, *upload)
}

// RemoveUploadedIcon brings back the client's bundled icon, if it has one.
func (s *Service) RemoveUploadedIcon(ctx context.Context, by signin.Visitor, id string) error {
	return s.setUploadedIcon(ctx, by, id, icon.Upload{})
}

func (s *Service) setUploadedIcon(ctx context.Context, by signin.Visitor, id string, upload icon.Upload) error {
	return s.withClient(ctx, by, id, func(tx *store.Store, c *account.Client) error {
		if c.UploadedIcon == upload.Name {
			return nil
		}
		if err := tx.SetUploadedIcon(ctx, id, upload, s.now()); err != nil {
			return err
		}
		detail := detailOf([]change{{"uploadedIcon", c.UploadedIcon, upload.Name}})
		return s.record(ctx, tx, by, activity.Event{What: "client_updated", Client: c, Detail: detail})
	})
}

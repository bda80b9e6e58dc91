package admin

import (
	"context"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
)

// ReplaceSecret gives a client the typed secret or else a generated one. Its tokens live on unless endTokens is set.
func (s *Service) ReplaceSecret(
	ctx context.Context, by signin.Visitor, id, typed string, endTokens bool,
) (*SavedClient, error) {
	saved := &SavedClient{ID: id}
	err := s.withClient(ctx, by, id, func(tx *store.Store, c *account.Client) error {
		if c.Public {
			return &Refusal{"no_secret", "A public client has no secret."}
		}
		if problem := checkTypedSecret(c, typed); problem != "" {
			return account.Problems{"clientSecret": problem}
		}
		saved.Secret, c.UpdatedAt = s.giveSecret(c, typed), s.now()
		if err := tx.UpdateClient(ctx, c); err != nil {
			return err
		}
		if endTokens {
			if err := tx.EndClientTokens(ctx, id, s.now()); err != nil {
				return err
			}
		}
		return s.record(ctx, tx, by, activity.Event{
			What: "secret_replaced", Client: c, Detail: map[string]any{"tokensEnded": endTokens},
		})
	})
	if err != nil {
		return nil, err
	}
	return saved, nil
}

// RevealSecret opens a stored secret, if the settings allow that, and logs who saw it.
func (s *Service) RevealSecret(ctx context.Context, by signin.Visitor, id string) (*SavedClient, error) {
	if !s.cfg.ShowClientSecret {
		return nil, &Refusal{"secret_hidden", "A stored secret is shown only with OAUTH2_EDITOR_SHOW_CLIENT_SECRET=true."}
	}
	saved := &SavedClient{ID: id}
	err := s.withClient(ctx, by, id, func(tx *store.Store, c *account.Client) (err error) {
		if len(c.SealedSecret) == 0 {
			return &Refusal{"no_secret", "This client has no secret."}
		}
		if saved.Secret, err = s.box.OpenClientSecret(c.ID, c.SealedSecret); err != nil {
			return err
		}
		return s.record(ctx, tx, by, activity.Event{What: "secret_revealed", Client: c})
	})
	if err != nil {
		return nil, err
	}
	return saved, nil
}

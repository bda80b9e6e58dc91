package oauth

import (
	"context"
	"errors"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// Revoke is RFC 7009. It needs no hint, and an unknown token is no error. A
// refresh token takes its grant's access tokens with it.
func (s *Server) Revoke(ctx context.Context, r Request) error {
	_, err := asClient(ctx, s, r, func(client *account.Client) (any, error) {
		if err := r.Params.require("token"); err != nil {
			return nil, err
		}
		return nil, s.revoke(ctx, client, secret.Hash(r.Params["token"]))
	})
	return err
}

func (s *Server) revoke(ctx context.Context, client *account.Client, hash []byte) error {
	notYours := invalidGrant("the token was issued to another client")
	access, err := s.db.TokenWithHolder(ctx, hash)
	if err == nil {
		if access.Client.ID != client.ID {
			return notYours
		}
		return s.db.DeleteAccessToken(ctx, hash)
	} else if !errors.Is(err, store.ErrNotFound) {
		return err
	}
	refresh, err := s.db.RefreshToken(ctx, hash)
	if err != nil {
		return store.IfMissing(err, nil)
	}
	if refresh.Grant.ClientID != client.ID {
		return notYours
	}
	return s.db.DeleteGrant(ctx, refresh.Grant.ID)
}

package oauth

import (
	"context"
	"strconv"
	"time"

	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// rotationGrace lets several tabs send one rotating token together.
const rotationGrace = 5 * time.Second

// rotate returns the refresh token that follows req.predecessor, or fails with errReused. A grant
// has one unused token at a time, so two parties who go on separately are always found out.
func (s *Server) rotate(ctx context.Context, tx *store.Store, req tokenRequest) (string, error) {
	sent, err := tx.RefreshToken(ctx, secret.Hash(req.predecessor))
	if err != nil {
		return "", err
	}
	now := s.now()
	if !sent.RotatedAt.IsZero() {
		if now.Sub(sent.RotatedAt) <= rotationGrace {
			return s.endOfChain(ctx, tx, req.predecessor, sent)
		}
		if err := s.replaceUnused(ctx, tx, s.successor(req.predecessor, sent.RotatedAt), now); err != nil {
			return "", err
		}
	}
	if err := tx.RotateRefreshToken(ctx, sent.Hash, now); err != nil {
		return "", err
	}
	// In a sliding chain it lasts as long as its successor, so that a late retry works and a late reuse shows.
	if req.refreshUntil.After(sent.ExpiresAt) {
		if err := tx.ProlongRefreshToken(ctx, sent.Hash, req.refreshUntil); err != nil {
			return "", err
		}
	}
	next := s.successor(req.predecessor, now)
	if err := s.saveRefreshToken(ctx, tx, req, next); err != nil {
		return "", err
	}
	return next, nil
}

// successor can be worked out again, so callers who send one token together get
// one answer although the database holds only hashes.
func (s *Server) successor(token string, rotatedAt time.Time) string {
	return s.box.Sign("refresh token", token, strconv.FormatInt(rotatedAt.UnixMilli(), 10))
}

// endOfChain follows a token's successors to the unused one.
func (s *Server) endOfChain(
	ctx context.Context, tx *store.Store, token string, row *store.RefreshToken,
) (_ string, err error) {
	for !row.RotatedAt.IsZero() {
		token = s.successor(token, row.RotatedAt)
		if row, err = tx.RefreshToken(ctx, secret.Hash(token)); err != nil {
			return "", store.IfMissing(err, errReused)
		}
	}
	return token, nil
}

// replaceUnused retires a successor that, as far as we know, never reached the client.
// It stays, rotated but with no successor of its own, so that its use is recognised.
func (s *Server) replaceUnused(ctx context.Context, tx *store.Store, token string, now time.Time) error {
	row, err := tx.RefreshToken(ctx, secret.Hash(token))
	if err != nil {
		return store.IfMissing(err, errReused)
	}
	if !row.RotatedAt.IsZero() {
		return errReused
	}
	return tx.RotateRefreshToken(ctx, row.Hash, now)
}

package store

import "context"

// KeyCheck returns a value that was sealed with this database's sealing key.
func (s *Store) KeyCheck(ctx context.Context) ([]byte, error) {
	return value[[]byte](ctx, s, `SELECT sealed FROM lk_key_check`)
}

// OfferKeyCheck stores the value unless the database has one already.
func (s *Store) OfferKeyCheck(ctx context.Context, sealed []byte) error {
	return s.run(ctx, `INSERT INTO lk_key_check (id, sealed) VALUES (1, $1) ON CONFLICT (id) DO NOTHING`, sealed)
}

// DropKeyCheck makes room for OfferKeyCheck.
func (s *Store) DropKeyCheck(ctx context.Context) error {
	return s.run(ctx, `DELETE FROM lk_key_check`)
}

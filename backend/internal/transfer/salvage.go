package transfer

import (
	"context"
	"errors"
	"fmt"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// StageSalvage is StageBackup for what is still good in a damaged SQLite database, its sign-ins included.
// It fails with store.ErrDamaged if a user, a client or one of their credentials may be lost.
func StageSalvage(ctx context.Context, damaged *store.Store, key keys.SealingKey, now time.Time) (*Staged, error) {
	db, leftOut, err := damaged.Salvage(ctx)
	if err != nil {
		return nil, err
	}
	s := &Staged{MadeAt: now, Contents: Contents{LeftOut: leftOut.Words()}, db: db}
	if err := s.mend(ctx, key, now); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (s *Staged) mend(ctx context.Context, key keys.SealingKey, now time.Time) error {
	if err := s.db.CheckRecords(ctx); err != nil {
		return err
	}
	noCheck := fmt.Errorf("%w: its check of the sealing key is lost", store.ErrDamaged)
	if err := key.MendKeyCheck(ctx, s.db); err != nil {
		return store.IfMissing(err, noCheck)
	}
	box, err := key.Open(ctx, s.db)
	if err != nil {
		return err
	}
	dropped, err := keys.DropBroken(ctx, box, s.db)
	if err != nil {
		return err
	}
	s.LeftOut = append(s.LeftOut, dropped...)
	users, usersErr := s.db.Users(ctx)
	clients, clientsErr := s.db.Clients(ctx)
	s.Users, s.Clients = len(users), len(clients)
	return errors.Join(usersErr, clientsErr,
		activity.RecordChange(ctx, s.db, Actor, activity.Event{What: "repaired"}, now))
}

// AgreesWith fails with store.ErrDamaged if a name that never changes is another here than in an earlier backup.
// When a row and its index disagree, that tells whether the damage is in the row.
func (s *Staged) AgreesWith(ctx context.Context, backup *Staged) error {
	present, presentErr := s.fixedNames(ctx)
	earlier, earlierErr := backup.fixedNames(ctx)
	for id, name := range present {
		if was, known := earlier[id]; known && was != name {
			return fmt.Errorf("%w: %.80q has turned into %.80q", store.ErrDamaged, was, name)
		}
	}
	return errors.Join(presentErr, earlierErr)
}

// fixedNames has, by record ID, each user's username and number and each client's client ID.
func (s *Staged) fixedNames(ctx context.Context) (map[string]string, error) {
	users, usersErr := s.db.Users(ctx)
	clients, clientsErr := s.db.Clients(ctx)
	names := map[string]string{}
	for _, u := range users {
		names["user "+u.ID] = fmt.Sprintf("%s, number %d", u.Username, u.Number)
	}
	for _, c := range clients {
		names["client "+c.ID] = c.ClientID
	}
	return names, errors.Join(usersErr, clientsErr)
}

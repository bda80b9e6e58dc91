package transfer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/store"
)

// RestoreOptions are the choices of a restore; the zero value is the careful one.
type RestoreOptions struct {
	// KeepSignIns brings back sessions, tokens and links, and so also those revoked since.
	KeepSignIns bool
	// KeyIsLost restores without the key that the backup was sealed with, as ResetKey would.
	KeyIsLost bool
}

// Staged is a backup that has been read, upgraded and checked in a throwaway database.
type Staged struct {
	Contents
	MadeAt time.Time
	// Lost is nil unless the backup's key was.
	Lost *Lost

	db *store.Store
	// endAt is zero if sign-ins are kept.
	endAt time.Time
	// install is the key to write to the data folder, unless the right one is in place.
	install *keys.SealingKey
}

// StageBackup does all of a restore that can be done without touching the database or the
// data folder. The caller must Close the result.
func StageBackup(
	ctx context.Context, cfg *config.Config, from io.Reader, options RestoreOptions, now time.Time,
) (*Staged, error) {
	s, h, err := stageRows(ctx, from)
	if err != nil {
		return nil, err
	}
	if err = s.settleKey(ctx, cfg, h.SealingKey, options.KeyIsLost, now); err == nil {
		err = s.db.RenewRestoreMark(ctx)
	}
	if err == nil && !options.KeepSignIns {
		s.endAt = now
		err = errors.Join(s.db.EndEverything(ctx, now), s.db.WithdrawAllLinks(ctx))
	}
	if err == nil {
		detail := map[string]any{"users": s.Users, "clients": s.Clients, "madeAt": h.MadeAt}
		err = activity.RecordChange(ctx, s.db, Actor, activity.Event{What: "restored", Detail: detail}, now)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func stageRows(ctx context.Context, from io.Reader) (*Staged, header, error) {
	backup, err := newBackupReader(from)
	if err != nil {
		return nil, header{}, err
	}
	h, err := backup.header()
	s := &Staged{MadeAt: h.MadeAt, Contents: Contents{HoldsKey: h.SealingKey != ""}}
	var leftOut store.LeftOut
	if err == nil {
		s.db, leftOut, err = store.Stage(ctx, h.Schema, s.counting(backup.rows))
	}
	if err != nil {
		return nil, header{}, cmp.Or(backup.verify(), err) // damage explains any other fault
	}
	s.LeftOut = leftOut.Words()
	return s, h, nil
}

// StageGood stages a backup only to look at it, and fails unless a server could run on it. If the
// backup holds no sealing key and atHand is not its key, what is sealed goes unchecked.
func StageGood(ctx context.Context, backup *FileSummary, atHand keys.SealingKey) (*Staged, error) {
	file, err := os.Open(filepath.Clean(backup.Path))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	s, h, err := stageRows(ctx, file)
	if err != nil {
		return nil, err
	}
	if !atHand.Opens(backup.KeyCheck) {
		atHand = keys.SealingKey{Text: h.SealingKey}
	}
	if err := checkUsable(ctx, s.db, atHand); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// settleKey makes sure that the next start will have the key that the rows are sealed with.
func (s *Staged) settleKey(ctx context.Context, cfg *config.Config, inBackup string, isLost bool, now time.Time) error {
	present, err := keys.FindSealingKey(cfg)
	if err != nil {
		return err
	}
	if err := present.MendKeyCheck(ctx, s.db); !errors.Is(err, keys.ErrWrongSealingKey) {
		return err
	}
	switch {
	case inBackup != "" && present.File == "":
		return errors.New("the backup holds a sealing key of its own, and OAUTH2_CLIENT_SECRET_AES_KEY is another; " +
			"remove that setting and restore again")
	case inBackup != "":
		s.install = &keys.SealingKey{Text: inBackup, File: present.File}
		return s.install.MendKeyCheck(ctx, s.db)
	case !isLost:
		return errors.New("the backup is whole, but needs the key that it was sealed with, and does not hold it; set " +
			"OAUTH2_CLIENT_SECRET_AES_KEY as it was then. If that key is lost, --key-is-lost keeps the users")
	}
	present, s.install = orGenerated(present)
	s.Lost, err = reseal(ctx, s.db, present, now)
	return err
}

// Restore replaces all that db holds, which unless force is set must be no user and no
// client. If it fails, nothing has changed. setAside is the new name of a displaced key file.
func (s *Staged) Restore(ctx context.Context, db *store.Store, force bool) (setAside string, err error) {
	vacant := func(db *store.Store) error {
		if force {
			return nil
		}
		users, usersErr := db.Users(ctx)
		clients, clientsErr := db.Clients(ctx)
		if err := cmp.Or(usersErr, clientsErr); err != nil || len(users)+len(clients) == 0 {
			return err
		}
		return fmt.Errorf("the database is not empty (users: %d, clients: %d); add --force to replace all that it holds",
			len(users), len(clients))
	}
	if err := vacant(db); err != nil { // before the key is touched
		return "", err
	}
	return withKey(s.install, func() error { return db.Replace(ctx, s.db, s.endAt, vacant) })
}

// Close throws the staged rows away.
func (s *Staged) Close() error { return s.db.Close() }

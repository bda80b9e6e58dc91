package recovery

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// Explain adds the remedy to the error of a command that has met a lost key or a damaged database. It returns
// any other error as it is. The Damage is nil unless there is some.
func Explain(
	ctx context.Context, cfg *config.Config, connect func() (*store.Store, error), failure error,
) (*Damage, error) {
	isWrongKey, isDamaged := errors.Is(failure, keys.ErrWrongSealingKey), errors.Is(failure, store.ErrDamaged)
	// Damage also shows as a column that is not there, or as a value that cannot be read or unsealed.
	mayBeDamaged := errors.Is(failure, secret.ErrUnsealable) ||
		cfg.PostgresDSN == "" && errors.Is(failure, store.ErrUnavailable)
	if cfg.Demo || ctx.Err() != nil || !isWrongKey && !isDamaged && !mayBeDamaged {
		return nil, failure
	}
	db, err := connect()
	if err != nil {
		return nil, failure
	}
	defer db.Close()
	if !isDamaged {
		box, err := openBox(ctx, cfg, db)
		if isWrongKey && errors.Is(err, keys.ErrWrongSealingKey) {
			return nil, fmt.Errorf("%w.\n%s", failure, cmp.Or(HowToGetTheKeyBack(ctx, cfg, db), lastResort(cfg)))
		}
		if !errors.Is(err, store.ErrDamaged) {
			err = Examine(ctx, db, box)
		}
		if !errors.Is(err, store.ErrDamaged) {
			return nil, failure
		}
		failure = err
	}
	damage := diagnose(ctx, cfg, db, time.Now())
	return damage, fmt.Errorf("%w.\n%s", failure, damage.Advice())
}

func openBox(ctx context.Context, cfg *config.Config, db *store.Store) (*secret.Box, error) {
	key, err := keys.FindSealingKey(cfg)
	if err != nil {
		return nil, err
	}
	return key.Open(ctx, db)
}

// lastResort is for a database whose key is nowhere.
func lastResort(cfg *config.Config) string {
	return doubtTheDatabase(cfg) + "Put the earlier key back, and give every replica the same one. No backup in " +
		folderList(cfg) + " holds that key. If you have a backup elsewhere, give it to the command restore-key. " +
		"Only if the key is lost for good, `latchkey reset-key` keeps the users."
}

// doubtTheDatabase is a line if the key at hand fits a backup. The key may then be right, and the database wrong.
func doubtTheDatabase(cfg *config.Config) string {
	key, _ := keys.FindSealingKey(cfg) // a key that cannot be read opens nothing
	for _, backup := range findBackups(cfg) {
		if key.Opens(backup.KeyCheck) && !backup.IsOfEmptyDatabase() {
			return "The key at hand fits " + backup.Path + ", so the database may be another household's. If it is, " +
				"put the right database in its place, or move it away and restore that backup. Otherwise read on.\n"
		}
	}
	return ""
}

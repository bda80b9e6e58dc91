package recovery

import (
	"context"
	"errors"
	"slices"
	"time"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/transfer"
)

// Damage is a damaged database and its remedy.
type Damage struct {
	FoundAt time.Time `json:"-"`
	// Outlook says what Command keeps and loses. Command is empty if there is nothing to recover from.
	Outlook string `json:"outlook"`
	Command string `json:"command"`
}

const repairCommand = "latchkey repair"

// Advice is the whole remedy, for the admin.
func (d *Damage) Advice() string {
	if d.Command == "" {
		return d.Outlook
	}
	return d.Outlook + " Stop the server, and run `" + d.Command + "`."
}

// PublicAdvice names no file and no record, so anyone may read it.
func (d *Damage) PublicAdvice() string {
	if d.Command == repairCommand {
		return "Stop the server, and run `" + repairCommand + "`."
	}
	return "Restore a backup with the command that the server's log names."
}

// Examine fails with store.ErrDamaged for a damaged database. Without a box, what is sealed goes unchecked.
func Examine(ctx context.Context, db *store.Store, box *secret.Box) error {
	if err := db.CheckIntegrity(ctx); err != nil {
		return err
	}
	if schema, err := db.Schema(ctx); err != nil || schema < store.LatestSchema() {
		return err // the records of an older schema are checked by the backup before its migration
	}
	if err := db.CheckRecords(ctx); err != nil || box == nil {
		return err
	}
	return keys.CheckSealed(ctx, box, db)
}

// diagnose tries a repair in a throwaway database, and falls back on the newest good backup.
func diagnose(ctx context.Context, cfg *config.Config, db *store.Store, now time.Time) *Damage {
	damage := &Damage{FoundAt: now}
	backup := newestGoodOf(ctx, cfg, db)
	if backup != nil {
		defer backup.staged.Close()
	}
	if !db.Postgres() {
		salvaged, err := stageRepair(ctx, cfg, db, backup, now)
		if err == nil {
			defer salvaged.Close()
			damage.Command, damage.Outlook = repairCommand, "A repair keeps all users and clients. "+salvaged.Losses()
			return damage
		} else if !errors.Is(err, store.ErrDamaged) { // such as a lost key; the repair itself then says what it needs
			damage.Command, damage.Outlook = repairCommand, "A repair may be possible."
			return damage
		}
	}
	if backup == nil {
		damage.Outlook = "It cannot be repaired. " + noGoodBackup(cfg) + " If you have a backup elsewhere, give it to " +
			"the command restore with --force. Otherwise keep a copy of the database, remove it, and start anew with " +
			"the command new-household."
		return damage
	}
	damage.Command = "latchkey restore --force " + transfer.ShellPath(backup.Path)
	damage.Outlook = "It cannot be repaired. " + backup.describe() + " A restore loses the changes since then, and " +
		"everyone signs in again."
	return damage
}

// StageRepair returns what a repair makes of a damaged SQLite database. The caller must Close the result.
func StageRepair(ctx context.Context, cfg *config.Config, db *store.Store, now time.Time) (*transfer.Staged, error) {
	backup := newestGoodOf(ctx, cfg, db)
	if backup != nil {
		defer backup.staged.Close()
	}
	return stageRepair(ctx, cfg, db, backup, now)
}

func stageRepair(
	ctx context.Context, cfg *config.Config, db *store.Store, backup *goodBackup, now time.Time,
) (*transfer.Staged, error) {
	key, err := keys.FindSealingKey(cfg)
	if err != nil {
		return nil, err
	}
	salvaged, err := transfer.StageSalvage(ctx, db, key, now)
	if err != nil || backup == nil || !backup.hasKeyAtHand {
		return salvaged, err
	}
	if err := salvaged.AgreesWith(ctx, backup.staged); err != nil {
		return nil, errors.Join(err, salvaged.Close())
	}
	return salvaged, nil
}

// newestGoodOf leaves out the backups that are certainly another household's.
func newestGoodOf(ctx context.Context, cfg *config.Config, db *store.Store) *goodBackup {
	keyCheck, _ := db.KeyCheck(ctx)    // the damage may be right there
	key, _ := keys.FindSealingKey(cfg) // a key that cannot be read opens nothing
	isForeign := func(backup *transfer.FileSummary) bool {
		if !key.Opens(keyCheck) || key.Opens(backup.KeyCheck) {
			return false
		}
		fromBeforeReset, err := db.HasChange(ctx, backup.LastChange)
		return err == nil && !fromBeforeReset
	}
	return newestGood(ctx, cfg, slices.DeleteFunc(findBackups(cfg), isForeign), keyCheck)
}

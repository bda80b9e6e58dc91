package store

import (
	"cmp"
	"context"
	"time"

	"latchkey/backend/internal/account"
)

// ProductName stands in for the household's.
const ProductName = "Latchkey"

// The names in lk_settings, which holds what is true of the whole household.
const (
	timeZoneSetting      = "time_zone"
	householdNameSetting = "household_name"
	lastBackupSetting    = "last_backup"
	elsewhereSetting     = "backup_on_another_disk"
	startedAnewSetting   = "started_anew"
)

// timeZoneColumn follows the columns of lk_users u.
func timeZoneColumn(into string) string {
	return `, CASE WHEN u.hours <> '' OR u.apps <> ''
		THEN (SELECT value FROM lk_settings WHERE name = '` + timeZoneSetting + `') END AS "` + into + `time_zone"`
}

// TimeZone is the household's, or "" if none was chosen.
func (s *Store) TimeZone(ctx context.Context) (string, error) { return s.setting(ctx, timeZoneSetting) }

// SetTimeZone moves everyone's hours to another zone.
func (s *Store) SetTimeZone(ctx context.Context, name string, now time.Time) error {
	return s.Exclusive(ctx, func(tx *Store) error {
		if err := tx.EndOverdue(ctx, now); err != nil {
			return err
		}
		users, err := all[account.User](ctx, tx, selectUsers+`WHERE u.hours <> '' OR u.apps <> ''`)
		if err != nil {
			return err
		}
		if err := tx.set(ctx, timeZoneSetting, name); err != nil {
			return err
		}
		return tx.endAfterZoneChange(ctx, users, name, now)
	})
}

// HouseholdName is what the pages are headed with: the product's name until the admin has chosen one.
func (s *Store) HouseholdName(ctx context.Context) (string, error) {
	name, err := s.setting(ctx, householdNameSetting)
	if err != nil {
		return "", err
	}
	return cmp.Or(name, ProductName), nil
}

// SetHouseholdName stores a checked name.
func (s *Store) SetHouseholdName(ctx context.Context, name string) error {
	return s.set(ctx, householdNameSetting, name)
}

// LastBackup is zero until SetLastBackup is called.
func (s *Store) LastBackup(ctx context.Context) (time.Time, error) {
	at, err := s.setting(ctx, lastBackupSetting)
	if err != nil || at == "" {
		return time.Time{}, err
	}
	return time.Parse(time.RFC3339, at)
}

// SetLastBackup notes that the backup command has run, and whether it wrote to another file system.
func (s *Store) SetLastBackup(ctx context.Context, at time.Time, onAnotherDisk bool) error {
	text := at.UTC().Format(time.RFC3339)
	if onAnotherDisk {
		if err := s.set(ctx, elsewhereSetting, text); err != nil {
			return err
		}
	}
	return s.set(ctx, lastBackupSetting, text)
}

// HasBackupOnAnotherDisk reports whether the backup command has ever written to another file system.
func (s *Store) HasBackupOnAnotherDisk(ctx context.Context) (bool, error) {
	at, err := s.setting(ctx, elsewhereSetting)
	return at != "", err
}

// StartedAnew reports whether SetStartedAnew was called.
func (s *Store) StartedAnew(ctx context.Context) (bool, error) {
	at, err := s.setting(ctx, startedAnewSetting)
	return at != "", err
}

// SetStartedAnew notes that the database is empty on purpose, whatever an earlier household has left behind.
func (s *Store) SetStartedAnew(ctx context.Context, at time.Time) error {
	return s.set(ctx, startedAnewSetting, at.UTC().Format(time.RFC3339))
}

func (s *Store) setting(ctx context.Context, name string) (string, error) {
	text, err := value[string](ctx, s, `SELECT value FROM lk_settings WHERE name = $1`, name)
	return text, IfMissing(err, nil)
}

func (s *Store) set(ctx context.Context, name, text string) error {
	return s.run(ctx,
		`INSERT INTO lk_settings (name, value) VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = $2`, name, text)
}

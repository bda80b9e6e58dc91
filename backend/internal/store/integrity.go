package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"

	sqlite3 "modernc.org/sqlite/lib"
)

var corruptionsMet atomic.Int64

// CorruptionsMet counts the statements of this process that SQLite has refused because a file is corrupt.
func CorruptionsMet() int64 { return corruptionsMet.Load() }

func isCorrupt(err error) bool {
	code := primaryCode(err)
	return code == sqlite3.SQLITE_CORRUPT || code == sqlite3.SQLITE_NOTADB
}

// CheckIntegrity fails with ErrDamaged if the SQLite file is corrupt. It reads the whole file, and holds up
// no request. It does nothing for PostgreSQL, or for a database in memory.
func (s *Store) CheckIntegrity(ctx context.Context) error {
	if s.dir == "" {
		return nil
	}
	return s.inspect(ctx, "", func(snapshot *Store, _ int64, tables []table) error {
		// quick_check would not compare the indexes with their tables.
		if err := snapshot.checkPages(ctx, `PRAGMA integrity_check(1)`); err != nil {
			return err
		}
		if err := snapshot.checkPages(ctx, checkWriteVersion); err != nil {
			return err
		}
		return snapshot.checkParents(ctx, tables)
	})
}

// SQLite reads a file whose header has a write version above 2, and passes its check, but refuses every write.
const checkWriteVersion = `
	SELECT iif(substr(data, 19, 1) <= x'02', 'ok', 'an unknown version in the header') FROM sqlite_dbpage WHERE pgno = 1`

// inspect gives look the SQLite file as it is at one moment, once its tables have proved to be those of its schema.
// It opens a connection of its own, because the cache of an older connection could hide what is on the disk.
func (s *Store) inspect(
	ctx context.Context, options string, look func(snapshot *Store, schema int64, tables []table) error,
) error {
	only, err := openSQLitePool(sqliteDSN(s.dir)+options+readerOptions, 1)
	if err != nil {
		return err
	}
	snapshot := newStore(only, only, only.DB)
	defer snapshot.Close()
	snapshot.dir = s.dir
	if snapshot.tx, err = only.BeginTxx(ctx, &sql.TxOptions{ReadOnly: true}); err != nil {
		return s.explainUnreadable(classify(err))
	}
	defer func() { _ = snapshot.tx.Rollback() }()
	schema, err := snapshot.Schema(ctx)
	if err != nil {
		return err
	} else if schema == 0 {
		return nil // there is nothing to look at
	}
	tables, err := tablesOf(ctx, schema)
	if err != nil {
		return err
	}
	// A changed letter in a table's definition is still valid SQL, so SQLite's own checks let it pass.
	found, err := snapshot.describeTables(ctx)
	if err != nil {
		return err
	}
	for _, t := range tables {
		if !slices.ContainsFunc(found, func(f table) bool { return reflect.DeepEqual(f, t) }) {
			return fmt.Errorf("%w: the table %s is missing, or has other columns than it should", ErrDamaged, t.Name)
		}
	}
	return look(snapshot, schema, tables)
}

// checkPages runs one of SQLite's checks, which answers "ok" or names a fault.
func (s *Store) checkPages(ctx context.Context, pragma string) error {
	finding, err := value[string](ctx, s, pragma)
	if err != nil || finding == "ok" {
		return err
	}
	finding = strings.TrimPrefix(finding, "*** in database main ***")
	return fmt.Errorf("%w: SQLite reports %.200q", ErrDamaged, strings.TrimSpace(finding))
}

// checkParents finds an essential row that has lost its owner, such as an authenticator app that guards nobody.
func (s *Store) checkParents(ctx context.Context, tables []table) error {
	for _, t := range tables {
		if !t.essential() {
			continue
		}
		orphans, err := value[int64](ctx, s, `SELECT count(*) FROM pragma_foreign_key_check($1)`, t.Name)
		if err != nil {
			return err
		}
		if orphans > 0 {
			return fmt.Errorf("%w: a row of %s belongs to a user or client that is not there", ErrDamaged, t.Name)
		}
	}
	return nil
}

// CheckRecords fails with ErrDamaged if a user or a client cannot be read, or could not be signed in to.
// The database must have the latest schema.
func (s *Store) CheckRecords(ctx context.Context) error {
	_, usersErr := s.Users(ctx)
	_, clientsErr := s.Clients(ctx)
	err := errors.Join(usersErr, clientsErr)
	if isRowsFault := !s.postgres && sqliteCode(err) == 0 && ctx.Err() == nil; err != nil && isRowsFault {
		return fmt.Errorf("%w: a user or a client cannot be read: %.200s", ErrDamaged, err.Error())
	} else if err != nil {
		return err
	}
	type record struct {
		Name, Lower string
		HasEpoch    bool
	}
	records, err := all[record](ctx, s, `
		SELECT username AS name, username_lower AS lower,
			EXISTS (SELECT 1 FROM lk_user_epochs e WHERE e.user_id = u.id AND e.epoch = u.epoch) AS has_epoch
		FROM lk_users u
		UNION ALL SELECT client_id, '',
			EXISTS (SELECT 1 FROM lk_client_epochs e WHERE e.client_id = c.id AND e.epoch = c.epoch)
		FROM lk_clients c`)
	for _, r := range records {
		if !r.HasEpoch || r.Lower != "" && r.Lower != strings.ToLower(r.Name) {
			return fmt.Errorf("%w: the record of %.60q contradicts itself", ErrDamaged, r.Name)
		}
	}
	return err
}

package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	sqlite3 "modernc.org/sqlite/lib"
)

// Stage makes a throwaway database of rows that were dumped under the given schema, and
// migrates it. So the migrations that upgrade a database upgrade an old backup too.
// A broken row is left out if its table is dispensable, and so is each row that refers to it.
func Stage(ctx context.Context, schema int64, rows Rows) (*Store, LeftOut, error) {
	leftOut := LeftOut{}
	s, err := stage(ctx, schema, leftOut, rows)
	return s, leftOut, err
}

func stage(ctx context.Context, schema int64, leftOut LeftOut, rows Rows) (*Store, error) {
	s, err := openScratch(ctx, schema)
	if err != nil {
		return nil, err
	}
	tables, err := tablesOf(ctx, schema)
	if err == nil {
		err = s.Tx(ctx, func(tx *Store) error {
			if err := tx.load(ctx, tables, rows, leftOut); err != nil {
				return err
			}
			return tx.revokeUntracked(ctx, leftOut)
		})
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return migrated(ctx, s)
}

// Replace makes the database hold exactly what staged holds, or changes nothing.
// allow sees the old rows, with all writers held off, and refuses by failing. Unless endAt
// is zero, the old sign-ins end then, and their logout tokens stay in the queue.
func (s *Store) Replace(ctx context.Context, staged *Store, endAt time.Time, allow func(tx *Store) error) error {
	tables, err := tablesOf(ctx, LatestSchema())
	if err != nil {
		return err
	}
	return s.Exclusive(ctx, func(tx *Store) error {
		for _, t := range tables {
			if tx.postgres {
				if err := tx.run(ctx, `LOCK TABLE `+t.Name+` IN EXCLUSIVE MODE`); err != nil {
					return err
				}
			}
		}
		if err := allow(tx); err != nil {
			return err
		}
		logouts, err := tx.lastLogouts(ctx, endAt)
		if err != nil {
			return err
		}
		for _, t := range slices.Backward(tables) {
			if err := tx.run(ctx, `DELETE FROM `+t.Name); err != nil {
				return err
			}
		}
		if err := tx.load(ctx, tables, staged.Dump(ctx, LatestSchema()), nil); err != nil {
			return err
		}
		for _, logout := range logouts {
			if err := tx.insert(ctx, insertInto[Logout]("lk_logouts")+` ON CONFLICT DO NOTHING`, logout); err != nil {
				return err
			}
		}
		return nil
	})
}

// lastLogouts tell the clients of the sign-ins that were made since a backup, which it cannot know.
func (s *Store) lastLogouts(ctx context.Context, endAt time.Time) ([]Logout, error) {
	if endAt.IsZero() {
		return nil, nil
	}
	if err := s.queueLogouts(ctx, ofEveryone, endAt); err != nil {
		return nil, err
	}
	return all[Logout](ctx, s, `SELECT `+logoutColumns+` FROM lk_logouts`)
}

// load inserts rows inside a transaction. No name that a row brings reaches the SQL.
// Without leftOut to count them in, it leaves no row out.
func (s *Store) load(ctx context.Context, tables []table, rows Rows, leftOut LeftOut) error {
	inserts := map[string]*sql.Stmt{}
	for row, err := range rows {
		if err != nil {
			return err
		}
		i := slices.IndexFunc(tables, func(t table) bool { return t.Name == row.Table })
		if i < 0 {
			return fmt.Errorf("there is no table %.60q", row.Table)
		}
		t := tables[i]
		if inserts[t.Name] == nil {
			marks := strings.Repeat(", ?", len(t.Columns))[2:]
			query := `INSERT INTO ` + t.Name + ` (` + t.columnList() + `) VALUES (` + marks + `)`
			//nolint:sqlclosecheck // ends with the transaction
			if inserts[t.Name], err = s.tx.PrepareContext(ctx, s.tx.Rebind(query)); err != nil {
				return classify(err)
			}
		}
		err := t.insert(ctx, inserts[t.Name], row)
		if errors.Is(err, errBrokenRow) && leftOut != nil && !t.essential() {
			leftOut[t.Name] = omission{leftOut[t.Name].rows + 1, leftOut[t.Name].unreadable}
		} else if err != nil {
			return fmt.Errorf("a row of %s %w", t.Name, err)
		}
	}
	return nil
}

// insert fails with the end of a sentence about the row.
func (t table) insert(ctx context.Context, statement *sql.Stmt, row Row) error {
	values := make([]any, 0, len(t.Columns))
	for _, c := range t.Columns {
		value, ok := row.Values[c.Name]
		if !ok || len(row.Values) != len(t.Columns) {
			return errors.New("has other columns than the table")
		}
		if !c.accepts(value) {
			return fmt.Errorf("%w: its %s is of the wrong type", errBrokenRow, c.Name)
		}
		values = append(values, value)
	}
	_, err := statement.ExecContext(ctx, values...)
	if primaryCode(err) == sqlite3.SQLITE_CONSTRAINT {
		return fmt.Errorf("%w: %w", errBrokenRow, err)
	} else if err != nil {
		return fmt.Errorf("was not written: %w", classify(err))
	}
	return nil
}

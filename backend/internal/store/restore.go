package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Stage makes a throwaway database of rows that were dumped under the given schema, and
// migrates it. So the migrations that upgrade a database upgrade an old backup too.
func Stage(ctx context.Context, schema int64, rows Rows) (*Store, error) {
	s, err := openScratch(ctx, schema)
	if err != nil {
		return nil, err
	}
	tables, err := tablesOf(ctx, schema)
	if err == nil {
		err = s.Tx(ctx, func(tx *Store) error { return tx.load(ctx, tables, rows) })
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
		if err := tx.load(ctx, tables, staged.Dump(ctx, LatestSchema())); err != nil {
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
	if err := s.queueLogouts(ctx, endingScope{}, endAt); err != nil {
		return nil, err
	}
	return all[Logout](ctx, s, `SELECT `+logoutColumns+` FROM lk_logouts`)
}

// load inserts rows inside a transaction. No name that a row brings reaches the SQL.
func (s *Store) load(ctx context.Context, tables []table, rows Rows) error {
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
		var values []any
		for _, c := range t.Columns {
			if value, ok := row.Values[c.Name]; ok {
				values = append(values, value)
			}
		}
		if len(values) != len(t.Columns) || len(values) != len(row.Values) {
			return fmt.Errorf("a row of %s has other columns than the table", t.Name)
		}
		if inserts[t.Name] == nil {
			marks := strings.Repeat(", ?", len(values))[2:]
			query := `INSERT INTO ` + t.Name + ` (` + t.columnList() + `) VALUES (` + marks + `)`
			//nolint:sqlclosecheck // ends with the transaction
			if inserts[t.Name], err = s.tx.PrepareContext(ctx, s.tx.Rebind(query)); err != nil {
				return classify(err)
			}
		}
		if _, err := inserts[t.Name].ExecContext(ctx, values...); err != nil {
			return fmt.Errorf("a row of %s: %w", t.Name, err)
		}
	}
	return nil
}

package store

import (
	"context"
	"database/sql"
	"errors"
	"iter"

	"github.com/jmoiron/sqlx"
)

// Row is a row of any table, by column. Its values are nil, bool, int64, string or []byte.
type Row struct {
	Table  string
	Values map[string]any
}

// Rows yields rows, each after those that it refers to. An error is the last thing yielded.
type Rows = iter.Seq2[Row, error]

var errEnough = errors.New("the reader wants no more rows")

// Dump yields every row as it was at one moment, and holds up no writer. schema is what Schema returned.
func (s *Store) Dump(ctx context.Context, schema int64) Rows {
	return func(yield func(Row, error) bool) {
		if err := s.dump(ctx, schema, yield); err != nil && !errors.Is(err, errEnough) {
			yield(Row{}, classify(err))
		}
	}
}

func (s *Store) dump(ctx context.Context, schema int64, yield func(Row, error) bool) error {
	tables, err := tablesOf(ctx, schema)
	if err != nil {
		return err
	}
	db, options := s.read.DB, &sql.TxOptions{ReadOnly: true}
	if s.postgres {
		db, options.Isolation = s.longRunning, sql.LevelRepeatableRead
	}
	tx, err := db.BeginTxx(ctx, options)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	for _, t := range tables {
		if err := t.dump(ctx, tx, yield); err != nil {
			return err
		}
	}
	return nil
}

func (t table) dump(ctx context.Context, tx *sqlx.Tx, yield func(Row, error) bool) error {
	rows, err := tx.QueryxContext(ctx, `SELECT `+t.columnList()+` FROM `+t.Name)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		values, err := rows.SliceScan()
		if err != nil {
			return err
		}
		row := Row{Table: t.Name, Values: make(map[string]any, len(values))}
		for i, c := range t.Columns {
			row.Values[c.Name] = c.portable(values[i])
		}
		if !yield(row, nil) {
			return errEnough
		}
	}
	return rows.Err()
}

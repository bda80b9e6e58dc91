package store

import (
	"context"
	"database/sql"
	"fmt"
	"strings"
	"time"
)

// exec runs a write and returns how many rows it changed.
func (s *Store) exec(ctx context.Context, query string, args ...any) (int64, error) {
	var result sql.Result
	var err error
	if s.tx != nil {
		result, err = s.tx.ExecContext(ctx, query, toColumns(args)...)
	} else {
		var statement *sql.Stmt
		if statement, err = s.write.prepared(ctx, query); err == nil { //nolint:sqlclosecheck // the pool owns it
			result, err = statement.ExecContext(ctx, toColumns(args)...)
		}
	}
	if err != nil {
		return 0, classify(err)
	}
	n, err := result.RowsAffected()
	return n, classify(err)
}

// run is exec for a write that may change any number of rows.
func (s *Store) run(ctx context.Context, query string, args ...any) error {
	_, err := s.exec(ctx, query, args...)
	return err
}

// runEach runs several writes with the same arguments as one transaction.
func (s *Store) runEach(ctx context.Context, queries []string, args ...any) error {
	return s.Tx(ctx, func(tx *Store) error {
		for _, query := range queries {
			if err := tx.run(ctx, query, args...); err != nil {
				return err
			}
		}
		return nil
	})
}

// change is exec for a write that must find its row, or fail with ErrNotFound.
func (s *Store) change(ctx context.Context, query string, args ...any) error {
	n, err := s.exec(ctx, query, args...)
	if err == nil && n == 0 {
		return ErrNotFound
	}
	return err
}

func (s *Store) query(ctx context.Context, query string, args []any) (*sql.Rows, error) {
	if s.tx != nil {
		return s.tx.QueryContext(ctx, query, toColumns(args)...)
	}
	statement, err := s.read.prepared(ctx, query) //nolint:sqlclosecheck // the pool owns it
	if err != nil {
		return nil, err
	}
	return statement.QueryContext(ctx, toColumns(args)...)
}

// all reads each row into the places that fields returns, in column order.
func all[T any](ctx context.Context, s *Store, fields func(*T) []any, query string, args ...any) ([]T, error) {
	rows, err := s.query(ctx, query, args)
	if err != nil {
		return nil, classify(err)
	}
	defer func() { _ = rows.Close() }()
	found := []T{}
	for rows.Next() {
		found = append(found, *new(T))
		places := fields(&found[len(found)-1])
		cells := make([]cell, len(places))
		for i, place := range places {
			cells[i].place, places[i] = place, &cells[i]
		}
		if err := rows.Scan(places...); err != nil {
			return nil, classify(err)
		}
	}
	return found, classify(rows.Err())
}

// one is all for a single row, which must exist.
func one[T any](ctx context.Context, s *Store, fields func(*T) []any, query string, args ...any) (*T, error) {
	found, err := all(ctx, s, fields, query, args...)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, ErrNotFound
	}
	return &found[0], nil
}

func (s *Store) count(ctx context.Context, query string, args ...any) (int64, error) {
	n, err := one(ctx, s, single[int64], query, args...)
	if err != nil {
		return 0, err
	}
	return *n, nil
}

func single[T any](value *T) []any { return []any{value} }

// listHolds is the condition that a list column has an entry. LIKE would ignore case on SQLite alone.
func listHolds(column, entry string) string {
	padded := `' ' || ` + column + ` || ' '`
	return `(replace(` + padded + `, ' ' || ` + entry + ` || ' ', '') <> ` + padded + `)`
}

// toColumns converts arguments, in place, to the forms that the schema describes.
func toColumns(args []any) []any {
	for i, arg := range args {
		switch value := arg.(type) {
		case time.Time:
			args[i] = int64(0)
			if !value.IsZero() {
				args[i] = value.UnixMilli()
			}
		case time.Duration:
			args[i] = value.Milliseconds()
		case []string:
			args[i] = strings.Join(value, " ")
		case []byte:
			if value == nil {
				args[i] = []byte{}
			}
		}
	}
	return args
}

// cell reverses toColumns for one value. NULL leaves the zero value.
type cell struct{ place any }

func (c *cell) Scan(column any) error {
	switch value := column.(type) {
	case nil:
		return nil
	case bool:
		if place, ok := c.place.(*bool); ok {
			*place = value
			return nil
		}
	case []byte:
		if place, ok := c.place.(*[]byte); ok {
			*place = append([]byte(nil), value...)
			return nil
		}
	case string:
		switch place := c.place.(type) {
		case *string:
			*place = value
			return nil
		case *[]string:
			*place = strings.Fields(value)
			return nil
		}
	case int64:
		switch place := c.place.(type) {
		case *int64:
			*place = value
			return nil
		case *bool:
			*place = value != 0
			return nil
		case *time.Duration:
			*place = time.Duration(value) * time.Millisecond
			return nil
		case *time.Time:
			if value != 0 {
				*place = time.UnixMilli(value).UTC()
			}
			return nil
		}
	}
	return fmt.Errorf("cannot read %T into %T", column, c.place)
}

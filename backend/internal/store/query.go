package store

import (
	"context"
	"database/sql"
	"fmt"
	"reflect"
	"sync"

	"github.com/jmoiron/sqlx/reflectx"
)

// exec runs a write and returns how many rows it changed.
func (s *Store) exec(ctx context.Context, query string, args ...any) (int64, error) {
	var result sql.Result
	var err error
	if s.tx != nil {
		result, err = s.tx.ExecContext(ctx, query, valuers(args)...)
	} else {
		var statement *sql.Stmt
		if statement, err = s.write.prepared(ctx, query); err == nil { //nolint:sqlclosecheck // the pool owns it
			result, err = statement.ExecContext(ctx, valuers(args)...)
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

// runOrFail is exec for a write that must find its row, or fail with ifNone.
func (s *Store) runOrFail(ctx context.Context, ifNone error, query string, args ...any) error {
	n, err := s.exec(ctx, query, args...)
	if err == nil && n == 0 {
		return ifNone
	}
	return err
}

// runNamed is runOrFail for a statement that takes its arguments from a record's fields, as :column.
func (s *Store) runNamed(ctx context.Context, ifNone error, query string, record any) error {
	query, args, err := s.write.BindNamed(query, record)
	if err != nil {
		return err
	}
	return s.runOrFail(ctx, ifNone, query, args...)
}

// insert is runNamed for an INSERT.
func (s *Store) insert(ctx context.Context, query string, record any) error {
	return s.runNamed(ctx, nil, query, record)
}

func (s *Store) query(ctx context.Context, query string, args []any) (*sql.Rows, error) {
	if s.tx != nil {
		return s.tx.QueryContext(ctx, query, valuers(args)...)
	}
	statement, err := s.read.prepared(ctx, query) //nolint:sqlclosecheck // the pool owns it
	if err != nil {
		return nil, err
	}
	return statement.QueryContext(ctx, valuers(args)...)
}

// all reads each row into a T: by column name if that is a record, and else from the only column.
func all[T any](ctx context.Context, s *Store, query string, args ...any) ([]T, error) {
	found := []T{}
	if err := each(ctx, s, query, args, func(row T) { found = append(found, row) }); err != nil {
		return nil, err
	}
	return found, nil
}

// each is all for a caller who keeps the rows in another way.
func each[T any](ctx context.Context, s *Store, query string, args []any, take func(T)) error {
	rows, err := s.query(ctx, query, args)
	if err != nil {
		return classify(err)
	}
	defer func() { _ = rows.Close() }()
	paths := [][]int{{}}
	if t := reflect.TypeFor[T](); isRecord(t) {
		if paths, err = pathsOf(t, query, rows); err != nil {
			return err
		}
	}
	row, targets := new(T), make([]any, len(paths))
	for i, path := range paths {
		targets[i] = scanner(reflectx.FieldByIndexesReadOnly(reflect.ValueOf(row).Elem(), path).Addr().Interface())
	}
	for rows.Next() {
		*row = *new(T)
		if err := rows.Scan(targets...); err != nil {
			return classify(err)
		}
		take(*row)
	}
	return classify(rows.Err())
}

// knownPaths holds what pathsOf has found, by reading. The program has a fixed number of queries.
var knownPaths sync.Map

type reading struct {
	record reflect.Type
	query  string
}

// pathsOf finds the field for each column.
func pathsOf(record reflect.Type, query string, rows *sql.Rows) ([][]int, error) {
	if paths, ok := knownPaths.Load(reading{record, query}); ok {
		return paths.([][]int), nil
	}
	columns, err := rows.Columns()
	if err != nil {
		return nil, classify(err)
	}
	paths := make([][]int, len(columns))
	err = mapper.TraversalsByNameFunc(record, columns, func(i int, path []int) error {
		if paths[i] = path; path == nil {
			return fmt.Errorf("%s has no field for the column %s", record, columns[i])
		}
		return nil
	})
	if err == nil {
		knownPaths.Store(reading{record, query}, paths)
	}
	return paths, err
}

// one is all for a single row. It fails with ErrNotFound if there is none.
func one[T any](ctx context.Context, s *Store, query string, args ...any) (*T, error) {
	found, err := all[T](ctx, s, query, args...)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, ErrNotFound
	}
	return &found[0], nil
}

// value is one for a single column.
func value[T any](ctx context.Context, s *Store, query string, args ...any) (T, error) {
	found, err := one[T](ctx, s, query, args...)
	if err != nil {
		return *new(T), err
	}
	return *found, nil
}

func valuers(args []any) []any {
	for i, arg := range args {
		args[i] = valuer(arg)
	}
	return args
}

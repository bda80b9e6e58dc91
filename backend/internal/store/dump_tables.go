package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// table describes one of ours. The descriptions are read from a SQLite database that
// the migrations made, so no list has to be kept in step with them.
type table struct {
	Name    string
	Columns []column
	Parents []string
}

type column struct {
	Name, Kind string
	Required   bool
}

// described holds the tables of each schema that was asked for, as making its model is slow.
var described sync.Map

// tablesOf lists the tables of a schema, each after those that it refers to.
func tablesOf(ctx context.Context, schema int64) (tables []table, err error) {
	if known, ok := described.Load(schema); ok {
		return known.([]table), nil
	}
	model, err := openScratch(ctx, schema)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, model.Close()) }()
	waiting, err := model.describeTables(ctx)
	if err != nil {
		return nil, err
	}
	for len(waiting) > 0 {
		i := slices.IndexFunc(waiting, func(t table) bool {
			return !slices.ContainsFunc(waiting, func(other table) bool { return slices.Contains(t.Parents, other.Name) })
		})
		if i < 0 {
			return nil, fmt.Errorf("the foreign keys of %s form a circle", waiting[0].Name)
		}
		tables = append(tables, waiting[i])
		waiting = slices.Delete(waiting, i, i+1)
	}
	described.Store(schema, tables)
	return tables, nil
}

// describeTables lists our tables in a SQLite database by name.
func (s *Store) describeTables(ctx context.Context) ([]table, error) {
	tables, err := all[table](ctx, s, `
		SELECT name, (SELECT group_concat("table", ' ') FROM pragma_foreign_key_list(s.name) WHERE "table" <> s.name)
			AS parents
		FROM sqlite_schema s WHERE type = 'table' AND name LIKE 'lk%' AND name <> $1 ORDER BY name`, versionTable)
	for i := 0; i < len(tables) && err == nil; i++ {
		tables[i].Columns, err = all[column](ctx, s,
			`SELECT name, type AS kind, "notnull" AS required FROM pragma_table_info($1)`, tables[i].Name)
	}
	return tables, err
}

func (t table) columnList() string {
	names := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		names[i] = `"` + c.Name + `"`
	}
	return strings.Join(names, ", ")
}

// portable undoes SQLite's habits, so that a value reads the same from either database.
func (c column) portable(value any) any {
	if number, ok := value.(int64); ok && c.Kind == "BOOLEAN" {
		return number != 0
	}
	if bytes, ok := value.([]byte); c.Kind == "BLOB" && len(bytes) == 0 && (ok || c.Required) {
		return []byte{}
	}
	return value
}

// accepts reports whether a portable value has the column's type. SQLite itself would store a value of any type.
func (c column) accepts(value any) bool {
	switch value.(type) {
	case nil:
		return !c.Required
	case int64:
		return c.Kind == "INTEGER"
	case bool:
		return c.Kind == "BOOLEAN"
	case string:
		return c.Kind == "TEXT"
	case []byte:
		return c.Kind == "BLOB"
	}
	return false
}

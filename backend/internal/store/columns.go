package store

// A struct's fields are its table's columns, matched by name: the db tag, or else the field's name in snake case.
// A field that is itself a record, such as a grant's user, is read from columns named "user.id" and so on.

import (
	"database/sql"
	"database/sql/driver"
	"reflect"
	"regexp"
	"strings"
	"time"

	"github.com/jmoiron/sqlx/reflectx"
)

var (
	wordStart = regexp.MustCompile(`([a-z])([A-Z])`)
	mapper    = reflectx.NewMapperFunc("db", func(field string) string {
		return strings.ToLower(wordStart.ReplaceAllString(field, "${1}_$2"))
	})
)

func isRecord(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t != reflect.TypeFor[time.Time]()
}

// fieldsOf lists those of T's fields that are columns of its own table.
func fieldsOf[T any]() (fields []*reflectx.FieldInfo) {
	for _, field := range mapper.TypeMap(reflect.TypeFor[T]()).Index {
		if !isRecord(field.Field.Type) && !strings.Contains(field.Path, ".") {
			fields = append(fields, field)
		}
	}
	return fields
}

func columnsOf[T any]() (columns []string) {
	for _, field := range fieldsOf[T]() {
		columns = append(columns, field.Path)
	}
	return columns
}

// selectAll is selectSome for all of T's columns.
func selectAll[T any](alias, into string) string { return selectSome(alias, into, columnsOf[T]()...) }

// selectSome lists columns of an aliased table, to be read into the nested record at a path such as "grant.user.".
func selectSome(alias, into string, columns ...string) string {
	list := make([]string, len(columns))
	for i, column := range columns {
		list[i] = alias + "." + column + ` AS "` + into + column + `"`
	}
	return strings.Join(list, ", ")
}

// insertInto is a named statement that writes all of T's columns.
func insertInto[T any](table string) string {
	columns := columnsOf[T]()
	return `INSERT INTO ` + table + ` (` + strings.Join(columns, ", ") + `) VALUES (:` + strings.Join(columns, ", :") + `)`
}

// setEditable is the part of a named UPDATE that writes each account.Field which is not fixed.
func setEditable[T any]() string {
	var assignments []string
	for _, field := range fieldsOf[T]() {
		if edit := field.Field.Tag.Get("edit"); edit != "" && edit != "once" {
			assignments = append(assignments, field.Path+" = :"+field.Path)
		}
	}
	return strings.Join(assignments, ", ")
}

// listHolds is the condition that a list column has an entry. LIKE would ignore case on SQLite alone.
func listHolds(column, entry string) string {
	padded := `' ' || ` + column + ` || ' '`
	return `(replace(` + padded + `, ' ' || ` + entry + ` || ' ', '') <> ` + padded + `)`
}

// valuer gives an argument the form that the schema describes.
func valuer(arg any) any {
	switch value := arg.(type) {
	case time.Time:
		return unixMillis(value)
	case time.Duration:
		return millis(value)
	case []string:
		return spaceList(value)
	case []byte:
		if value == nil {
			return []byte{}
		}
	}
	return arg
}

// scanner reverses valuer. The NULL of an outer join leaves the zero value.
func scanner(field any) any {
	switch field := field.(type) {
	case *time.Time:
		return (*unixMillis)(field)
	case *time.Duration:
		return (*millis)(field)
	case *[]string:
		return (*spaceList)(field)
	case *string:
		return orZero[string]{field}
	case *int64:
		return orZero[int64]{field}
	case *bool:
		return orZero[bool]{field}
	}
	return field
}

type orZero[T any] struct{ field *T }

func (o orZero[T]) Scan(column any) error {
	if value, ok := column.(T); ok || column == nil {
		*o.field = value
		return nil
	}
	var converted sql.Null[T]
	err := converted.Scan(column)
	*o.field = converted.V
	return err
}

// unixMillis is a time as milliseconds since 1970, and 0 for the zero time.
type unixMillis time.Time

func (t unixMillis) Value() (driver.Value, error) {
	if time.Time(t).IsZero() {
		return int64(0), nil
	}
	return time.Time(t).UnixMilli(), nil
}

func (t *unixMillis) Scan(column any) error {
	var n int64
	err := orZero[int64]{&n}.Scan(column)
	if n != 0 {
		*t = unixMillis(time.UnixMilli(n).UTC())
	}
	return err
}

type millis time.Duration

func (d millis) Value() (driver.Value, error) { return time.Duration(d).Milliseconds(), nil }

func (d *millis) Scan(column any) error {
	var n int64
	err := orZero[int64]{&n}.Scan(column)
	*d = millis(time.Duration(n) * time.Millisecond)
	return err
}

// spaceList is a list whose entries hold no space.
type spaceList []string

func (l spaceList) Value() (driver.Value, error) { return strings.Join(l, " "), nil }

func (l *spaceList) Scan(column any) error {
	var text string
	err := orZero[string]{&text}.Scan(column)
	if column != nil {
		*l = strings.Fields(text)
	}
	return err
}

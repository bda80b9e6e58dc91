package store

// A struct's fields are its table's columns, matched by name: the db tag, or else the field's name in snake case.
// A field that is itself a record, such as a grant's user, is read from columns named "user.id" and so on.

import (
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
		_, joined := field.Options["joined"]
		nested := isRecord(field.Field.Type) || strings.Contains(field.Path, ".")
		if !joined && !nested {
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

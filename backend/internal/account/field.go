package account

import (
	"reflect"
	"strings"
)

// Field is a field of a user or client that an admin sets: one with an "edit" tag. The store,
// the import, the change log and the editor's API all learn of it from its tags:
//
//   - json is its name in import files, the editor and the change log;
//   - edit is "once" if an edit of the record leaves it alone, "uris" or "paths" for a list of those, else "yes";
//   - db is its column, unless that is the field's name in snake case.
type Field struct {
	Name string
	// Value points to the field in its record.
	Value any
	Fixed bool
	// Split reads a list that was written as one text.
	Split func(string) []string
}

// Record is what has Fields.
type Record interface{ User | Client }

// Fields lists them in the order of the struct.
func Fields[R Record](record *R) []Field {
	var fields []Field
	for declared, value := range reflect.ValueOf(record).Elem().Fields() {
		edit := declared.Tag.Get("edit")
		if edit == "" {
			continue
		}
		field := Field{Value: value.Addr().Interface(), Fixed: edit == "once", Split: SplitScopes}
		field.Name, _, _ = strings.Cut(declared.Tag.Get("json"), ",")
		switch edit {
		case "uris":
			field.Split = SplitURIs
		case "paths":
			field.Split = splitPaths
		}
		fields = append(fields, field)
	}
	return fields
}

// Get returns the field's value.
func (f Field) Get() any { return reflect.ValueOf(f.Value).Elem().Interface() }

// Edited returns a copy of stored with each field that is not fixed taken from edit.
func Edited[R Record](stored, edit *R) *R {
	edited := *stored
	from := Fields(edit)
	for i, field := range Fields(&edited) {
		if !field.Fixed {
			reflect.ValueOf(field.Value).Elem().Set(reflect.ValueOf(from[i].Get()))
		}
	}
	return &edited
}

package store

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"strings"
	"time"

	"latchkey/backend/internal/account"
)

// valuer gives an argument the form that the schema describes.
func valuer(arg any) any {
	switch value := arg.(type) {
	case time.Time:
		return unixMillis(value)
	case time.Duration:
		return millis(value)
	case []string:
		return spaceList(value)
	case account.Apps:
		return jsonApps(value)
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
	case *account.Apps:
		return (*jsonApps)(field)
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

func (t unixMillis) Value() (driver.Value, error) { return t.number(), nil }

func (t unixMillis) number() int64 {
	if time.Time(t).IsZero() {
		return 0
	}
	return time.Time(t).UnixMilli()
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

// jsonApps is empty text for a user without settings, which costs nothing to read.
type jsonApps account.Apps

func (a jsonApps) Value() (driver.Value, error) { return a.text() }

func (a jsonApps) text() (string, error) {
	if len(a) == 0 {
		return "", nil
	}
	text, err := json.Marshal(a)
	return string(text), err
}

func (a *jsonApps) Scan(column any) error {
	var text string
	if err := (orZero[string]{&text}).Scan(column); err != nil || text == "" {
		return err
	}
	return json.Unmarshal([]byte(text), a)
}

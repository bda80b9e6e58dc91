package transfer

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/jsonobject"
)

var wholeNumber = regexp.MustCompile(`^([0-9]+)(\.0)?$`)

// object is one record of a JSON file. Its methods each read a field in the forms
// that people write, and note a problem instead of failing, so one run shows them all.
type object struct {
	values   map[string]any
	raw      map[string]json.RawMessage
	known    []string
	problems account.Problems
}

const (
	// LargestImportFile holds tens of thousands of records. With these limits, a wrong file takes little memory.
	LargestImportFile = 8 << 20
	largestRecord     = 512 << 10
	mostNameless      = 100
)

// readObjects reads an array of records, which the field identifier names.
// No error quotes the file, which holds passwords.
func readObjects(raw []byte, identifier string) ([]*object, error) {
	text, err := config.DecodeText(raw)
	if err != nil {
		return nil, err
	}
	var none [0]struct{} // so that only the syntax and the kind of value are checked
	err = json.Unmarshal([]byte(text), &none)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok && strings.TrimSpace(text) != "" {
		before := text[:max(syntax.Offset-1, 0)]
		return nil, fmt.Errorf("line %d, column %d is not JSON; look for a missing or extra comma, quote or bracket, "+
			"or a comment",
			1+strings.Count(before, "\n"), 1+utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:]))
	}
	items := json.NewDecoder(strings.NewReader(text))
	if start, _ := items.Token(); err != nil || start != json.Delim('[') {
		return nil, errors.New("the file must hold a list of records: [ {…}, {…} ]")
	}
	var objects []*object
	for nameless := 0; items.More(); {
		o, err := readNextObject(items)
		if err != nil {
			return nil, fmt.Errorf("record %d: %w", len(objects)+1, err)
		}
		if objects = append(objects, o); !o.gives(identifier) {
			nameless++
		}
		if nameless > mostNameless {
			return nil, fmt.Errorf("more than %d records have no %q; check that field's name, and that this is the right file",
				mostNameless, identifier)
		}
	}
	return objects, nil
}

func readNextObject(items *json.Decoder) (*object, error) {
	var item json.RawMessage
	if err := items.Decode(&item); err != nil {
		return nil, err
	}
	if len(item) > largestRecord {
		return nil, fmt.Errorf("it is larger than %d KB, so this is probably the wrong file", largestRecord>>10)
	}
	return readObject(item)
}

// readObject goes field by field, as Unmarshal would let a repeated one replace the first.
func readObject(item json.RawMessage) (*object, error) {
	members, err := jsonobject.Members(item)
	if err != nil {
		return nil, errors.New("a record stands between { and }")
	}
	o := &object{values: map[string]any{}, raw: map[string]json.RawMessage{}, problems: account.Problems{}}
	for _, member := range members {
		decoder := json.NewDecoder(bytes.NewReader(member.Value))
		decoder.UseNumber()
		var value any
		if err := decoder.Decode(&value); err != nil {
			return nil, err
		}
		if _, repeated := o.values[member.Name]; repeated {
			o.problems.Add(member.Name, "It stands twice in this record.")
		}
		o.values[member.Name], o.raw[member.Name] = value, member.Value
	}
	return o, nil
}

// read sets each field that the record gives. The others keep their defaults.
func (o *object) read(fields []account.Field) {
	for _, field := range fields {
		if field.Fixed { // these identify the record, and so lead the list in an error
			o.take(field.Name)
		}
	}
	for _, field := range fields {
		switch value := field.Value.(type) {
		case *string:
			*value = o.text(field.Name)
		case *bool:
			*value = o.flag(field.Name, *value)
		case *int64:
			*value = o.number(field.Name)
		case *time.Time:
			*value = o.time(field.Name)
		case *account.Apps:
			*value = o.apps(field.Name)
		case *[]string:
			if list := o.list(field.Name, field.Split); list != nil {
				*value = list
			}
		}
	}
}

// gives reports whether the record has a value for the field.
func (o *object) gives(field string) bool {
	value := o.values[field]
	return value != nil && strings.TrimSpace(fmt.Sprint(value)) != ""
}

// take returns nil for a field that is absent or null.
func (o *object) take(field string) any {
	if !slices.Contains(o.known, field) {
		o.known = append(o.known, field)
	}
	return o.values[field]
}

func (o *object) text(field string) string {
	switch value := o.take(field).(type) {
	case nil:
	case string:
		return value
	case json.Number:
		return value.String()
	default:
		o.problems.Add(field, "Use text between quotes.")
	}
	return ""
}

func (o *object) flag(field string, otherwise bool) bool {
	value := o.take(field)
	if !o.gives(field) {
		return otherwise
	}
	flag, err := config.ParseBool(strings.TrimSpace(fmt.Sprint(value)))
	if err != nil {
		o.problems.Add(field, "Use true or false.")
	}
	return flag
}

func (o *object) number(field string) (n int64) {
	text := strings.TrimSpace(o.text(field))
	if digits := wholeNumber.FindStringSubmatch(text); digits != nil {
		n, _ = strconv.ParseInt(digits[1], 10, 64) // too large a one stays too large
	}
	if text != "" {
		o.problems.Add(field, account.CheckNumber(n))
	}
	return n
}

// list returns nil only for a field that is absent or null.
func (o *object) list(field string, split func(string) []string) []string {
	switch value := o.take(field).(type) {
	case nil:
		return nil
	case string:
		return split(value)
	case []any:
		list := []string{}
		for _, item := range value {
			if text, ok := item.(string); ok {
				list = append(list, text)
			}
		}
		if len(list) == len(value) {
			return list
		}
	}
	o.problems.Add(field, `Use a list of texts, such as ["a", "b"], or one text with commas.`)
	return nil
}

func (o *object) time(field string) time.Time {
	text := strings.ToUpper(strings.TrimSpace(o.text(field)))
	if text == "" {
		return time.Time{}
	}
	for _, layout := range []string{
		time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07", "2006-01-02T15:04Z07:00",
	} {
		// A zero time would read as "never".
		if t, err := time.Parse(layout, strings.Replace(text, " ", "T", 1)); err == nil && t.UnixMilli() > 0 {
			return t
		}
	}
	o.problems.Add(field, "Use a time after 1970 with its zone, such as 2030-12-31T18:00:00Z or "+
		"2030-12-31T18:00:00+01:00.")
	return time.Time{}
}

// refuseTheRest notes each field that no method asked for.
func (o *object) refuseTheRest() {
	loose := strings.NewReplacer("_", "", "-", "", " ", "")
	for name := range o.values {
		if slices.Contains(o.known, name) {
			continue
		}
		remedy := "The fields are " + strings.Join(o.known, ", ") + "."
		for _, known := range o.known {
			if strings.EqualFold(strings.TrimSuffix(loose.Replace(name), "s"), known) {
				remedy = fmt.Sprintf("Write %q.", known)
			}
		}
		o.problems.Add(name, "There is no such field. "+remedy)
	}
}

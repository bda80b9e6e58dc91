// Package jsonobject reads a JSON object member by member.
package jsonobject

import (
	"bytes"
	"encoding/json"
	"errors"
	"unicode/utf8"
)

// ErrNotObject means that a text is not one JSON object in UTF-8.
var ErrNotObject = errors.New("not one JSON object")

// Member is a name in a JSON object, with its value.
type Member struct {
	Name  string
	Value json.RawMessage
}

// Members returns a list, as a map would hide a repeated name.
func Members(text []byte) ([]Member, error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	if open, _ := decoder.Token(); open != json.Delim('{') || !utf8.Valid(text) || !json.Valid(text) {
		return nil, ErrNotObject
	}
	var members []Member
	for decoder.More() {
		key, _ := decoder.Token()
		var member Member
		member.Name, _ = key.(string)
		if decoder.Decode(&member.Value) != nil {
			return nil, ErrNotObject
		}
		members = append(members, member)
	}
	return members, nil
}

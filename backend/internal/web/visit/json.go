package visit

import (
	"bytes"
	"encoding/json"
	"unicode/utf8"

	"latchkey/backend/internal/oauth"
)

// Member is a name in a JSON object, with its value.
type Member struct {
	Name  string
	Value json.RawMessage
}

// Members reads a body that is one JSON object. It returns a list, as a map would hide a repeated name.
func Members(body []byte) ([]Member, error) {
	notObject := oauth.InvalidRequest("the body is not one JSON object in UTF-8")
	decoder := json.NewDecoder(bytes.NewReader(body))
	if open, _ := decoder.Token(); open != json.Delim('{') || !utf8.Valid(body) || !json.Valid(body) {
		return nil, notObject
	}
	var members []Member
	for decoder.More() {
		key, _ := decoder.Token()
		var member Member
		member.Name, _ = key.(string)
		if decoder.Decode(&member.Value) != nil {
			return nil, notObject
		}
		members = append(members, member)
	}
	return members, nil
}

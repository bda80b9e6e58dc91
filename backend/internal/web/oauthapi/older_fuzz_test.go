package oauthapi

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/oauth"
)

func FuzzAJSONBodyIsRefusedOrReadAsTheStandardLibraryReadsIt(f *testing.F) {
	for _, seed := range []string{
		`{"grant_type":"client_credentials","scope":"api.read api.write"}`, `{"scope":["a",null,"b"],"other":{"token":1}}`,
		`{"token":"a","\u0074oken":"b"}`, `{"code":null}`, `{"code":7}`, `{"username":"\ud800\u0000"}`, `{"Token":"a","n":1e999}`,
		`{"a":`, `{}{}`, `[]`, `null`, " {} ", "{\"code\":\"\xff\"}",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		values, err := parseJSON(body)
		if err != nil {
			require.IsType(t, &oauth.Error{}, err)
			return
		}
		var members map[string]json.RawMessage
		if len(body) > 0 {
			require.NoError(t, json.Unmarshal(body, &members))
		}
		for name := range values {
			require.Contains(t, members, name)
		}
		for name, raw := range members {
			require.Equal(t, oauth.IsParam(name), values.Has(name), name)
			var text string
			if sent := values[name]; len(sent) > 0 && json.Unmarshal(raw, &text) == nil {
				require.Equal(t, text, sent[len(sent)-1])
			}
		}
	})
}

package oauth

import (
	"encoding/base64"
	"encoding/json"
	"maps"
	"strings"
)

func (a *authorization) checkNoRequestObject() error {
	switch {
	case a.Params["request"] != "":
		return NewError("request_not_supported", "request objects are not supported; send plain parameters")
	case a.Params["request_uri"] != "":
		return NewError("request_uri_not_supported", "request objects are not supported; send plain parameters")
	}
	return nil
}

// withReturnOfRequestObject takes from a request object only how its refusal is to go back. Its mode and
// state supersede the plain ones (OpenID Connect Core, section 6.3.3). All three are checked like plain parameters.
func withReturnOfRequestObject(params Params) Params {
	parts := strings.Split(params["request"], ".")
	if len(parts) != 3 {
		return params
	}
	var object map[string]any
	payload, err := base64.RawURLEncoding.DecodeString(parts[1])
	if err != nil || json.Unmarshal(payload, &object) != nil {
		return params
	}
	params = maps.Clone(params)
	if params["redirect_uri"] != "" {
		delete(object, "redirect_uri")
	}
	for _, name := range []string{"redirect_uri", "response_mode", "state"} {
		if value, _ := object[name].(string); value != "" && IsText(value) {
			params[name] = value
		}
	}
	return params
}

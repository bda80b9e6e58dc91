package oauth

import (
	"net/url"
	"strings"
	"unicode/utf8"

	"latchkey/backend/internal/account"
)

const (
	// maxScopeBytes bounds what is stored of a request's scope.
	maxScopeBytes = 4 << 10
	// maxHintBytes is the longest username. A longer hint is of no use, and must not make its request too large.
	maxHintBytes = 255
)

// Params are a request's parameters. An empty one reads as absent (RFC 6749, section 3.1).
type Params map[string]string

var knownParams = func() map[string]bool {
	known := map[string]bool{}
	for name := range strings.FieldsSeq(`
		client_id client_secret grant_type scope resource code code_verifier refresh_token device_code username password
		response_type response_mode redirect_uri state nonce code_challenge code_challenge_method
		prompt max_age login_hint ui_locales id_token_hint request request_uri transaction_id
		token token_type_hint access_token post_logout_redirect_uri`) {
		known[name] = true
	}
	return known
}()

// IsParam reports whether any endpoint reads this parameter. All others are ignored.
func IsParam(name string) bool { return knownParams[name] }

// ReadParams keeps the known parameters, each of which must be text and come once.
func ReadParams(values url.Values) (Params, error) {
	params := make(Params, len(values))
	for name, sent := range values {
		if !IsParam(name) {
			continue
		}
		value := strings.Join(sent, " ")
		switch {
		case name == "ui_locales": // a wish, for which no request is refused
			if IsText(value) && len(value) <= maxHintBytes {
				params[name] = value
			}
		case len(sent) > 1 && name != "resource": // RFC 8707 lets that one repeat
			return nil, InvalidRequest("the parameter " + name + " was sent more than once")
		case !IsText(value):
			return nil, InvalidRequest("the parameter " + name + " holds a NUL byte or is not UTF-8")
		case name == "login_hint" && len(value) > maxHintBytes: // dropped
		case name == "scope" && len(value) > maxScopeBytes:
			return nil, InvalidRequest("the scope is longer than 4 KB")
		default:
			params[name] = value
		}
	}
	return params, nil
}

// IsText reports whether both databases can hold s as text.
func IsText(s string) bool { return utf8.ValidString(s) && !strings.ContainsRune(s, 0) }

// scope is what the client asks for. No scope holds a "+", so that is a space which was encoded twice.
func (p Params) scope() []string {
	return account.SplitScopes(strings.ReplaceAll(p["scope"], "+", " "))
}

// scopeFor adds the client's implied scope.
func (p Params) scopeFor(client *account.Client) []string {
	return account.Union(p.scope(), client.ImpliedScope)
}

func (p Params) require(names ...string) error {
	for _, name := range names {
		if p[name] == "" {
			return InvalidRequest("the parameter " + name + " is missing")
		}
	}
	return nil
}

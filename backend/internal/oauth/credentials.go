package oauth

import (
	"encoding/base64"
	"net/url"
	"slices"
	"strings"
)

// credentials are who a client says it is.
type credentials struct {
	clientID string
	// secrets holds each reading of what was sent; none if no secret was.
	secrets []string
}

// readCredentials takes them from Basic, from the body, or from both if they agree (RFC 6749, section 2.3.1).
func readCredentials(authorization string, params Params) (credentials, error) {
	c := credentials{clientID: params["client_id"]}
	if secret := params["client_secret"]; secret != "" {
		c.secrets = []string{secret}
	}
	encoded, isBasic := cutScheme(authorization, "Basic")
	if !isBasic {
		return c, nil
	}
	decoded, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(encoded, "="))
	id, secret, hasColon := strings.Cut(string(decoded), ":")
	if id = formDecode(id); err != nil || !hasColon || !IsText(id) {
		return credentials{}, invalidClient("the Basic header is not base64 of client_id:client_secret")
	}
	if c.clientID != "" && c.clientID != id {
		return credentials{}, InvalidRequest("the header and the body name different clients")
	}
	c.clientID = id
	if secret == "" {
		return c, nil
	}
	// The RFC has clients form-encode the secret, and many do not.
	readings := slices.Compact([]string{formDecode(secret), secret})
	if len(c.secrets) == 0 {
		c.secrets = readings
	} else if !slices.Contains(readings, c.secrets[0]) {
		return credentials{}, InvalidRequest("the header and the body hold different secrets")
	}
	return c, nil
}

func formDecode(text string) string {
	if decoded, err := url.QueryUnescape(text); err == nil {
		return decoded
	}
	return text
}

// cutScheme returns what follows the scheme in an Authorization header.
func cutScheme(header, scheme string) (string, bool) {
	sent, value, _ := strings.Cut(header, " ")
	if !strings.EqualFold(sent, scheme) {
		return "", false
	}
	return strings.TrimSpace(value), true
}

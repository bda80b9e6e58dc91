package oauth

import (
	"encoding/base64"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// credentials are who a client says it is.
type credentials struct {
	clientID string
	// secrets holds each reading of what was sent; none if no secret was.
	secrets []string
	// basic is the pair as it was sent, if only that names the client.
	basic string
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
	decoded, err := decodeBasic(encoded)
	if err == nil && decoded == ":" { // from a library that always sends the header
		return c, nil
	}
	id, secret, hasColon := strings.Cut(decoded, ":")
	if c.clientID == "" {
		c.basic = decoded
	} else if rest, named := strings.CutPrefix(decoded, c.clientID+":"); named {
		id, secret = c.clientID, rest
	}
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

// maxColonsInID bounds the look-ups that one request causes.
const maxColonsInID = 4

// otherReadings are for a client whose ID has colons, and which has not form-encoded them.
func (c credentials) otherReadings() (readings []credentials) {
	if strings.Count(c.basic, ":") < 2 {
		return nil
	}
	parts := strings.SplitN(c.basic, ":", maxColonsInID+2)
	for i := 2; i < len(parts) && IsText(c.basic); i++ {
		reading := credentials{clientID: strings.Join(parts[:i], ":")}
		if secret := strings.Join(parts[i:], ":"); secret != "" {
			reading.secrets = []string{secret}
		}
		readings = append(readings, reading)
	}
	return readings
}

// decodeBasic takes either alphabet of base64, padded or not. Text that is not
// UTF-8 is read as Latin-1, in which Python's requests sends it.
func decodeBasic(encoded string) (string, error) {
	encoding := base64.RawStdEncoding
	if strings.ContainsAny(encoded, "-_") {
		encoding = base64.RawURLEncoding
	}
	decoded, err := encoding.DecodeString(strings.TrimRight(encoded, "="))
	if err == nil && !utf8.Valid(decoded) {
		decoded, err = charmap.ISO8859_1.NewDecoder().Bytes(decoded)
	}
	return string(decoded), err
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

// BasicCredentials returns the name and password in an Authorization header, and whether that has the scheme Basic.
func BasicCredentials(header string) (name, password string, isBasic bool) {
	encoded, isBasic := cutScheme(header, "Basic")
	decoded, _ := decodeBasic(encoded) // what could be read of it
	name, password, _ = strings.Cut(decoded, ":")
	return name, password, isBasic
}

// BearerToken returns the token in an Authorization header, and whether that has the scheme Bearer.
func BearerToken(header string) (string, bool) { return cutScheme(header, "Bearer") }

package account

import (
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const maxURILength = 2000

var (
	// Schemes that make a browser run or read something instead of reaching an app.
	unsafeSchemes = []string{
		"about", "blob", "data", "file", "filesystem", "jar", "javascript", "livescript", "vbscript", "view-source",
	}
	commaBeforeURI = regexp.MustCompile(`,([A-Za-z][A-Za-z0-9+.-]*:/)`)
	defaultPorts   = map[string]string{"http": ":80", "https": ":443"}
	hostForm       = regexp.MustCompile(`^([a-z0-9_-]+(\.[a-z0-9_-]+)*|\[[0-9a-f:.]+\])(:[0-9]+)?$`)
	portOfAddress  = regexp.MustCompile(`^(https?://([0-9.]+|\[::1\]|localhost))(?::[0-9]{1,5})?([/?].*)?$`)
)

// SplitURIs reads typed or pasted URIs. A comma separates only before white
// space or another scheme, so https://app.example/a,b stays whole.
func SplitURIs(text string) []string {
	uris := strings.Fields(commaBeforeURI.ReplaceAllString(text, " $1"))
	for i := range uris {
		uris[i] = strings.Trim(uris[i], ",")
	}
	return tidyList(uris)
}

// CheckRedirectURI returns what keeps a URI from being registered, or "".
func CheckRedirectURI(uri string) string {
	if strings.Contains(uri, "#") {
		return "Leave out the part from # on."
	}
	return checkURI(uri)
}

func checkWebURL(uri string) string {
	if lower := strings.ToLower(uri); !strings.HasPrefix(lower, "https://") && !strings.HasPrefix(lower, "http://") {
		return "Use a web address that starts with https:// or http://."
	}
	return checkURI(uri)
}

func checkURI(uri string) string {
	if len(uri) > maxURILength {
		return fmt.Sprintf("Use at most %d characters.", maxURILength)
	}
	if strings.ContainsFunc(uri, func(r rune) bool { return r <= ' ' || r > '~' || r == '\\' }) {
		return "Spaces, backslashes and letters outside ASCII must be encoded, as the app sends them."
	}
	u, err := url.Parse(uri)
	if err != nil || u.Scheme == "" {
		return "Use a whole address, such as https://photos.example/callback."
	}
	web := isWebURL(u)
	hostAndPortOnly := u.Opaque != "" && unicode.IsDigit(rune(u.Opaque[0])) // as in photos.example:8080
	switch {
	case slices.Contains(unsafeSchemes, u.Scheme):
		return fmt.Sprintf("%s: addresses are not safe to send a browser to.", u.Scheme)
	case web && u.Hostname() == "", hostAndPortOnly:
		return "Start with https:// or http:// and the host's name."
	case web && u.User != nil:
		return "Leave out the name and password before the host."
	case strings.Contains(u.Host, "*"), strings.HasSuffix(uri, "*"):
		return "Addresses are matched exactly, so * is no wildcard."
	}
	return ""
}

// MatchesURI reports whether uri is one of those that the client has registered. Only the port of a loopback
// address is free (RFC 8252, section 7.3) and, as many native apps use that name, a public client's of localhost.
func (c *Client) MatchesURI(registered []string, uri string) bool {
	portless := c.withoutFreePort(uri)
	return slices.ContainsFunc(registered, func(r string) bool { return c.withoutFreePort(r) == portless })
}

func (c *Client) withoutFreePort(uri string) string {
	m := portOfAddress.FindStringSubmatch(uri)
	if m == nil {
		return uri
	}
	address, _ := netip.ParseAddr(strings.Trim(m[2], "[]"))
	if address.IsLoopback() || m[2] == "localhost" && c.Public {
		return m[1] + m[3]
	}
	return uri
}

// IsClaimable reports whether any program on the user's device could receive a
// redirect to uri: it has an app's own scheme, or a loopback host (RFC 8252, section 8.6).
func IsClaimable(uri string) bool {
	u, err := url.Parse(uri)
	return err != nil || !isWebURL(u) || IsLoopbackHost(u.Hostname())
}

func isWebURL(u *url.URL) bool { return u.Scheme == "http" || u.Scheme == "https" }

// IsLoopbackHost reports whether a host name or address leads to the machine that uses it.
func IsLoopbackHost(host string) bool {
	if address, err := netip.ParseAddr(host); err == nil {
		return address.IsLoopback() || address.IsUnspecified()
	}
	host = strings.ToLower(strings.TrimSuffix(host, "."))
	return host == "localhost" || strings.HasSuffix(host, ".localhost")
}

// ParseOrigin reads an http or https address without a path and returns it as
// a browser writes origins: lower case, no default port, no last slash.
func ParseOrigin(address string) (string, bool) {
	scheme, host, _ := strings.Cut(strings.ToLower(strings.TrimSuffix(address, "/")), "://")
	defaultPort, isWeb := defaultPorts[scheme]
	m := hostForm.FindStringSubmatch(host)
	if !isWeb || m == nil || len(m[1]) > 253 {
		return "", false
	}
	if m[3] != "" {
		if _, err := strconv.ParseUint(m[3][1:], 10, 16); err != nil || m[3][1] == '0' {
			return "", false
		}
	}
	return scheme + "://" + strings.TrimSuffix(host, defaultPort), true
}

// OriginOf is ParseOrigin for a URL that may go on after its host.
func OriginOf(uri string) (string, bool) {
	u, err := url.Parse(uri)
	if err != nil {
		return "", false
	}
	return ParseOrigin(u.Scheme + "://" + u.Host)
}

// CheckProtectedSite returns what keeps an origin from being protected, or "".
func CheckProtectedSite(site, issuer string) string {
	if _, ok := ParseOrigin(site); !ok {
		return "Use the site's address without a path, such as https://notes.example."
	}
	if SameHost(site, issuer) {
		return "Give the site a host name of its own. Browsers send Latchkey's cookie to every port of Latchkey's host."
	}
	return ""
}

// SameHost reports whether two addresses share cookies, which ignore the port.
func SameHost(a, b string) bool {
	first, errA := url.Parse(a)
	second, errB := url.Parse(b)
	return errA == nil && errB == nil && strings.EqualFold(first.Hostname(), second.Hostname())
}

package config

import (
	"cmp"
	"net"
	"net/url"
	"regexp"
	"slices"
	"strings"
)

var urlParts = regexp.MustCompile(`(?s)^((?i:postgres(?:ql)?)://(?:[^/?#]*@)?)([^/?#]*)(.*)$`)

// ParsePostgresURL reads a URL as libpq does, and returns it in a form that the driver
// takes. It gives no reason for a refusal, as a parser's would quote the password.
func ParsePostgresURL(text string) (*url.URL, bool) {
	parts := urlParts.FindStringSubmatch(text)
	if parts == nil {
		return nil, false
	}
	hosts := parts[2]
	// The driver takes a socket's folder, a list, and IPv6 without a port only as parameters.
	asParameters := strings.ContainsAny(hosts, "%,") || strings.HasSuffix(hosts, "]")
	if asParameters {
		text = parts[1] + "/" + strings.TrimPrefix(parts[3], "/")
	}
	u, err := url.Parse(text)
	if err != nil {
		return nil, false
	}
	// A password with a bare / ? or # spills over into the parts that errors show.
	firstParameter, _, _ := strings.Cut(u.RawQuery, "=")
	if u.Fragment != "" || strings.Contains(u.Path+firstParameter, "@") {
		return nil, false
	}
	query := u.Query()
	if asParameters && !addHosts(query, hosts) {
		return nil, false
	}
	if query.Has("sslmode") {
		query.Set("sslmode", tidyValue("PGSSLMODE", query.Get("sslmode")))
	}
	u.RawQuery = query.Encode()
	return u, true
}

func addHosts(query url.Values, list string) (ok bool) {
	var hosts, ports []string
	for entry := range strings.SplitSeq(list, ",") {
		host, port, err := net.SplitHostPort(entry)
		if err != nil {
			host = strings.Trim(entry, "[]")
		}
		if host, err = url.PathUnescape(host); err != nil || port != "" && !isPort(port) {
			return false
		}
		hosts, ports = append(hosts, host), append(ports, port)
	}
	if !query.Has("host") {
		query.Set("host", strings.Join(hosts, ","))
	}
	if slices.Max(ports) != "" && !query.Has("port") {
		ports[0] = cmp.Or(ports[0], "5432") // the driver fills in only the later ones
		query.Set("port", strings.Join(ports, ","))
	}
	return true
}

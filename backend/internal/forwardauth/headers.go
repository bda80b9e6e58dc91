package forwardauth

import (
	"bytes"
	"slices"
	"strings"
)

// cgiName is a header's name as CGI, PHP and WSGI give it to an app: in upper case, with "_" for every character
// that is no letter or digit. Such an app cannot tell X-Original-URL from X_Original_URL or x.original.url.
func cgiName(name string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, strings.ToUpper(strings.TrimSpace(name)))
}

// pathOverrides are the headers by which some apps choose another path than that of the request.
var pathOverrides = []string{
	// IIS, Zend and older Symfony take the whole path from these.
	"X_ORIGINAL_URL", "X_REWRITE_URL", "X_WAWS_UNENCODED_URL", "UNENCODED_URL", "REQUEST_URI",
	// Next.js does, and so do apps that expect a proxy to have rewritten the path.
	"X_MATCHED_PATH", "X_INVOKE_PATH", "X_FORWARDED_PATH", "X_ORIGINAL_PATH", "X_REPLACED_PATH", "X_ENVOY_ORIGINAL_PATH",
	// Gunicorn and many Flask apps cut such a prefix off, so that /api/admin becomes /admin.
	"SCRIPT_NAME", "PATH_INFO", "X_SCRIPT_NAME", "X_FORWARDED_SCRIPT_NAME", "X_FORWARDED_PREFIX", "X_INGRESS_PATH",
}

// pathReports are the headers in which proxies repeat the request's own path and query.
var pathReports = []string{"X_FORWARDED_URI", "X_ORIGINAL_URI"}

// overridesPath reports whether a header could make the app take another path than the one in URI.
// An empty header counts too, because an app may read it as "/".
func (r *Request) overridesPath() bool {
	for name, value := range r.Headers {
		name := cgiName(string(name))
		if slices.Contains(pathOverrides, name) || slices.Contains(pathReports, name) && string(value) != r.URI {
			return true
		}
	}
	return false
}

var identityHeaders = []string{"REMOTE_USER", "REMOTE_NAME", "REMOTE_EMAIL", "REMOTE_GROUPS"}

// forgesIdentity reports whether the app would get the visitor's own Remote-User or the like. Every proxy text replaces
// the spellings with "-" and "_", but nginx has no way to remove all the others, such as Remote.User.
func (r *Request) forgesIdentity() bool {
	const prefix = "remote"
	for name := range r.Headers {
		if len(name) <= len(prefix) || !bytes.EqualFold(name[:len(prefix)], []byte(prefix)) {
			continue
		}
		separator := name[len(prefix)]
		replaced := !r.Unfiltered && (separator == '-' || separator == '_')
		if !replaced && slices.Contains(identityHeaders, cgiName(string(name))) {
			return true
		}
	}
	return false
}

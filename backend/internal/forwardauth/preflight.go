package forwardauth

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/store"
)

// admitsPreflight reports whether the request passes as the CORS preflight of another protected site's page.
// Any program can imitate one, and some apps answer OPTIONS as they answer GET, so the site must allow that.
// A refusal is logged only if allowing preflights would have let this request through.
func (s *Service) admitsPreflight(ctx context.Context, v *visit) (bool, error) {
	origin, isPreflight := v.preflightOrigin()
	if !isPreflight || origin == v.site.ProtectedSite { // a page needs none for its own site
		return false, nil
	}
	from, err := s.db.ClientBySite(ctx, origin)
	if err != nil || from.ClientDisabled {
		return false, store.IfMissing(err, nil)
	}
	if !v.site.AllowPreflight {
		s.log.Refused(activity.Event{
			What: activity.PreflightOff, Client: v.site, Address: v.Address, Detail: map[string]any{"origin": origin},
		})
	}
	return v.site.AllowPreflight, nil
}

// methodOverrides are the headers and query parameters by which some apps choose another method.
var methodOverrides = []string{"X_HTTP_METHOD_OVERRIDE", "X_HTTP_METHOD", "X_METHOD_OVERRIDE", "_METHOD"}

// preflightOrigin returns the origin of a request that has only what a browser's preflight has: no credentials, no
// body, and nothing that makes it another request (Fetch Standard, "CORS-preflight fetch").
func (r *Request) preflightOrigin() (origin string, isPreflight bool) {
	if r.Method != http.MethodOptions || r.overridesPath() || queryOverridesMethod(r.URI) {
		return "", false
	}
	asksForMethod := false
	for name, value := range r.Headers {
		switch name := string(name); {
		case ruledOutInPreflight(cgiName(name), string(value)):
			return "", false
		// Only this spelling counts, because the proxy keeps a body from the app only if it sees this header.
		case strings.EqualFold(name, "Access-Control-Request-Method"):
			asksForMethod = true
		case strings.EqualFold(name, "Origin"):
			origin = string(value)
		}
	}
	origin, isOrigin := account.ParseOrigin(origin)
	return origin, isOrigin && asksForMethod
}

func ruledOutInPreflight(cgiName, value string) bool {
	switch cgiName {
	case "COOKIE", "AUTHORIZATION", "UPGRADE", "CONTENT_TYPE", "TRANSFER_ENCODING":
		return value != ""
	case "CONTENT_LENGTH", "X_FORWARDED_CONTENT_LENGTH":
		return value != "" && value != "0"
	case "ACCESS_CONTROL_REQUEST_METHOD": // the proxy recognizes a preflight by this header's first line
		return value == ""
	case "X_FORWARDED_METHOD":
		return value != http.MethodOptions
	}
	return slices.Contains(methodOverrides, cgiName) || strings.HasPrefix(cgiName, "SEC_WEBSOCKET_")
}

// queryOverridesMethod is for apps such as WordPress, which obey ?_method=DELETE with any method.
func queryOverridesMethod(uri string) bool {
	_, query, _ := strings.Cut(uri, "?")
	for pair := range strings.FieldsFuncSeq(query, func(r rune) bool { return r == '&' || r == ';' }) {
		encoded, _, _ := strings.Cut(pair, "=")
		name, err := url.QueryUnescape(encoded)
		name, _, _ = strings.Cut(name, "\x00") // PHP ends the name there
		if err != nil || slices.Contains(methodOverrides, cgiName(name)) {
			return true
		}
	}
	return false
}

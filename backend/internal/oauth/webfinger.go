package oauth

import (
	"net/url"
	"regexp"
	"slices"
	"strings"
)

const issuerRelation = "http://openid.net/specs/connect/1.0/issuer"

var uriForm = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*:[^\s\x00]+$`)

// WebFinger names the issuer (OpenID Connect Discovery, section 2; RFC 7033, section 4). It does
// so for any account alike, as a stranger may not learn which exist.
func (s *Server) WebFinger(query url.Values) (map[string]any, error) {
	resource := strings.ReplaceAll(query.Get("resource"), " ", "+") // which RFC 3986 lets a query hold as it is
	if len(query["resource"]) != 1 || !IsText(resource) || !uriForm.MatchString(resource) {
		return nil, InvalidRequest("send one parameter resource that is a URI, such as acct:anna@example.org")
	}
	links := []map[string]string{}
	if !query.Has("rel") || slices.Contains(query["rel"], issuerRelation) {
		links = append(links, map[string]string{"rel": issuerRelation, "href": s.cfg.Issuer})
	}
	return map[string]any{"subject": resource, "links": links}, nil
}

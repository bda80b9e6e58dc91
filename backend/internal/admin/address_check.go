package admin

import (
	"net/netip"
	"net/url"
	"strings"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/config"
)

// Arrival is how a request reached the server. Anyone can write its headers, so they never add to trust.
type Arrival struct {
	// Origin is the page's, as its script reads it from the browser.
	Origin string
	Host   string
	// TLS is that of the server's own connection.
	TLS            bool
	ForwardedProto string
	// HasProxyHeader is set by any header that only proxies send.
	HasProxyHeader bool

	// Peer made the connection, and Visitor is whom the server takes the request to be from.
	Peer, Visitor netip.Addr
	// ForwardedFor has the zero value for each entry that is no address.
	ForwardedFor []netip.Addr
	// CloudflareVisitor is CF-Connecting-IP, or the zero value.
	CloudflareVisitor netip.Addr
}

// Finding is one result of the check.
type Finding struct {
	Code string `json:"code"`
	// Level is good, warning, or info for what one request cannot settle.
	Level string `json:"level"`
	Title string `json:"title"`
	Text  string `json:"text"`
	// Setting is a line for .env that cures it, or empty.
	Setting string `json:"setting"`
}

// checkArrival has a finding each for the issuer, https and the visitor's address.
func (s *Service) checkArrival(a Arrival) ([]Finding, error) {
	origin, ok := account.ParseOrigin(a.Origin)
	if !ok {
		return nil, account.Problems{"origin": "Give the address of the page, such as https://auth.example."}
	}
	a.Origin = origin
	if s.cfg.IssuerIsLoopback() && a.asIssuer().IssuerIsLoopback() {
		return []Finding{{
			Code: "issuer_local", Level: "warning", Title: "Phones cannot reach Latchkey yet",
			Text: "Its address is " + s.cfg.Issuer + ", which works only on the computer that it runs on.",
		}}, nil
	}
	return []Finding{s.checkIssuer(a), s.checkHTTPS(a), s.checkVisitor(a)}, nil
}

// asIssuer lets the questions that are asked of an issuer be asked of the page's origin.
func (a Arrival) asIssuer() *config.Config { return &config.Config{Issuer: a.Origin} }

// hostRewritten ignores the port, which nginx's $host leaves out and SITE_VHOST does not read.
func (a Arrival) hostRewritten() bool {
	return !strings.EqualFold((&url.URL{Host: a.Host}).Hostname(), a.asIssuer().IssuerHost())
}

func (s *Service) checkIssuer(a Arrival) Finding {
	opened := a.asIssuer()
	gainedHTTPS := opened.HTTPS() && !s.cfg.HTTPS() && !opened.IssuerIsLoopback()
	switch {
	case s.cfg.IssuerIsLoopback(), gainedHTTPS:
		return Finding{
			Code: "issuer_outdated", Level: "warning", Title: "Latchkey does not know this address yet",
			Text: "You opened " + a.Origin + ", but invitations and apps still lead to " + s.cfg.Issuer +
				". If this is the address to keep, set it and restart Latchkey.",
			Setting: "SITE_AUTH_URL=" + a.Origin,
		}
	case a.Origin != s.cfg.Issuer:
		return Finding{
			Code: "other_address", Level: "warning", Title: "You came by another address",
			Text: "You opened " + a.Origin + ", but invitations, apps and passkeys use " + s.cfg.Issuer +
				". Open this page there to check it. If that address is wrong, change SITE_AUTH_URL.",
		}
	case a.hostRewritten():
		return Finding{
			Code: "host_rewritten", Level: "warning", Title: "Your proxy changes the address on the way",
			Text: "You opened " + a.Origin + ", but Latchkey was asked for " + a.Host + ". Have the proxy pass on " +
				"the Host header as it is; in nginx, that is “proxy_set_header Host $host;”.",
		}
	}
	return Finding{
		Code: "issuer_good", Level: "good", Title: "The address is right",
		Text: "You opened " + a.Origin + ", which is what invitations and apps use.",
	}
}

func (s *Service) checkHTTPS(a Arrival) Finding {
	encrypted := a.asIssuer().HTTPS()
	firstProto, _, _ := strings.Cut(a.ForwardedProto, ",")
	switch {
	case !s.cfg.HTTPS() && encrypted:
		return Finding{
			Code: "issuer_http", Level: "warning", Title: "https works, but Latchkey does not use it",
			Text: "Phones get no passkeys until SITE_AUTH_URL starts with https.",
		}
	case !s.cfg.HTTPS():
		return Finding{
			Code: "no_https", Level: "warning", Title: "There is no https",
			Text: "Others on the network can read passwords, and phones get no passkeys. Put a proxy in front, as below.",
		}
	case !encrypted:
		return Finding{
			Code: "visit_http", Level: "warning", Title: "This visit did not use https",
			Text: "So it cannot show whether https works. Open this page at " + s.cfg.Issuer + ".",
		}
	case s.signIn.WhyNoPasskeys() != "":
		return Finding{
			Code: "no_passkeys", Level: "warning", Title: "https works, but passkeys do not", Text: s.signIn.WhyNoPasskeys(),
		}
	case strings.EqualFold(strings.TrimSpace(firstProto), "http"):
		return Finding{
			Code: "partly_http", Level: "info", Title: "Part of the way is not encrypted",
			Text: "Your browser used https, but your proxy was reached by plain http. That is fine behind a tunnel on " +
				"the same computer. If Cloudflare reaches it over the internet, set its SSL mode to “Full (strict)”.",
		}
	}
	return Finding{
		Code: "https_good", Level: "good", Title: "https works",
		Text: "Passwords travel encrypted, and passkeys are offered at " + s.cfg.IssuerHost() + ".",
	}
}

package admin

import (
	"net/netip"
	"slices"
	"strings"

	"latchkey/backend/internal/config"
)

const sharedLimits = "So one person’s wrong passwords can lock out others, and Activity cannot tell who was where. "

func (s *Service) checkVisitor(a Arrival) Finding {
	seen := a.Visitor.String()
	everyoneIs := "Everyone seems to come from " + seen + ". " + sharedLimits
	switch {
	case a.cloudflareSawAnother():
		return s.behindCloudflare(a, everyoneIs)
	case a.proxied() && !a.namesVisitor():
		finding := Finding{
			Code: "no_forwarded_for", Level: "warning", Title: "Your proxy does not say who is visiting",
			Text: everyoneIs + "Have the proxy send the visitor’s address in X-Forwarded-For, as the texts below do.",
		}
		if !s.cfg.TrustsProxy(a.Peer) {
			finding.Text += " Latchkey must also trust it: set this and restart."
			finding.Setting = s.alsoTrusting(a.Peer)
		}
		return finding
	case a.proxied() && !s.cfg.TrustsProxy(a.Peer):
		return s.untrustedProxy(a, everyoneIs)
	case a.unreadHops():
		return Finding{
			Code: "proxy_chain", Level: "warning", Title: "There seems to be a second proxy",
			Text: "Your visit was passed on by " + seen + ", and all who come that way share this address. " + sharedLimits +
				"If it is a proxy of yours, set this and restart Latchkey. If it is a workplace’s or a VPN’s, leave it.",
			Setting: s.alsoTrusting(a.Visitor),
		}
	case looksLikeGateway(a.Visitor):
		return Finding{
			Code: "gateway", Level: "info", Title: "You seem to come from Docker or your router",
			Text: "Latchkey sees you as " + seen + ". Check again from a phone. If that shows the same, all visitors " +
				"share one address and its limits. Run the proxy on the host’s network if it is in Docker, or have your " +
				"router’s DNS answer with the server’s own address.",
		}
	case s.cfg.TrustsProxy(a.Visitor) && (a.Visitor == a.Peer || a.Visitor.IsLoopback()):
		return Finding{
			Code: "same_machine", Level: "info", Title: "You seem to be at the server itself",
			Text: "Latchkey sees you as " + seen + ". Check again from a phone. If that shows the same, a tunnel or " +
				"proxy on the way drops the visitor’s address: each must pass on X-Forwarded-For.",
		}
	case s.cfg.TrustsProxy(a.Visitor):
		return Finding{
			Code: "visitor_trusted", Level: "warning", Title: "Your device counts as a proxy",
			Text: "Latchkey sees you as " + seen + ", which SERVER_TRUSTED_PROXIES covers. If that is your device, it and " +
				"its neighbours can pose as anyone: list only your proxies there. If it is a proxy, it drops the " +
				"visitor’s address, and must pass on X-Forwarded-For.",
		}
	}
	return Finding{
		Code: "visitor_good", Level: "good", Title: "Visitors are told apart",
		Text: "Latchkey sees you as " + seen + ".",
	}
}

func (s *Service) untrustedProxy(a Arrival, everyoneIs string) Finding {
	return Finding{
		Code: "proxy_untrusted", Level: "warning", Title: "Latchkey does not trust your proxy yet",
		Text: everyoneIs + "If that is your proxy, set this and restart Latchkey. If it is in a container, " +
			"whose address can change, give its network’s range instead.",
		Setting: s.alsoTrusting(a.Peer),
	}
}

// behindCloudflare finds the hop at which the address that Cloudflare saw is lost.
func (s *Service) behindCloudflare(a Arrival, everyoneIs string) Finding {
	finding := Finding{Code: "cloudflare", Level: "warning", Title: "Cloudflare hides who is visiting"}
	switch {
	case !s.cfg.TrustsProxy(a.Peer) && config.IsHomeAddress(a.Peer):
		return s.untrustedProxy(a, everyoneIs)
	case !slices.Contains(a.ForwardedFor, a.CloudflareVisitor):
		finding.Text = everyoneIs + "Your proxy drops what Cloudflare says. Point a tunnel straight at Latchkey, or " +
			"have both your proxy and SERVER_TRUSTED_PROXIES trust Cloudflare’s addresses, or the tunnel’s."
	case config.IsHomeAddress(a.Visitor):
		finding.Text = everyoneIs + "If that is your tunnel, set this and restart Latchkey."
		finding.Setting = s.alsoTrusting(a.Visitor)
	default:
		finding.Text = "Visitors seem to come from Cloudflare’s addresses, such as " + a.Visitor.String() + ". " +
			sharedLimits + "Add the ranges at cloudflare.com/ips to SERVER_TRUSTED_PROXIES, and restart Latchkey."
	}
	return finding
}

func (s *Service) alsoTrusting(proxy netip.Addr) string {
	return "SERVER_TRUSTED_PROXIES=" + strings.Join(append(s.trustedProxies(), proxy.String()), ",")
}

// HidesVisitor reports whether Visitor may be a proxy's address, which strangers share: the request shows signs
// of a proxy, and trusted ones have not named where it began.
func (a Arrival) HidesVisitor(cfg *config.Config) bool {
	traced := cfg.TrustsProxy(a.Peer) && a.namesVisitor() && a.ForwardedFor[0] == a.Visitor
	return a.cloudflareSawAnother() || a.proxied() && !traced
}

func (a Arrival) cloudflareSawAnother() bool {
	return a.CloudflareVisitor.IsValid() && a.CloudflareVisitor != a.Visitor
}

// proxied also finds a proxy that sends no header of its own, by what it changed.
func (a Arrival) proxied() bool {
	return a.HasProxyHeader || a.asIssuer().HTTPS() != a.TLS || a.hostRewritten()
}

// namesVisitor looks at the last entry, which is the one that the peer wrote.
func (a Arrival) namesVisitor() bool {
	return len(a.ForwardedFor) > 0 && a.ForwardedFor[len(a.ForwardedFor)-1].IsValid()
}

// unreadHops reports whether the address that was taken for the visitor's says that it forwards for another.
func (a Arrival) unreadHops() bool {
	before := a.ForwardedFor[:max(0, slices.Index(a.ForwardedFor, a.Visitor))]
	return slices.ContainsFunc(before, netip.Addr.IsValid)
}

// looksLikeGateway goes by the habit of Docker, Podman and routers to take their network's first address.
func looksLikeGateway(address netip.Addr) bool {
	bytes := address.AsSlice()
	return address.IsPrivate() && bytes[len(bytes)-1] == 1
}

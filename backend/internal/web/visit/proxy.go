package visit

import (
	"net/netip"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/admin"
)

// BehindUnknownProxy reports whether Address may be a proxy's, and so says nothing of where the visitor is.
func (r *Reader) BehindUnknownProxy(c *fiber.Ctx) bool {
	return r.Arrival(c, r.cfg.Issuer).HidesVisitor(r.cfg)
}

// Arrival describes the way that a request took from the page at origin.
func (r *Reader) Arrival(c *fiber.Ctx, origin string) admin.Arrival {
	a := admin.Arrival{
		Origin: origin, Host: string(c.Request().Host()), TLS: c.Context().IsTLS(),
		ForwardedProto: c.Get(fiber.HeaderXForwardedProto), Peer: peer(c), Visitor: r.Address(c),
		ForwardedFor: forwardedFor(c), CloudflareVisitor: parseHop(c.Get("CF-Connecting-IP")),
	}
	a.HasProxyHeader = len(a.ForwardedFor) > 0 || a.ForwardedProto != "" || namesVisitorOtherwise(c) ||
		c.Get(fiber.HeaderXForwardedHost) != ""
	return a
}

func peer(c *fiber.Ctx) netip.Addr {
	address, _ := netip.AddrFromSlice(c.Context().RemoteIP())
	return address.Unmap()
}

// forwardedFor has the entries of X-Forwarded-For, with the zero value for each that is no address.
func forwardedFor(c *fiber.Ctx) (hops []netip.Addr) {
	for _, header := range c.Request().Header.PeekAll(fiber.HeaderXForwardedFor) {
		for hop := range strings.SplitSeq(string(header), ",") {
			hops = append(hops, parseHop(hop))
		}
	}
	return hops
}

func parseHop(hop string) netip.Addr {
	hop = strings.TrimSpace(hop)
	address, err := netip.ParseAddr(hop)
	if err != nil {
		withPort, _ := netip.ParseAddrPort(hop)
		address = withPort.Addr()
	}
	return address.Unmap().WithZone("")
}

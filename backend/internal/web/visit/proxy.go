package visit

import (
	"net/netip"

	"github.com/gofiber/fiber/v2"
)

// BehindUnknownProxy reports whether a peer that is not trusted says that it forwards for someone.
func (r *Reader) BehindUnknownProxy(c *fiber.Ctx) bool {
	peer, _ := netip.AddrFromSlice(c.Context().RemoteIP())
	return c.Get(fiber.HeaderXForwardedFor) != "" && !r.trusts(peer.Unmap())
}

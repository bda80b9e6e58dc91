package oauthapi

import (
	"cmp"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

// forwardAuth believes the X-Forwarded headers from anyone: a caller who makes
// them up only learns what their own cookie or token would get elsewhere. The
// proxy must set them itself, as docs/proxies.md shows.
func (a *api) forwardAuth(c *fiber.Ctx) error {
	answer, err := a.protocol.ForwardAuth(c.UserContext(), oauth.SiteRequest{
		Origin:        c.Get(fiber.HeaderXForwardedProto) + "://" + c.Get(fiber.HeaderXForwardedHost),
		URI:           cmp.Or(c.Get("X-Forwarded-Uri"), "/"),
		Authorization: c.Get(fiber.HeaderAuthorization),
		Cookie:        func(name string) string { return c.Cookies(name) },
		Browser:       strings.Contains(c.Get(fiber.HeaderAccept), fiber.MIMETextHTML),
		Address:       a.visits.Address(c),
	})
	if err != nil {
		return err
	}
	if who := answer.Identity; who != nil {
		// All four, even empty, so that the proxy overwrites any that the visitor sent.
		c.Set("Remote-User", who.User)
		c.Set("Remote-Name", who.Name)
		c.Set("Remote-Email", who.Email)
		c.Set("Remote-Groups", strings.Join(who.Groups, ","))
		return c.SendStatus(fiber.StatusOK)
	}
	visit.SetCookie(c, answer.Cookie)
	if c.Get("X-Forward-Auth-Status") == "401" { // nginx's auth_request cannot pass a redirect on
		return c.Redirect(answer.Location, fiber.StatusUnauthorized)
	}
	return c.Redirect(answer.Location, fiber.StatusFound)
}

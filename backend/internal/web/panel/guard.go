package panel

import (
	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/visit"
)

type visitorKey struct{}

// visitor is the admin whom guardAPI let in.
func visitor(c *fiber.Ctx) signin.Visitor { return c.Locals(visitorKey{}).(signin.Visitor) }

// guardAPI admits an admin's fresh browser session, from our own pages, and nothing else.
func (p *panel) guardAPI(c *fiber.Ctx) error {
	v, err := p.visits.Visitor(c)
	if err != nil {
		return err
	}
	reads := c.Method() == fiber.MethodGet || c.Method() == fiber.MethodHead
	switch {
	case v.Session == nil:
		return refuse(c, fiber.StatusUnauthorized, "signed_out", "Sign in to go on.")
	case !v.Session.User.IsAdmin():
		return refuse(c, fiber.StatusForbidden, "not_admin", "The editor needs the role user.admin.")
	case !p.signIn.FreshForEditor(v.Session):
		return refuse(c, fiber.StatusUnauthorized, "signed_out", "Sign in again to go on.")
	case !p.visits.SameOrigin(c):
		return refuse(c, fiber.StatusForbidden, "origin", "This page is not at Latchkey’s own address. Open the one "+
			"in SITE_AUTH_URL, or have your proxy pass on the Host header as it is.")
	case !reads && !p.visits.ValidCSRF(c, v.Session, c.Get("X-CSRF-Token")):
		return refuse(c, fiber.StatusForbidden, "csrf", "This page is out of date. Reload it and try again.")
	}
	c.Locals(visitorKey{}, v)
	return c.Next()
}

// guardView sends all but an admin with a fresh session to sign in, or away.
func (p *panel) guardView(c *fiber.Ctx) error {
	v, err := p.visits.Visitor(c)
	switch {
	case err != nil:
		return err
	case v.Session != nil && !v.Session.User.IsAdmin():
		return p.pages.NotAdmin(c, v)
	case v.Session == nil || !p.signIn.FreshForEditor(v.Session):
		return visit.Redirect(c, visit.LoginPath(c.OriginalURL(), v.Session != nil))
	}
	c.Set(fiber.HeaderContentSecurityPolicy, c.GetRespHeader(fiber.HeaderContentSecurityPolicy)+"; form-action 'self'")
	c.Set("Cross-Origin-Opener-Policy", "same-origin")
	return c.Next()
}

func refuse(c *fiber.Ctx, status int, code, message string) error {
	return c.Status(status).JSON(fiber.Map{"error": code, "error_description": message})
}

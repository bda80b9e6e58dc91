package web

import (
	"github.com/gofiber/fiber/v2"
)

const statusPath = "/status"

// mountPublic adds the small routes that belong to neither the protocol nor a page.
func (s *Server) mountPublic() {
	s.app.Get(statusPath, s.status)
	s.app.Get("/secure", s.secure)
	s.app.Get("/robots.txt", func(c *fiber.Ctx) error { return c.SendString("User-agent: *\nDisallow: /\n") })
	s.app.Get("/.well-known/security.txt", s.securityText)
}

func (s *Server) status(c *fiber.Ctx) error {
	if damage := s.watch.Damage(); damage != nil {
		return c.Status(fiber.StatusServiceUnavailable).JSON(fiber.Map{"status": "damaged", "remedy": damage.PublicAdvice()})
	}
	if err := s.clock.Check(); err != nil {
		return c.Status(fiber.StatusServiceUnavailable).JSON(fiber.Map{"status": "unavailable", "cause": err.Error()})
	}
	if s.db.Ping(c.UserContext()) != nil {
		return c.Status(fiber.StatusServiceUnavailable).JSON(fiber.Map{"status": "unavailable"})
	}
	return c.JSON(fiber.Map{"status": "ok"})
}

func (s *Server) secure(c *fiber.Ctx) error {
	v, err := s.visits.Visitor(c)
	if err != nil {
		return err
	}
	if v.Session == nil {
		c.Status(fiber.StatusUnauthorized)
	}
	return c.JSON(fiber.Map{"authenticated": v.Session != nil})
}

// securityText is RFC 9116.
func (s *Server) securityText(c *fiber.Ctx) error {
	if s.cfg.SecurityContact == "" {
		return fiber.ErrNotFound
	}
	text := "Contact: " + s.cfg.SecurityContact + "\n"
	if s.cfg.SecurityExpires != "" {
		text += "Expires: " + s.cfg.SecurityExpires + "\n"
	}
	return c.SendString(text)
}

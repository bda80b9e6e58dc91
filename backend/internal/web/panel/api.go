package panel

import "github.com/gofiber/fiber/v2"

func (p *panel) mountAPI(api fiber.Router) {
	api.Get("/session", p.session)
}

func (p *panel) session(c *fiber.Ctx) error {
	session := visitor(c).Session
	return c.JSON(fiber.Map{"id": session.UserID, "name": session.User.Name, "csrf": p.visits.CSRF(c, session)})
}

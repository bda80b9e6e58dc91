package panel

import "github.com/gofiber/fiber/v2"

func (p *panel) address(c *fiber.Ctx) (any, error) {
	var origin string
	if err := readQuery(c, members{"origin": &origin}); err != nil {
		return nil, err
	}
	return p.admin.Address(c.UserContext(), visitor(c), p.visits.Arrival(c, origin))
}

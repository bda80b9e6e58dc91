package panel

import (
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/store"
)

func (p *panel) session(c *fiber.Ctx) (any, error) {
	session := visitor(c).Session
	return fiber.Map{
		"id": session.UserID, "name": session.User.Name, "csrf": p.visits.CSRF(c, session), "site": p.admin.Site(),
	}, nil
}

func (p *panel) overview(c *fiber.Ctx) (any, error) { return p.admin.Overview(c.UserContext()) }

func (p *panel) suggestions(c *fiber.Ctx) (any, error) { return p.admin.Suggestions(c.UserContext()) }

func (p *panel) access(c *fiber.Ctx) (any, error) {
	var q admin.AccessQuery
	var users string
	if err := readQuery(c, members{"users": &users, "client": &q.ClientID}); err != nil {
		return nil, err
	}
	q.UserIDs = strings.Fields(users)
	return p.admin.Access(c.UserContext(), q)
}

func (p *panel) live(c *fiber.Ctx) (any, error) { return p.admin.Everyone(c.UserContext()) }

func (p *panel) signOutEveryone(c *fiber.Ctx) error {
	return p.admin.SignOutEveryone(c.UserContext(), visitor(c))
}

func (p *panel) signingKeys(c *fiber.Ctx) (any, error) { return p.admin.SigningKeys(c.UserContext()) }

func (p *panel) rotateKeys(c *fiber.Ctx) error {
	return p.admin.RotateKeys(c.UserContext(), visitor(c))
}

func (p *panel) events(c *fiber.Ctx) (any, error) {
	var f store.EventFilter
	page := int64(1)
	if err := readQuery(c, members{"kind": &f.Kind, "user": &f.UserID, "client": &f.ClientID, "page": &page}); err != nil {
		return nil, err
	}
	return p.admin.Events(c.UserContext(), f, page)
}

func (p *panel) event(c *fiber.Ctx) (any, error) {
	return p.admin.Event(c.UserContext(), c.Params("id"))
}

func (p *panel) addNearMiss(c *fiber.Ctx) error {
	return p.admin.AddNearMiss(c.UserContext(), visitor(c), c.Params("id"))
}

package panel

import (
	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/store"
)

func (p *panel) session(c *fiber.Ctx) (any, error) {
	site, err := p.admin.Site(c.UserContext())
	if err != nil {
		return nil, err
	}
	session := visitor(c).Session
	return fiber.Map{
		"id": session.UserID, "name": session.User.Name, "csrf": p.visits.CSRF(c, session), "site": site,
	}, nil
}

func (p *panel) overview(c *fiber.Ctx) (any, error) {
	by := visitor(c)
	by.BehindUnknownProxy = p.visits.BehindUnknownProxy(c)
	return p.admin.Overview(c.UserContext(), by)
}

func (p *panel) setHouseholdName(c *fiber.Ctx) error {
	var name string
	if err := readBody(c, members{"householdName": &name}, "householdName"); err != nil {
		return err
	}
	return p.admin.SetHouseholdName(c.UserContext(), visitor(c), name)
}

func (p *panel) dismiss(c *fiber.Ctx) error {
	var key string
	if err := readBody(c, members{"key": &key}); err != nil {
		return err
	}
	return p.admin.Dismiss(c.UserContext(), visitor(c), key)
}

func (p *panel) sendTestAlert(c *fiber.Ctx) error { return p.admin.SendTestAlert(c.UserContext()) }

func (p *panel) suggestions(c *fiber.Ctx) (any, error) { return p.admin.Suggestions(c.UserContext()) }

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

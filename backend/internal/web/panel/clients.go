package panel

import (
	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/admin"
)

func (p *panel) clients(c *fiber.Ctx) (any, error) { return p.admin.Clients(c.UserContext()) }

func (p *panel) client(c *fiber.Ctx) (any, error) {
	return p.admin.Client(c.UserContext(), c.Params("id"))
}

func (p *panel) createClient(c *fiber.Ctx) (any, error) {
	n := admin.NewClient{Client: account.Client{AllowDeviceGrant: true}}
	m := membersToCreate(&n.Client)
	m["clientSecret"], m["users"], m["settings"] = &n.Secret, &n.UserIDs, &n.Settings
	if err := readBody(c, m); err != nil {
		return nil, err
	}
	return p.admin.CreateClient(c.UserContext(), visitor(c), n)
}

func (p *panel) updateClient(c *fiber.Ctx) (any, error) {
	edit, err := p.admin.StoredClient(c.UserContext(), c.Params("id"))
	if err != nil {
		return nil, err
	}
	if err := readBody(c, membersToEdit(edit, &edit.Version), "version"); err != nil {
		return nil, err
	}
	return p.admin.UpdateClient(c.UserContext(), visitor(c), edit.ID, edit.Version, *edit)
}

func (p *panel) clientStatus(c *fiber.Ctx) (any, error) {
	return p.admin.ClientStatus(c.UserContext(), c.Params("id"))
}

func (p *panel) deleteClient(c *fiber.Ctx) error {
	return p.admin.DeleteClient(c.UserContext(), visitor(c), c.Params("id"))
}

// uploadIcon takes the picture as the body, whatever its Content-Type says.
func (p *panel) uploadIcon(c *fiber.Ctx) error {
	return p.admin.UploadIcon(c.UserContext(), visitor(c), c.Params("id"), c.Request().Body())
}

func (p *panel) removeUploadedIcon(c *fiber.Ctx) error {
	return p.admin.RemoveUploadedIcon(c.UserContext(), visitor(c), c.Params("id"))
}

func (p *panel) replaceSecret(c *fiber.Ctx) (any, error) {
	var typed string
	var endTokens bool
	if err := readBody(c, members{"clientSecret": &typed, "endTokens": &endTokens}); err != nil {
		return nil, err
	}
	return p.admin.ReplaceSecret(c.UserContext(), visitor(c), c.Params("id"), typed, endTokens)
}

func (p *panel) revealSecret(c *fiber.Ctx) (any, error) {
	return p.admin.RevealSecret(c.UserContext(), visitor(c), c.Params("id"))
}

func (p *panel) retryLogouts(c *fiber.Ctx) error {
	return p.admin.RetryLogouts(c.UserContext(), visitor(c), c.Params("id"))
}

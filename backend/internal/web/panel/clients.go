package panel

import (
	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/admin"
)

func clientMembers(f *admin.ClientFields) members {
	return members{
		"id": fixed{}, "name": &f.Name, "public": &f.Public, "trustedClient": &f.TrustedClient, "allowedScope": &f.AllowedScope,
		"allowedRedirectURI": &f.AllowedRedirectURI, "postLogoutRedirectURI": &f.PostLogoutRedirectURI,
		"homeURL": &f.HomeURL, "protectedSite": &f.ProtectedSite, "requiredRole": &f.RequiredRole,
		"allowOlderGrants": &f.AllowOlderGrants, "clientDisabled": &f.ClientDisabled,
		"backchannelLogoutURI": &f.BackchannelLogoutURI, "allowDeviceGrant": &f.AllowDeviceGrant,
	}
}

func (p *panel) clients(c *fiber.Ctx) (any, error) { return p.admin.Clients(c.UserContext()) }

func (p *panel) client(c *fiber.Ctx) (any, error) {
	return p.admin.Client(c.UserContext(), c.Params("id"))
}

func (p *panel) createClient(c *fiber.Ctx) (any, error) {
	var n admin.NewClient
	m := clientMembers(&n.ClientFields)
	m["clientId"], m["clientSecret"] = &n.ClientID, &n.Secret
	if err := readBody(c, m, "clientSecret"); err != nil {
		return nil, err
	}
	return p.admin.CreateClient(c.UserContext(), visitor(c), n)
}

func (p *panel) updateClient(c *fiber.Ctx) (any, error) {
	var fields admin.ClientFields
	var version int64
	m := clientMembers(&fields)
	m["version"], m["clientId"] = &version, fixed{}
	if err := readBody(c, m); err != nil {
		return nil, err
	}
	return p.admin.UpdateClient(c.UserContext(), visitor(c), c.Params("id"), version, fields)
}

func (p *panel) deleteClient(c *fiber.Ctx) error {
	return p.admin.DeleteClient(c.UserContext(), visitor(c), c.Params("id"))
}

func (p *panel) replaceSecret(c *fiber.Ctx) (any, error) {
	var typed string
	var endTokens bool
	if err := readBody(c, members{"clientSecret": &typed, "endTokens": &endTokens}, "clientSecret", "endTokens"); err != nil {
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

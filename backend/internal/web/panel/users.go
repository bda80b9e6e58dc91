package panel

import (
	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/signin"
)

func (p *panel) users(c *fiber.Ctx) (any, error) { return p.admin.Users(c.UserContext()) }

func (p *panel) user(c *fiber.Ctx) (any, error) {
	return p.admin.User(c.UserContext(), visitor(c), c.Params("id"))
}

func (p *panel) createUser(c *fiber.Ctx) (any, error) {
	suggested, err := p.admin.Suggestions(c.UserContext())
	if err != nil {
		return nil, err
	}
	n := admin.NewUser{User: account.User{Number: suggested.NextNumber, Role: suggested.DefaultRole}}
	m := membersToCreate(&n.User)
	m["password"], m["reuseConfirmed"] = &n.Password, &n.ReuseConfirmed
	if err := readBody(c, m); err != nil {
		return nil, err
	}
	id, err := p.admin.CreateUser(c.UserContext(), visitor(c), n)
	if err != nil {
		return nil, err
	}
	return fiber.Map{"id": id}, nil
}

func (p *panel) updateUser(c *fiber.Ctx) error {
	edit, err := p.admin.StoredUser(c.UserContext(), c.Params("id"))
	if err != nil {
		return err
	}
	if err := readBody(c, membersToEdit(edit, &edit.Version), "version"); err != nil {
		return err
	}
	return p.admin.UpdateUser(c.UserContext(), visitor(c), edit.ID, edit.Version, *edit)
}

func (p *panel) deleteUser(c *fiber.Ctx) error {
	return p.admin.DeleteUser(c.UserContext(), visitor(c), c.Params("id"))
}

func (p *panel) setPassword(c *fiber.Ctx) error {
	var password string
	if err := readBody(c, members{"password": &password}, "password"); err != nil {
		return err
	}
	renewed, err := p.admin.SetPassword(c.UserContext(), visitor(c), c.Params("id"), password)
	return p.keep(c, renewed, err)
}

// keep gives an admin who has ended their own sign-ins the cookie with which this browser stays signed in.
func (p *panel) keep(c *fiber.Ctx, renewed *signin.SessionCookies, err error) error {
	if err == nil && renewed != nil {
		p.visits.KeepSession(c, renewed)
	}
	return err
}

func (p *panel) lostPhone(c *fiber.Ctx) (any, error) {
	link, renewed, err := p.admin.LostPhone(c.UserContext(), visitor(c), c.Params("id"))
	return struct {
		Link *signin.Invitation `json:"link,omitempty"`
	}{link}, p.keep(c, renewed, err)
}

func (p *panel) removePasskey(c *fiber.Ctx) error {
	renewed, err := p.admin.RemovePasskey(c.UserContext(), visitor(c), c.Params("id"), c.Params("passkey"))
	return p.keep(c, renewed, err)
}

func (p *panel) makeLink(c *fiber.Ctx) (any, error) {
	return p.admin.MakeLink(c.UserContext(), visitor(c), c.Params("id"))
}

func (p *panel) withdrawLink(c *fiber.Ctx) error {
	return p.admin.WithdrawLink(c.UserContext(), visitor(c), c.Params("id"))
}

func (p *panel) signOutUser(c *fiber.Ctx) error {
	renewed, err := p.admin.SignOutUser(c.UserContext(), visitor(c), c.Params("id"))
	return p.keep(c, renewed, err)
}

func (p *panel) endSession(c *fiber.Ctx) error {
	return p.admin.EndSession(c.UserContext(), visitor(c), c.Params("id"), c.Params("session"))
}

func (p *panel) endApp(c *fiber.Ctx) error {
	return p.admin.EndApp(c.UserContext(), visitor(c), c.Params("id"), c.Params("client"))
}

func (p *panel) revokeAppPassword(c *fiber.Ctx) error {
	return p.admin.RevokeAppPassword(c.UserContext(), visitor(c), c.Params("id"), c.Params("password"))
}

package panel

import (
	"cmp"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/store"
)

func (p *panel) access(c *fiber.Ctx) (any, error) {
	var q admin.AccessQuery
	var users string
	if err := readQuery(c, members{"users": &users, "client": &q.ClientID}); err != nil {
		return nil, err
	}
	q.UserIDs = strings.Fields(users)
	return p.admin.Access(c.UserContext(), q)
}

func (p *panel) setAccess(c *fiber.Ctx) (any, error) {
	edit := func(s *admin.AccessEdit) error {
		if sends(c, "allowed") { // a tick overrules "for an hour"
			s.AllowedUntil = time.Time{}
		}
		return readBody(c, members{
			"allowed": &s.Allowed, "level": &s.Level, "hours": &s.Hours, "claims": &s.Claims, "allowedUntil": &s.AllowedUntil,
			"shownLevel": &s.Shown.Level, "shownHours": &s.Shown.Hours, "shownUserHours": &s.Shown.UserHours,
		})
	}
	return p.admin.SetAccess(c.UserContext(), visitor(c), c.Params("user"), c.Params("client"), edit)
}

func (p *panel) chooseApps(c *fiber.Ctx) error {
	var ids []string
	if err := readBody(c, members{"clients": &ids}, "clients"); err != nil {
		return err
	}
	return p.admin.ChooseApps(c.UserContext(), visitor(c), c.Params("id"), ids)
}

func (p *panel) chooseUsers(c *fiber.Ctx) error {
	var ids []string
	if err := readBody(c, members{"users": &ids}, "users"); err != nil {
		return err
	}
	return p.admin.ChooseUsers(c.UserContext(), visitor(c), c.Params("id"), ids)
}

func (p *panel) answerRequest(c *fiber.Ctx) (any, error) {
	var answer admin.Answer
	m := members{"answer": &answer.Choice, "askedAt": &answer.AskedAt, "denial": &answer.Denial}
	if err := readBody(c, m, "askedAt", "denial"); err != nil {
		return nil, err
	}
	return p.admin.AnswerRequest(c.UserContext(), visitor(c), c.Params("user"), c.Params("client"), answer)
}

func (p *panel) reopenRequest(c *fiber.Ctx) error {
	restore := func(s *account.AppSettings, r *store.AccessRequest) error {
		return readBody(c, members{
			"allowed": &s.Allowed, "hours": &s.Hours, "allowedUntil": &s.AllowedUntil,
			"askedAt": &r.AskedAt, "expiresAt": &r.ExpiresAt,
		}, "askedAt", "expiresAt")
	}
	return p.admin.ReopenRequest(c.UserContext(), visitor(c), c.Params("user"), c.Params("client"), restore)
}

// hours reads them for the picture of the week.
func (p *panel) hours(c *fiber.Ctx) (any, error) {
	var text string
	if err := readQuery(c, members{"hours": &text}); err != nil {
		return nil, err
	}
	spans, err := account.ParseHours(cmp.Or(strings.TrimSpace(text), account.AllDay))
	if err != nil {
		return nil, account.Problems{"hours": err.Error()}
	}
	return fiber.Map{"spans": spans}, nil
}

func (p *panel) setTimeZone(c *fiber.Ctx) error {
	var name string
	if err := readBody(c, members{"timeZone": &name}); err != nil {
		return err
	}
	return p.admin.SetTimeZone(c.UserContext(), visitor(c), name)
}

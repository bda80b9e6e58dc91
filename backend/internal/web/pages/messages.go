package pages

import (
	"errors"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/clock"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/visit"
)

// message is a page that says one thing and offers the next step.
type message struct {
	// title and text name messages, and values are the pairs for their placeholders.
	title, text string
	values      []any
	// detail is for passing on to the admin.
	detail string
	links  []link
}

// link has a Label that names a message.
type link struct{ Label, Path string }

func (p *Pages) tell(c *fiber.Ctx, status int, m message) error {
	l := p.language(c.Status(status))
	return p.renderResult(c, "message", view{
		"Title": l.Text(m.title, m.values...), "Text": l.Text(m.text, m.values...), "Detail": m.detail, "Links": m.links,
		"Fine": status < fiber.StatusBadRequest,
	})
}

var (
	toHome  = link{"common.to_home", "/"}
	toLogin = link{"common.sign_in", "/login"}
)

var deadLinks = map[signin.LinkError]message{
	signin.LinkMistyped: {title: "link.mistyped_title", text: "link.mistyped"},
	signin.LinkExpired:  {title: "link.expired_title", text: "link.expired"},
	signin.LinkUsed:     {title: "link.used_title", text: "link.used", links: []link{toLogin}},
}

// AnswerError shows any error as a page.
func (p *Pages) AnswerError(c *fiber.Ctx, err error) error {
	if state, ok := errors.AsType[signin.LinkError](err); ok {
		return p.tell(c, linkStatus(state), deadLinks[state])
	}
	if errors.Is(err, signin.ErrInactive) {
		return p.tell(c, fiber.StatusForbidden, message{title: "error.inactive_title", text: "error.inactive"})
	}
	e := visit.Failure(c, err)
	m := message{title: "error.title", text: "error.text", links: []link{toHome}}
	switch e.Status {
	case fiber.StatusNotFound:
		m.title, m.text = "error.not_found_title", "error.not_found"
	case fiber.StatusMethodNotAllowed: // a restored tab or a bookmark opens the address to which a form was sent
		m.title, m.text = "error.old_page_title", "error.old_page"
	case fiber.StatusServiceUnavailable:
		m = message{title: "error.unavailable_title", text: "error.unavailable"}
		if errors.Is(err, clock.ErrBehind) { // which waiting may never mend
			m.text = "error.clock"
		}
	default:
		m.detail = e.Code + ": " + e.Description
	}
	return p.tell(c, e.Status, m)
}

func linkStatus(state signin.LinkError) int {
	if state == signin.LinkMistyped {
		return fiber.StatusNotFound
	}
	return fiber.StatusGone
}

func (p *Pages) outOfDate(r *request, form string) error {
	return p.tell(r.Ctx, fiber.StatusForbidden, message{
		title: "error.old_form_title", text: "error.old_form", links: []link{{"common.try_again", form}},
	})
}

// NotAdmin turns a signed-in user away from the editor.
func (p *Pages) NotAdmin(c *fiber.Ctx, v signin.Visitor) error {
	return p.tell(c, fiber.StatusForbidden, message{
		title: "error.not_admin_title", text: "error.not_admin", values: []any{"name", v.Session.User.Name},
		links: []link{toHome, {"error.someone_else", switchPath(c.OriginalURL())}},
	})
}

// whomToAsk names the admins. Only a signed-in user may see it.
func (p *Pages) whomToAsk(r *request) (string, error) {
	admins, err := p.signIn.Admins(r.ctx)
	if err != nil {
		return "", err
	}
	if len(admins) == 0 {
		return r.t("common.the_admin"), nil
	}
	var names []string
	for _, admin := range admins[:min(len(admins), 3)] {
		names = append(names, admin.Name)
	}
	return r.language().List(names, "list.or"), nil
}

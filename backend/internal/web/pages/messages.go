package pages

import (
	"errors"
	"fmt"
	"math"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/throttle"
	"latchkey/backend/internal/web/visit"
)

// theAdmin is whom a visitor is sent to who has not signed in, and so may learn no name.
const theAdmin = "the person who looks after your household’s sign-in"

// message is a page that says one thing and offers the next step.
type message struct {
	title, text string
	// detail is for passing on to the admin.
	detail string
	links  []link
}

type link struct{ Label, Path string }

func (p *Pages) tell(c *fiber.Ctx, status int, m message) error {
	return p.render(c.Status(status), "message", view{
		"Title": m.title, "Text": m.text, "Detail": m.detail, "Links": m.links, "Fine": status < fiber.StatusBadRequest,
	})
}

var (
	toHome  = link{"Go to your apps", "/"}
	toLogin = link{"Sign in", "/login"}
)

var deadLinks = map[signin.LinkError]message{
	signin.LinkMistyped: {
		title: "This link is not complete",
		text: "Part of it is missing or mistyped. " +
			"Open it again straight from the message, or ask the person who sent it for a new one.",
	},
	signin.LinkExpired: {
		title: "This link has expired",
		text:  "Links work for a limited time. Ask the person who sent it for a new one.",
	},
	signin.LinkUsed: {
		title: "This link no longer works",
		text: "It was already used, or it was withdrawn or replaced. If you used it, just sign in. " +
			"If not, ask the person who sent it for a new one.",
		links: []link{toLogin},
	},
}

// AnswerError shows any error as a page.
func (p *Pages) AnswerError(c *fiber.Ctx, err error) error {
	if state, ok := errors.AsType[signin.LinkError](err); ok {
		return p.tell(c, linkStatus(state), deadLinks[state])
	}
	if errors.Is(err, signin.ErrInactive) {
		return p.tell(c, fiber.StatusForbidden, message{
			title: "This account is switched off", text: "It was switched off, or its time is up. Ask " + theAdmin + ".",
		})
	}
	e := visit.Failure(c, err)
	m := message{
		title: "Something went wrong", text: "Try again. If it keeps happening, show this page to " + theAdmin + ".",
		links: []link{toHome},
	}
	switch e.Status {
	case fiber.StatusNotFound:
		m = message{
			title: "There is nothing here", text: "Check the address, or start from your apps.", links: []link{toHome},
		}
	case fiber.StatusMethodNotAllowed: // a restored tab or a bookmark opens the address to which a form was sent
		m = message{
			title: "That page is out of date", text: "Go back to the app that you wanted, or start from your apps.",
			links: []link{toHome},
		}
	case fiber.StatusServiceUnavailable:
		m = message{
			title: "Signing in is not available right now", text: "Nothing is lost. Wait a minute, then reload this page.",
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
		title: "That page was out of date", text: "Nothing was changed. Open it afresh and try once more.",
		links: []link{{"Try again", form}},
	})
}

// NotAdmin turns a signed-in user away from the editor.
func (p *Pages) NotAdmin(c *fiber.Ctx, v signin.Visitor) error {
	return p.tell(c, fiber.StatusForbidden, message{
		title: "This part is for admins", text: "You are signed in as " + v.Session.User.Name + ", who is not one.",
		links: []link{toHome, {"Sign in as someone else", visit.LoginPath(c.OriginalURL(), true)}},
	})
}

// whomToAsk names the admins. Only a signed-in user may see it.
func (p *Pages) whomToAsk(r *request) (string, error) {
	admins, err := p.signIn.Admins(r.ctx)
	if err != nil {
		return "", err
	}
	if len(admins) == 0 {
		return theAdmin, nil
	}
	var names []string
	for _, admin := range admins[:min(len(admins), 3)] {
		names = append(names, admin.Name)
	}
	return listed(names, "or"), nil
}

// formProblem words an error that a form can show, and sets the status. It returns "" for any other.
func (p *Pages) formProblem(r *request, err error) string {
	if throttled, ok := errors.AsType[*throttle.Error](err); ok {
		_ = visit.Failure(r.Ctx, err) // for its status and Retry-After
		wait := "a minute"
		if minutes := math.Ceil(throttled.Wait.Minutes()); minutes > 1 {
			wait = fmt.Sprintf("%.0f minutes", minutes)
		}
		return "That was too many tries. Wait " + wait + ", then try again."
	}
	for _, known := range []struct {
		err    error
		status int
		words  string
	}{
		{signin.ErrWrongPassword, fiber.StatusUnauthorized, "The username or password is wrong. Check both and try again."},
		{
			signin.ErrWrongCode, fiber.StatusUnauthorized,
			"That code is wrong or was already used. Wait for the next one and try again.",
		},
		{
			signin.ErrBadPasskey, fiber.StatusUnauthorized,
			"That passkey did not work. It may be an old one. Try another, use your password, or ask for a new link.",
		},
		{errPasskeyNotSaved, fiber.StatusBadRequest, "The passkey could not be saved. Please try once more."},
		{signin.ErrNoSuchPasskey, fiber.StatusNotFound, "That passkey was already removed."},
		{signin.ErrInactive, fiber.StatusForbidden, "This account is switched off or has expired. Ask " + theAdmin + "."},
		{signin.ErrStartOver, fiber.StatusBadRequest, "That took too long. Please try once more."},
		{signin.ErrLastWayIn, fiber.StatusConflict, "That is your only way to sign in. Add another before you remove it."},
		{signin.ErrTooManyPasskeys, fiber.StatusConflict, "You have as many passkeys as one person can. Remove one first."},
		{
			signin.ErrTooManyAppPasswords, fiber.StatusConflict,
			"You have as many of these as one person can. Remove one first.",
		},
		{signin.ErrSiteNotOpen, fiber.StatusForbidden, "That site is not open to you right now."},
		{throttle.ErrBusy, fiber.StatusServiceUnavailable, "Many people are signing in right now. Try again in a moment."},
		{
			errStaleForm, fiber.StatusForbidden,
			"Please try once more. If this keeps happening, allow cookies for " + p.cfg.Issuer + ".",
		},
	} {
		if errors.Is(err, known.err) {
			r.Status(known.status)
			return known.words
		}
	}
	return ""
}

var (
	errStaleForm       = errors.New("the form's token does not fit this browser")
	errPasskeyNotSaved = errors.New("the new passkey was not accepted")
)

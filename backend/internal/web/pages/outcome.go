package pages

// A browser's form is answered with a redirect, so that its history holds no form that Back or Reload could send
// again. What the next page must know of the form travels in a sealed cookie, which that page takes away.
// A program has no history. It gets that page as the answer to its POST, on which existing programs rely.

import (
	"encoding/hex"
	"errors"
	"net/url"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/note"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/web/visit"
)

const (
	// resultPath shows a page that has no address of its own, once.
	resultPath = "/result"
	// maxOutcomeBytes keeps the cookie within what a browser stores and a proxy passes on.
	maxOutcomeBytes = 3000
	// maxTypedBytes holds the longest name that a form accepts.
	maxTypedBytes = 400
)

var (
	outcomeNote = note.Kind[outcome]{Purpose: "form outcome", Life: 2 * time.Minute}
	// typedFields are filled in again when a form comes back. A password or an authenticator code never is.
	typedFields = []string{"username", "name", "remember", "rememberfor", "removepasskeys", "site", "id", "user_code"}

	errOutcomeTooLarge = errors.New("the form's outcome does not fit into a cookie")
)

// outcome is what became of a form. The zero value means that the page does not follow a form.
type outcome struct {
	// Form is the path to which the form was sent, and Page is the shortHash of the path that shows the outcome.
	Form, Page string
	Status     int    `json:",omitempty"`
	RetryAfter string `json:",omitempty"`
	// Problem stands above the form, and AtFields at its fields. Both are already translated.
	Problem  string            `json:",omitempty"`
	AtFields map[string]string `json:",omitempty"`
	Typed    url.Values        `json:",omitempty"`
	// Template, View and Language make the page at resultPath.
	Template string `json:",omitempty"`
	View     view   `json:",omitempty"`
	Language string `json:",omitempty"`
}

// shortHash tells texts apart, and gives none of them away.
func shortHash(text string) string { return hex.EncodeToString(secret.Hash(text)[:4]) }

// answersOwnForm reports whether a browser sent the request from one of our pages, and not from another site's.
func (p *Pages) answersOwnForm(c *fiber.Ctx) bool {
	return c.Method() == fiber.MethodPost && p.visits.SameOrigin(c) && visit.WantsPage(c)
}

// redirectWith answers a form. The page at address gets the outcome, and the status that c has now.
func (p *Pages) redirectWith(c *fiber.Ctx, address string, o outcome) error {
	o.Form, o.Status, o.RetryAfter = c.Path(), c.Response().StatusCode(), c.GetRespHeader(fiber.HeaderRetryAfter)
	path, _, _ := strings.Cut(address, "?")
	o.Page = shortHash(path)
	if p.visits.SameOrigin(c) {
		sealed, err := outcomeNote.Seal(p.notes, p.visits.Browser(c), o)
		if err != nil {
			return err
		}
		if len(sealed) > maxOutcomeBytes {
			return errOutcomeTooLarge
		}
		p.visits.KeepOutcome(c, sealed)
	}
	c.Response().Header.Del(fiber.HeaderRetryAfter)
	return visit.Redirect(c, address)
}

// showInPlace answers a program's form with the page at address, as if the program had followed a redirect.
func (p *Pages) showInPlace(c *fiber.Ctx, address string, o outcome) error {
	o.Form, o.Status = c.Path(), c.Response().StatusCode()
	readerOf(c).outcome = &o
	defer func() { // for the request log
		c.Method(fiber.MethodPost)
		c.Path(o.Form)
	}()
	path, query, _ := strings.Cut(address, "?")
	c.Method(fiber.MethodGet)
	c.Path(path)
	c.Request().URI().SetQueryString(query)
	return p.byPath[path](c)
}

// takeOutcome returns the outcome that waits for this page, if there is one, and gives the page its status.
func (p *Pages) takeOutcome(c *fiber.Ctx) outcome {
	if o := readerOf(c).outcome; o != nil {
		return *o
	}
	sealed := p.visits.Outcome(c)
	if sealed == "" {
		return outcome{}
	}
	opened, err := outcomeNote.Open(c.UserContext(), p.notes, p.visits.Browser(c), sealed)
	if err == nil && opened.State.Page != shortHash(c.Path()) { // another tab's
		return outcome{}
	}
	p.visits.DropOutcome(c)
	if err != nil {
		return outcome{}
	}
	if c.Status(opened.State.Status); opened.State.RetryAfter != "" {
		c.Set(fiber.HeaderRetryAfter, opened.State.RetryAfter)
	}
	return opened.State
}

// reopen answers a form with the page at address, which gets the outcome and what was typed.
func (r *request) reopen(address string, o outcome) error {
	o.Typed = url.Values{}
	for _, name := range typedFields {
		if value := r.field(name); value != "" {
			o.Typed.Set(name, strings.ToValidUTF8(value[:min(len(value), maxTypedBytes)], ""))
		}
	}
	if !visit.WantsPage(r.Ctx) {
		return r.pages.showInPlace(r.Ctx, address, o)
	}
	err := r.pages.redirectWith(r.Ctx, address, o)
	if errors.Is(err, errOutcomeTooLarge) {
		o.Typed = nil
		return r.pages.redirectWith(r.Ctx, address, o)
	}
	return err
}

// renderResult is render for a page that cannot be opened a second time. v must survive being written as JSON.
func (p *Pages) renderResult(c *fiber.Ctx, name string, v view) error {
	if p.answersOwnForm(c) {
		err := p.redirectWith(c, resultPath, outcome{Template: name, View: v, Language: p.language(c).Tag})
		if !errors.Is(err, errOutcomeTooLarge) { // only an app's very long request makes it so large
			return err
		}
	}
	return p.render(c, name, v)
}

// showResult reads no session, because the result may be that the database is unavailable.
func (p *Pages) showResult(c *fiber.Ctx) error {
	o := p.takeOutcome(c)
	if o.Template == "" {
		return visit.Redirect(c, "/")
	}
	readerOf(c).settled, o.View["Fleeting"] = o.Language, true
	return p.render(c, o.Template, o.View)
}

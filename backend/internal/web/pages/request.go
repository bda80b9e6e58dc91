package pages

import (
	"context"
	"maps"
	"net/url"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/visit"
)

// request is a page's request, read and checked once.
type request struct {
	*fiber.Ctx
	ctx     context.Context
	visitor signin.Visitor
	// fields are the body of a POST, or the query of a GET with outcome.Typed. Each is text and came once.
	fields url.Values
	// outcome is that of the form which redirected to this page.
	outcome outcome
	pages   *Pages
}

func (p *Pages) newRequest(c *fiber.Ctx, fields url.Values) (*request, error) {
	reader := readerOf(c)
	reader.looked = true
	visitor, err := p.visits.Visitor(c)
	if err != nil {
		return nil, err
	}
	if visitor.Session != nil {
		reader.user = &visitor.Session.User
	}
	visitor.Language = p.language(c)
	return &request{Ctx: c, ctx: c.UserContext(), visitor: visitor, fields: fields, pages: p}, nil
}

type handler func(r *request) error

func (r *request) field(name string) string { return r.fields.Get(name) }

func (r *request) language() *i18n.Language { return r.pages.language(r.Ctx) }

// t is a message in the reader's language.
func (r *request) t(id string, pairs ...any) string { return r.language().Text(id, pairs...) }

func (r *request) posted() bool { return r.Method() == fiber.MethodPost }

func (r *request) redirect(location string) error { return visit.Redirect(r.Ctx, location) }

func (r *request) passkeyAnswer() signin.PasskeyAnswer {
	return signin.PasskeyAnswer{Note: r.field("ceremony"), Credential: r.field("credential")}
}

func readValues(c *fiber.Ctx) (url.Values, error) {
	if c.Method() == fiber.MethodPost {
		return visit.Form(c)
	}
	return visit.Query(c)
}

// open serves a page to anyone. A handler that changes something must check the form's token.
func (p *Pages) open(handle handler) fiber.Handler {
	return func(c *fiber.Ctx) error {
		fields, err := readValues(c)
		if err != nil {
			return err
		}
		for _, values := range fields {
			if len(values) > 1 {
				return oauth.InvalidRequest("a field was sent more than once")
			}
			if !oauth.IsText(values[0]) {
				return oauth.InvalidRequest("a field holds a NUL byte or is not UTF-8")
			}
		}
		r, err := p.newRequest(c, fields)
		if err != nil {
			return err
		}
		if !r.posted() {
			r.outcome = p.takeOutcome(c)
			maps.Copy(r.fields, r.outcome.Typed)
		}
		return handle(r)
	}
}

// signedIn serves a page to a signed-in user, and checks the token of a POST.
// form is the page on which that user can fill the form in afresh.
func (p *Pages) signedIn(form string, handle handler) fiber.Handler {
	return p.open(func(r *request) error {
		switch {
		case r.visitor.Session == nil && r.posted():
			return r.redirect(visit.LoginPath(form, false))
		case r.visitor.Session == nil:
			return r.redirect(visit.LoginPath(r.OriginalURL(), false))
		case r.posted() && !p.validForm(r):
			return p.outOfDate(r, form)
		}
		return handle(r)
	})
}

func (p *Pages) validForm(r *request) bool {
	return p.visits.ValidCSRF(r.Ctx, r.visitor.Session, r.field("_csrf"))
}

// validOpenForm is validForm for a form that needs no session.
func (p *Pages) validOpenForm(r *request) bool {
	token, _, _ := strings.Cut(r.field("_csrf"), ".")
	return p.visits.ValidCSRF(r.Ctx, nil, token)
}

// localPath returns next if a browser will take it for a path on this server, else the home page.
func localPath(next string) string {
	odd := strings.ContainsFunc(next, func(r rune) bool { return r <= ' ' || r > '~' || r == '\\' })
	if odd || !strings.HasPrefix(next, "/") || strings.HasPrefix(next, "//") {
		return "/"
	}
	return next
}

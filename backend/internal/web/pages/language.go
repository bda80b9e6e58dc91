package pages

import (
	"net/url"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/i18n"
)

const (
	languagePath = "/language"
	// maxWayBack keeps a long request from standing twice in the login page.
	maxWayBack = 2000
)

// reader is what a request has learned about who will read its page.
type reader struct {
	// looked is set once the session was looked for. user is its user, or else the one who was invited.
	looked bool
	user   *account.User
	// uiLocales is the app's wish (OpenID Connect Core, section 3.1.2.1).
	uiLocales string
	// settled is the language of a page that was worded before a redirect.
	settled string
	// outcome is that of a program's form, which needs no cookie to reach its page.
	outcome *outcome
}

type readerKey struct{}

func readerOf(c *fiber.Ctx) *reader {
	known, ok := c.Locals(readerKey{}).(*reader)
	if !ok {
		known = &reader{}
		c.Locals(readerKey{}, known)
	}
	return known
}

// ownLanguage is the one that an admin has set for the reader, or "".
func (r *reader) ownLanguage() string {
	if r.user == nil {
		return ""
	}
	return r.user.Language
}

// language is the user's own, else the one chosen in this browser, the app's, the browser's, or English.
func (p *Pages) language(c *fiber.Ctx) *i18n.Language {
	reader := readerOf(c)
	if reader.settled != "" {
		return i18n.Choose("", reader.settled)
	}
	if !reader.looked && c.Response().StatusCode() != fiber.StatusServiceUnavailable {
		_, _ = p.newRequest(c, nil) // an error's page is shown even if this fails
	}
	return i18n.Choose(c.Get(fiber.HeaderAcceptLanguage), reader.ownLanguage(), p.visits.Language(c), reader.uiLocales)
}

// languageLink is "" where a choice would change nothing, or the page could not be opened again afterwards.
func languageLink(c *fiber.Ctx, v view) string {
	back, _ := v["Address"].(string)
	if back == "" && c.Method() == fiber.MethodGet {
		back = c.OriginalURL()
	}
	if back == "" || len(back) > maxWayBack || v["Fleeting"] == true || i18n.LookUp(readerOf(c).ownLanguage()) != nil {
		return ""
	}
	return languagePath + "?next=" + url.QueryEscape(back)
}

func (p *Pages) showLanguages(r *request) error {
	return p.render(r.Ctx, "language", view{
		"Title": r.t("language.title"), "Languages": i18n.All(), "Next": localPath(r.field("next")), "Fleeting": true,
	})
}

// chooseLanguage needs no token: it changes only this browser's words, and no other site's page may send it.
func (p *Pages) chooseLanguage(r *request) error {
	chosen := i18n.Find(r.field("language"))
	switch {
	case !p.visits.SameOrigin(r.Ctx):
		return p.outOfDate(r, languagePath)
	case chosen == nil:
		return p.tell(r.Ctx, fiber.StatusBadRequest, message{
			title: "language.unknown_title", text: "language.unknown", links: []link{{"common.try_again", languagePath}},
		})
	}
	p.visits.KeepLanguage(r.Ctx, chosen.Tag)
	return r.redirect(localPath(r.field("next")))
}

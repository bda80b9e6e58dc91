package visit

import (
	"html/template"
	"net/url"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/i18n"
)

// maxHeaderBytes is within the 4 KB that nginx has for an answer's headers, beyond which it sends a 502.
const maxHeaderBytes = 4000

var onwardPage = template.Must(template.New("").Parse(`<!doctype html>
<html lang="{{.L.Tag}}" dir="{{.L.Direction}}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="refresh" content="0; url={{.URL}}">
<link rel="icon" href="data:,">
<title>{{.L.Text "common.continue"}}</title>
<main><a href="{{.URL}}">{{.L.Text "common.continue"}}</a></main>
`))

// LoginPath is the sign-in page that leads on to next. With again, it asks even a browser that is signed in.
func LoginPath(next string, again bool) string {
	query := url.Values{}
	if next != "/" {
		query.Set("next", next)
	}
	if again {
		query.Set("again", "1")
	}
	return strings.TrimSuffix("/login?"+query.Encode(), "?")
}

// Onward sends the browser on with a page. The page leaves the history once the location has shown another page.
func Onward(c *fiber.Ctx, location string) error {
	return onwardPage.Execute(c.Status(fiber.StatusOK).Type("html", "utf-8"), map[string]any{
		//nolint:gosec // the template would blank an app's own scheme; registration has refused the unsafe ones
		"URL": template.URL(location), "L": i18n.Choose(c.Get(fiber.HeaderAcceptLanguage)),
	})
}

// TooLongForHeader reports whether a location does not fit beside the headers that the answer already has.
func TooLongForHeader(c *fiber.Ctx, location string) bool {
	return len(c.Response().Header.Header())+len(location) > maxHeaderBytes
}

// Redirect sends the browser on; after a POST with 303, so that it never sends the form again (RFC 9700, section 4.12).
// An address that is too long for a header goes in a page.
func Redirect(c *fiber.Ctx, location string) error {
	tooLong := TooLongForHeader(c, location)
	if tooLong && WantsPage(c) {
		return Onward(c, location)
	}
	if tooLong { // a program may read no page, so it gets all the room that there is
		for _, forPages := range []string{
			fiber.HeaderContentSecurityPolicy, fiber.HeaderXFrameOptions, fiber.HeaderXContentTypeOptions,
		} {
			c.Response().Header.Del(forPages)
		}
	}
	if c.Method() == fiber.MethodPost {
		return c.Redirect(location, fiber.StatusSeeOther)
	}
	return c.Redirect(location, fiber.StatusFound)
}

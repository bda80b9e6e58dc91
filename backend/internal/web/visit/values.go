package visit

import (
	"net/url"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/jsonobject"
	"latchkey/backend/internal/oauth"
)

// Query returns the parameters in the URL.
func Query(c *fiber.Ctx) (url.Values, error) {
	return parse(c.Request().URI().QueryString())
}

// Form returns the parameters in the body, and never those in the URL.
func Form(c *fiber.Ctx) (url.Values, error) {
	body := c.Request().Body() // Fiber's own Body would inflate a compressed one without limit
	if len(body) > 0 && !HasType(c, fiber.MIMEApplicationForm) {
		return nil, oauth.InvalidRequest("the Content-Type must be application/x-www-form-urlencoded")
	}
	return parse(body)
}

// JSONMembers reads a body that is one JSON object.
func JSONMembers(body []byte) ([]jsonobject.Member, error) {
	members, err := jsonobject.Members(body)
	if err != nil {
		return nil, oauth.InvalidRequest("the body is not one JSON object in UTF-8")
	}
	return members, nil
}

// HasType reports whether the body has this media type.
func HasType(c *fiber.Ctx, mediaType string) bool {
	sent, _, _ := strings.Cut(string(c.Request().Header.ContentType()), ";")
	return strings.EqualFold(strings.TrimSpace(sent), mediaType)
}

// WantsPage reports whether a person is opening this in a browser.
func WantsPage(c *fiber.Ctx) bool {
	return strings.Contains(c.Get(fiber.HeaderAccept), fiber.MIMETextHTML)
}

func parse(encoded []byte) (url.Values, error) {
	// A bare semicolon is text, as it is to a browser; Go would refuse it.
	values, err := url.ParseQuery(strings.ReplaceAll(string(encoded), ";", "%3B"))
	if err != nil {
		return nil, oauth.InvalidRequest("the parameters are not properly percent-encoded, or there are too many")
	}
	return values, nil
}

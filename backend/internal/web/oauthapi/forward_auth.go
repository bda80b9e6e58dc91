package oauthapi

import (
	"cmp"
	"html/template"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/forwardauth"
	"latchkey/backend/internal/web/visit"
)

// forwardAuth believes the X-Forwarded headers from anyone: a caller who makes
// them up only learns what their own cookie or token would get elsewhere. The
// proxy must set them itself, as docs/proxies.md shows.
func (a *api) forwardAuth(c *fiber.Ctx) error {
	// The proxy passes this answer on under the site's name, whose policy is not ours to set.
	c.Response().Header.Del(fiber.HeaderStrictTransportSecurity)

	browser := strings.Contains(c.Get(fiber.HeaderAccept), fiber.MIMETextHTML)
	answer, err := a.sites.Check(c.UserContext(), forwardauth.Request{
		Scheme:        c.Get(fiber.HeaderXForwardedProto),
		Host:          c.Get(fiber.HeaderXForwardedHost),
		URI:           cmp.Or(c.Get("X-Forwarded-Uri"), "/"),
		Authorization: c.Get(fiber.HeaderAuthorization),
		Cookie:        func(name string) string { return c.Cookies(name) },
		Browser:       browser,
		Address:       a.visits.Address(c),
	})
	if err != nil {
		return refuseVisit(c, err, browser)
	}
	if who := answer.Identity; who != nil {
		// All four, even empty, so that the proxy overwrites any that the visitor sent.
		c.Set("Remote-User", who.User)
		c.Set("Remote-Name", who.Name)
		c.Set("Remote-Email", who.Email)
		c.Set("Remote-Groups", strings.Join(who.Groups, ","))
		return nil
	}
	visit.SetCookie(c, answer.Cookie)
	if c.Get("X-Forward-Auth-Status") == "401" { // nginx's auth_request cannot pass a redirect on
		return c.Redirect(answer.Location, fiber.StatusUnauthorized)
	}
	return c.Redirect(answer.Location, fiber.StatusFound)
}

// siteRefusalPage is shown at the site's address, where none of our style sheets or icons are.
var siteRefusalPage = template.Must(template.New("").Parse(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>This site can’t be opened · Latchkey</title>
<main>
<h1>This site can’t be opened</h1>
<p>Try again in a minute. If it keeps happening,
show this page to the person who looks after your household’s sign-in.</p>
<p>The reason: {{.Description}}.</p>
</main>
`))

func refuseVisit(c *fiber.Ctx, err error, browser bool) error {
	if !browser {
		return AnswerError(c, err)
	}
	return siteRefusalPage.Execute(c.Type("html", "utf-8"), visit.Failure(c, err))
}

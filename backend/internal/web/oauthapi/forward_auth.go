package oauthapi

import (
	"cmp"
	"html/template"
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/forwardauth"
	"latchkey/backend/internal/i18n"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/visit"
)

// forwardAuth believes the X-Forwarded headers from anyone: a caller who makes
// them up only learns what their own cookie or token would get elsewhere. The
// proxy must set them itself, as docs/proxies.md shows.
func (a *api) forwardAuth(c *fiber.Ctx) error {
	// The proxy passes this answer on under the site's name, whose policy is not ours to set.
	c.Response().Header.Del(fiber.HeaderStrictTransportSecurity)

	r := a.readForwarded(c)
	answer, err := a.sites.Check(c.UserContext(), r)
	if err != nil {
		return a.refuseVisit(c, r, err)
	}
	if who := answer.Identity; who != nil {
		// All five, even empty, so that the proxy overwrites any that the visitor sent.
		c.Set("Remote-User", who.User)
		c.Set("Remote-Name", who.Name)
		c.Set("Remote-Email", who.Email)
		c.Set("Remote-Groups", strings.Join(who.Groups, ","))
		c.Set(fiber.HeaderAuthorization, answer.Authorization)
		return nil
	}
	visit.SetCookie(c, answer.Cookie)
	if c.Get("X-Forward-Auth-Status") == "401" { // nginx's auth_request cannot pass a redirect on
		return c.Redirect(answer.Location, fiber.StatusUnauthorized)
	}
	return c.Redirect(answer.Location, fiber.StatusFound)
}

func (a *api) readForwarded(c *fiber.Ctx) forwardauth.Request {
	r := forwardauth.Request{
		Scheme:        c.Get(fiber.HeaderXForwardedProto),
		Host:          c.Get(fiber.HeaderXForwardedHost),
		URI:           cmp.Or(c.Get("X-Forwarded-Uri"), "/"),
		Authorization: c.Get(fiber.HeaderAuthorization),
		Cookie:        func(name string) string { return c.Cookies(name) },
		Browser:       isNavigation(c), FromPage: isFromBrowser(c),
		Headers: c.Request().Header.All(), Unfiltered: c.Get("X-Forward-Auth-Unfiltered") != "",
		Address: a.visits.Address(c),
	}
	// A proxy that does not set the method passes on a visitor's own, so it must say that it does, where no visitor can.
	if c.Query("trust") == forwardedMethod {
		r.Method, r.ProxyText = c.Get(forwardedMethod), int64(c.QueryInt("text"))
	}
	return r
}

// isFromBrowser goes by what only browsers send. On plain http they send no Sec-Fetch-Site.
func isFromBrowser(c *fiber.Ctx) bool {
	namesPage := c.Get("Sec-Fetch-Site")+c.Get(fiber.HeaderReferer)+c.Get(fiber.HeaderOrigin) != ""
	return namesPage || strings.Contains(c.Get(fiber.HeaderCookie), "latchkey_") ||
		strings.HasPrefix(c.Get(fiber.HeaderAccept), "image/")
}

// isNavigation is false for a feed reader that would settle for HTML, and for Java, which asks for it by default.
func isNavigation(c *fiber.Ctx) bool {
	accept := c.Get(fiber.HeaderAccept)
	prefersPage := strings.HasPrefix(accept, fiber.MIMETextHTML) && !strings.Contains(accept, " *; q=.2")
	return prefersPage || visit.WantsPage(c) && isFromBrowser(c)
}

const forwardedMethod = "X-Forwarded-Method"

// siteRefusalPage is shown at the site's address, where none of our style sheets, icons or cookies are.
var siteRefusalPage = template.Must(template.New("").Parse(`<!doctype html>
<html lang="{{.L.Tag}}" dir="{{.L.Direction}}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,">
<title>{{.L.Text "error.site_title"}}</title>
<main>
<h1>{{.L.Text "error.site_title"}}</h1>
<p>{{.Advice}}</p>
<p>{{.L.Text "error.reason" "reason" .Failure.Description}}</p>
</main>
`))

func showRefusal(c *fiber.Ctx, r forwardauth.Request, err error) error {
	failure, l := visit.Failure(c, err), i18n.Choose(c.Get(fiber.HeaderAcceptLanguage))
	advice := l.Text("error.site")
	if failure.Description == forwardauth.CookieLost {
		advice = l.Text("problem.cookies", "address", r.Host)
	}
	return siteRefusalPage.Execute(c.Type("html", "utf-8"), map[string]any{"L": l, "Advice": advice, "Failure": failure})
}

func (a *api) refuseVisit(c *fiber.Ctx, r forwardauth.Request, err error) error {
	answer := AnswerError
	if r.Browser {
		answer = func(c *fiber.Ctx, err error) error { return showRefusal(c, r, err) }
	}
	if err := answer(c, err); err != nil {
		return err
	}
	_, hasToken := oauth.BearerToken(r.Authorization)
	switch status := c.Response().StatusCode(); {
	case hasToken:
		challengeBearer(c, err)
	// Many programs send a password only when asked. A browser would show its own dialog, so no page's request is.
	case status == fiber.StatusUnauthorized && !r.FromPage:
		if takes, err := a.sites.TakesBasic(c.UserContext(), r); err != nil {
			return AnswerError(c, err)
		} else if takes { // in one line, as nginx passes on no second
			c.Set(fiber.HeaderWWWAuthenticate, basicChallenge+`, charset="UTF-8", `+bearerChallenge)
			return nil
		}
		c.Set(fiber.HeaderWWWAuthenticate, bearerChallenge)
	}
	return nil
}

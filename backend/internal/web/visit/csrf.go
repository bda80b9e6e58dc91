package visit

import (
	"strings"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/store"
)

// CSRF returns the token for a form. It is bound to the session or, given none,
// to the browser, and does not expire: a form left open overnight still works.
func (r *Reader) CSRF(c *fiber.Ctx, session *store.SignedIn) string {
	if session != nil {
		return r.box.Sign("csrf session", session.ID)
	}
	return r.box.Sign("csrf browser", r.Browser(c))
}

// ValidCSRF reports whether a request comes from one of our own pages, with the token that CSRF gave it.
func (r *Reader) ValidCSRF(c *fiber.Ctx, session *store.SignedIn, token string) bool {
	return r.SameOrigin(c) && secret.Equal(token, r.CSRF(c, session))
}

// SameOrigin is false if the browser says that another origin sent the request.
// Home apps often share a site with this server, so SameSite cookies do not keep them out.
func (r *Reader) SameOrigin(c *fiber.Ctx) bool {
	if site := c.Get("Sec-Fetch-Site"); site != "" {
		return site == "same-origin" || site == "none"
	}
	origin := c.Get(fiber.HeaderOrigin)
	_, host, _ := strings.Cut(origin, "://")
	return origin == "" || origin == r.cfg.Issuer || host == string(c.Request().Host())
}

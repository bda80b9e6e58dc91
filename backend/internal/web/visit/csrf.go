package visit

import (
	"log/slog"
	"net/url"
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
	if c.Get("Sec-Fetch-Site") != "" {
		return OpenedByUser(c)
	}
	origin := c.Get(fiber.HeaderOrigin)
	return origin == "" || r.isOurs(c, origin)
}

// OpenedByUser reports whether the browser vouches that its user, or one of our pages, asked for this.
// On plain http no browser does.
func OpenedByUser(c *fiber.Ctx) bool {
	site := c.Get("Sec-Fetch-Site")
	return site == "same-origin" || site == "none"
}

// Embedded reports whether the browser shows that another site's page made this request with no tap of the user's.
func (r *Reader) Embedded(c *fiber.Ctx) bool {
	if c.Get("Sec-Fetch-Site") != "" {
		tapped := c.Get("Sec-Fetch-User") != "" && c.Get("Sec-Fetch-Dest") == "document"
		return !OpenedByUser(c) && !tapped
	}
	referer, err := url.Parse(c.Get(fiber.HeaderReferer))
	fromOtherPage := err == nil && referer.Host != "" && !r.isOurs(c, referer.Scheme+"://"+referer.Host)
	return fromOtherPage || !r.SameOrigin(c) || strings.HasPrefix(c.Get(fiber.HeaderAccept), "image/")
}

// AtWrongAddress reports whether a form cannot work at the address where the browser has it: the cookies of an https
// issuer are not kept on plain http, and there a proxy that rewrites Host makes our own pages look foreign.
func (r *Reader) AtWrongAddress(c *fiber.Ctx) bool {
	origin := c.Get(fiber.HeaderOrigin)
	if origin == r.cfg.Issuer || !strings.HasPrefix(origin, "http://") {
		return false
	}
	wrong := r.cfg.HTTPS() || !r.SameOrigin(c)
	if wrong {
		r.addressHint.Do(func() {
			slog.Warn("a form was refused that came from another address than the issuer; open the issuer, or correct "+
				"SITE_AUTH_URL", "address", origin[:min(len(origin), 100)], "issuer", r.cfg.Issuer)
		})
	}
	return wrong
}

func (r *Reader) isOurs(c *fiber.Ctx, origin string) bool {
	_, host, _ := strings.Cut(origin, "://")
	return origin == r.cfg.Issuer || host == string(c.Request().Host())
}

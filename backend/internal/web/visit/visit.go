// Package visit reads from a request who is asking, and keeps their cookies.
package visit

import (
	"log/slog"
	"net/http"
	"net/netip"
	"slices"
	"sync"
	"time"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/config"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
)

const (
	sessionCookie  = "latchkey_session"
	browserCookie  = "latchkey_browser"
	knownCookie    = "latchkey_known"
	languageCookie = "latchkey_language"
	year           = 365 * 24 * time.Hour
)

// Reader knows which proxies and cookies to believe.
type Reader struct {
	cfg    *config.Config
	box    *secret.Box
	signIn *signin.Service

	untrustedHint, unreadHint, addressHint sync.Once
}

// NewReader returns a reader for the given settings.
func NewReader(cfg *config.Config, box *secret.Box, signIn *signin.Service) *Reader {
	return &Reader{cfg: cfg, box: box, signIn: signIn}
}

// Address is the visitor's. X-Forwarded-For is read from the right, and only as far as trusted proxies wrote it.
func (r *Reader) Address(c *fiber.Ctx) netip.Addr {
	address := peer(c)
	if !r.cfg.TrustsProxy(address) {
		if len(c.Request().Header.Peek(fiber.HeaderXForwardedFor)) > 0 || namesVisitorOtherwise(c) {
			r.hintAtProxy(address)
		}
		return address
	}
	hops := forwardedFor(c)
	if len(hops) == 0 && namesVisitorOtherwise(c) {
		r.unreadHint.Do(func() {
			slog.Warn("a trusted proxy does not send X-Forwarded-For, so all its visitors share its address and its "+
				"limits; have it send that header", "proxy", address.String())
		})
	}
	for before, hop := range slices.Backward(hops) {
		if !hop.IsValid() {
			break
		}
		if address = hop; !r.cfg.TrustsProxy(address) {
			if before > 0 {
				r.hintAtProxy(address)
			}
			break
		}
	}
	return address
}

// namesVisitorOtherwise looks for the headers that some proxies send in place of X-Forwarded-For.
func namesVisitorOtherwise(c *fiber.Ctx) bool {
	header := &c.Request().Header
	return len(header.Peek("X-Real-Ip")) > 0 || len(header.Peek(fiber.HeaderForwarded)) > 0
}

func (r *Reader) hintAtProxy(address netip.Addr) {
	r.untrustedHint.Do(func() {
		slog.Warn("X-Forwarded-For is ignored from an address that is not trusted; if that is your proxy, add it to "+
			"SERVER_TRUSTED_PROXIES, or all its visitors share its limits", "proxy", address.String())
	})
}

// Visitor describes a browser, with its session if it has a live one.
func (r *Reader) Visitor(c *fiber.Ctx) (signin.Visitor, error) {
	session, err := r.signIn.Session(c.UserContext(), r.cookie(c, sessionCookie))
	if err != nil {
		return signin.Visitor{}, err
	}
	return signin.Visitor{
		Address: r.Address(c), UserAgent: c.Get(fiber.HeaderUserAgent), Known: r.cookie(c, knownCookie), Session: session,
		Browser: r.cookie(c, browserCookie), BehindUnknownProxy: r.BehindUnknownProxy(c), CodeNotes: r.codeNotes(c),
	}, nil
}

// KeepSession gives the browser the cookies of a new session, and prolongs those that it has.
func (r *Reader) KeepSession(c *fiber.Ctx, cookies *signin.SessionCookies) {
	r.setCookie(c, sessionCookie, cookies.Cookie, cookies.KeepFor)
	r.DropCodeNotes(c)
	if cookies.Known != "" {
		r.setCookie(c, knownCookie, cookies.Known, year)
	}
	for _, name := range []string{browserCookie, languageCookie} {
		if value := r.cookie(c, name); value != "" {
			r.setCookie(c, name, value, max(year, cookies.KeepFor))
		}
	}
}

// DropSession takes the session's cookie from the browser.
func (r *Reader) DropSession(c *fiber.Ctx) { r.setCookie(c, sessionCookie, "", -time.Second) }

// Language is the tag that was chosen in this browser, or "".
func (r *Reader) Language(c *fiber.Ctx) string { return r.cookie(c, languageCookie) }

// KeepLanguage remembers that choice.
func (r *Reader) KeepLanguage(c *fiber.Ctx, tag string) { r.setCookie(c, languageCookie, tag, year) }

// Browser names a browser, giving it a cookie if it has none. Nothing is stored.
func (r *Reader) Browser(c *fiber.Ctx) string {
	name := r.cookie(c, browserCookie)
	if name == "" {
		name = secret.Token()
		r.setCookie(c, browserCookie, name, year)
		c.Request().Header.SetCookie(r.cookieName(browserCookie), name)
	}
	return name
}

// The prefix keeps apps on neighbouring host names from planting a cookie; browsers allow it only on https.
func (r *Reader) cookieName(name string) string {
	if r.cfg.HTTPS() {
		return "__Host-" + name
	}
	return name
}

func (r *Reader) cookie(c *fiber.Ctx, name string) string { return c.Cookies(r.cookieName(name)) }

func (r *Reader) setCookie(c *fiber.Ctx, name, value string, keepFor time.Duration) {
	SetCookie(c, &http.Cookie{ //nolint:gosec // Safari drops a Secure cookie on http://localhost
		Name: r.cookieName(name), Value: value, Path: "/", MaxAge: int(keepFor.Seconds()),
		HttpOnly: true, Secure: r.cfg.HTTPS(), SameSite: http.SameSiteLaxMode,
	})
}

// SetCookie adds a cookie to the answer.
func SetCookie(c *fiber.Ctx, cookie *http.Cookie) {
	c.Response().Header.Add(fiber.HeaderSetCookie, cookie.String())
}

package web

import (
	"log/slog"
	"net"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/forwardauth"
	"latchkey/backend/internal/oauth"
)

// contentPolicy has no form-action, which Chrome would apply to the redirect
// back to an app. Nor is there a Cross-Origin-Opener-Policy, which would cut a
// sign-in pop-up off from its opener.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; " +
	"connect-src 'self'; manifest-src 'self'; base-uri 'none'; frame-ancestors 'none'"

// observe wraps every request: it counts it, answers its error and logs it.
func (s *Server) observe(c *fiber.Ctx) error {
	s.log.Requests.Add(1)
	s.protect(c)
	if err := c.Next(); err != nil {
		if err := s.answerError(c, err); err != nil {
			return err
		}
	}
	if status := c.Response().StatusCode(); status >= fiber.StatusBadRequest || s.cfg.LogFilter != "error" {
		// Built by hand, as slog.Info would also look up its caller.
		record := slog.NewRecord(time.Now(), slog.LevelInfo, "request", 0)
		record.AddAttrs(
			slog.String("method", c.Method()), slog.String("path", s.loggablePath(c.Path())), slog.Int("status", status),
			slog.Int64("ms", record.Time.Sub(c.Context().Time()).Milliseconds()),
			slog.String("from", s.visits.Address(c).String()))
		_ = slog.Default().Handler().Handle(c.UserContext(), record) // a broken log must not fail the request
	}
	return nil
}

// protect sets the headers that every answer has unless its handler knows better.
func (s *Server) protect(c *fiber.Ctx) {
	c.Set(fiber.HeaderCacheControl, "no-store")
	c.Set(fiber.HeaderXContentTypeOptions, "nosniff")
	if path := c.Path(); path == oauth.IntrospectPath || path == oauth.TokenPath {
		return // the busiest answers are JSON for programs, and the rest is for browsers
	}
	c.Set(fiber.HeaderContentSecurityPolicy, contentPolicy)
	c.Set(fiber.HeaderXFrameOptions, "DENY")
	c.Set(fiber.HeaderReferrerPolicy, "same-origin")
	if s.cfg.HTTPS() && !s.cfg.IssuerIsLoopback() {
		c.Set(fiber.HeaderStrictTransportSecurity, "max-age=31536000")
	}
}

// loggablePath keeps only the segments that some route has, as a mangled link can have its token in any other.
func (s *Server) loggablePath(path string) string {
	if s.pathWords[path] {
		return path
	}
	segments := strings.SplitN(path, "/", 8)
	for i, segment := range segments {
		if !s.pathWords[segment] {
			segments[i] = "…"
		}
	}
	return strings.Join(segments, "/")
}

// pathWords are the paths of the routes, and their segments.
func pathWords(routes []fiber.Route) map[string]bool {
	words := map[string]bool{}
	for _, route := range routes {
		words[route.Path] = true
		for segment := range strings.SplitSeq(route.Path, "/") {
			words[segment] = true
		}
	}
	return words
}

// guardHost applies SITE_VHOST. A proxy asks /forward-auth under whatever name reaches this server.
func (s *Server) guardHost(c *fiber.Ctx) error {
	if s.cfg.VirtualHost != "*" && c.Path() != forwardauth.Path &&
		!strings.EqualFold(hostName(string(c.Request().Host())), hostName(s.cfg.VirtualHost)) {
		return c.Status(fiber.StatusNotFound).SendString("Nothing is served under this host name. If this server is " +
			"yours: SITE_VHOST names another, or a proxy changes the Host header.\n")
	}
	return c.Next()
}

// guardClock answers nothing while the clock is behind, but what the page that says so is made of.
func (s *Server) guardClock(c *fiber.Ctx) error {
	if err := s.clock.Check(); err != nil && !strings.HasPrefix(c.Path(), "/assets/") && c.Path() != statusPath {
		return err
	}
	return c.Next()
}

func hostName(host string) string {
	if name, _, err := net.SplitHostPort(host); err == nil {
		return name
	}
	return strings.Trim(host, "[]")
}

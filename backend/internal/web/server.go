// Package web is the HTTP server. With the packages below it, it is the only importer of Fiber.
package web

import (
	"context"
	"errors"
	"net"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/recover"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/clock"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/forwardauth"
	"latchkey/backend/internal/note"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/recovery"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/oauthapi"
	"latchkey/backend/internal/web/pages"
	"latchkey/backend/internal/web/panel"
	"latchkey/backend/internal/web/visit"
)

// Services are what the handlers call. Package app builds them.
type Services struct {
	Config *config.Config
	DB     *store.Store
	Box    *secret.Box
	Log    *activity.Log
	Clock  *clock.Clock
	Watch  *recovery.Watch
	Now    func() time.Time

	SignIn *signin.Service
	OAuth  *oauth.Server
	Sites  *forwardauth.Service
	Admin  *admin.Service
}

// Server has all routes behind one listener.
type Server struct {
	app    *fiber.App
	cfg    *config.Config
	db     *store.Store
	log    *activity.Log
	clock  *clock.Clock
	watch  *recovery.Watch
	visits *visit.Reader
	pages  *pages.Pages
	large  largeRequests
	// pathWords are all that the request log may show of a path.
	pathWords map[string]bool
}

// New mounts the routes.
func New(services Services) (*Server, error) {
	cfg := services.Config
	s := &Server{cfg: cfg, db: services.DB, log: services.Log, clock: services.Clock, watch: services.Watch}
	s.visits = visit.NewReader(cfg, services.Box, services.SignIn)
	notes := note.NewSealer(services.Box, services.DB, services.Now)
	s.pages = pages.New(cfg, s.visits, services.SignIn, services.OAuth, services.Sites, notes, services.Now)

	s.app = fiber.New(fiber.Config{
		ErrorHandler:          s.answerUnread,
		Immutable:             true,
		CaseSensitive:         true,
		DisableStartupMessage: true,
		// Fiber then believes no forwarded header; visit.Reader reads the one that matters.
		EnableTrustedProxyCheck:      true,
		DisablePreParseMultipartForm: true,

		// docs/operations.md states these limits, and visit.Failure words them.
		BodyLimit:      largestBody,
		ReadBufferSize: 40 << 10,
		Concurrency:    1024,
		ReadTimeout:    10 * time.Second,
		WriteTimeout:   30 * time.Second,
		IdleTimeout:    75 * time.Second,
	})
	s.app.Server().SecureErrorLogMessage = true
	s.large.slots = make(chan struct{}, largeAtOnce)
	s.app.Server().HeaderReceived = s.large.admit
	s.app.Use(s.large.finishAfterHandler, s.observe, recover.New(), s.guardHost, s.guardClock)

	oauthapi.Mount(s.app, cfg, s.visits, services.OAuth, services.Sites)
	s.mountPublic()
	s.mountIcons()
	s.mountManifest()
	s.pages.Mount(s.app)
	if !cfg.EditorDisabled {
		if err := panel.Mount(s.app, s.visits, services.SignIn, s.pages, services.Admin); err != nil {
			return nil, err
		}
	}
	s.pathWords = pathWords(s.app.GetRoutes(true))
	return s, nil
}

// Serve answers on the listener until Shutdown.
func (s *Server) Serve(listener net.Listener) error { return s.app.Listener(listener) }

// Shutdown finishes the requests under way, for as long as ctx allows, and writes out the activity log.
func (s *Server) Shutdown(ctx context.Context) error {
	return errors.Join(s.app.ShutdownWithContext(ctx), s.log.Flush(ctx))
}

// answerUnread answers a request that could not be read, and so reached no handler.
func (s *Server) answerUnread(c *fiber.Ctx, err error) error {
	if denied := s.large.finish(c); denied && errors.Is(err, fiber.ErrRequestEntityTooLarge) {
		c.Set(fiber.HeaderRetryAfter, "5")
		err = errNoSlot
	}
	return s.answerError(c, err)
}

// answerError answers programs in JSON and people with a page.
func (s *Server) answerError(c *fiber.Ctx, err error) error {
	s.protect(c) // a request that broke a limit has passed no middleware
	path := c.Path()
	if path != oauth.LogoutPath {
		for _, prefix := range []string{"/oauth/", "/.well-known/", "/panel/api/", forwardauth.Path, "/secure"} {
			if strings.HasPrefix(path, prefix) {
				return oauthapi.AnswerError(c, err)
			}
		}
	}
	return s.pages.AnswerError(c, err)
}

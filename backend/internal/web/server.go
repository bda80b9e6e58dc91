// Package web is the HTTP server. With the packages below it, it is the only importer of Fiber.
package web

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strings"
	"time"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/recover"

	"latchkey/backend/internal/activity"
	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/backchannel"
	"latchkey/backend/internal/config"
	"latchkey/backend/internal/keys"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/secret"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/oauthapi"
	"latchkey/backend/internal/web/pages"
	"latchkey/backend/internal/web/panel"
	"latchkey/backend/internal/web/visit"
)

// Server is the whole product behind one listener.
type Server struct {
	People  *signin.Service
	Log     *activity.Log
	Logouts *backchannel.Sender

	app    *fiber.App
	cfg    *config.Config
	db     *store.Store
	visits *visit.Reader
	pages  *pages.Pages
	// pathWords are all that the request log may show of a path.
	pathWords map[string]bool
}

// New builds a server that tells the time by now.
func New(ctx context.Context, cfg *config.Config, db *store.Store, box *secret.Box, now func() time.Time) (*Server, error) {
	ring, err := keys.Open(ctx, cfg, db, box, now)
	if err != nil {
		return nil, fmt.Errorf("loading the signing keys: %w", err)
	}
	s := &Server{cfg: cfg, db: db, Log: activity.NewLog(db, now)}
	s.People = signin.New(cfg, db, box, s.Log, now)
	if err := s.People.CompletePasskeys(ctx); err != nil {
		return nil, err
	}
	s.Logouts = backchannel.NewSender(cfg.Issuer, db, ring, now)
	s.visits = visit.NewReader(cfg, box, s.People)
	protocol := oauth.New(cfg, db, box, ring, s.Log, s.People, now)
	s.pages = pages.New(cfg, s.visits, s.People, protocol, now)

	s.app = fiber.New(fiber.Config{
		ErrorHandler:          s.answerError,
		Immutable:             true,
		CaseSensitive:         true,
		DisableStartupMessage: true,
		// Fiber then believes no forwarded header; visit.Reader reads the one that matters.
		EnableTrustedProxyCheck:      true,
		DisablePreParseMultipartForm: true,

		// docs/operations.md states these limits, and visit.Failure words them.
		BodyLimit:      256 << 10,
		ReadBufferSize: 40 << 10,
		Concurrency:    1024,
		ReadTimeout:    10 * time.Second,
		WriteTimeout:   30 * time.Second,
		IdleTimeout:    75 * time.Second,
	})
	s.app.Server().SecureErrorLogMessage = true
	s.app.Use(s.observe, recover.New(), s.guardHost)

	oauthapi.Mount(s.app, cfg, s.visits, protocol)
	s.mountPublic()
	s.pages.Mount(s.app)
	if !cfg.EditorDisabled {
		err = panel.Mount(s.app, s.visits, s.People, s.pages, admin.New(cfg, db, box, ring, s.Log, s.People, now))
	}
	s.pathWords = pathWords(s.app.GetRoutes(true))
	return s, err
}

// Serve answers on the listener until Shutdown.
func (s *Server) Serve(listener net.Listener) error { return s.app.Listener(listener) }

// Shutdown finishes the requests under way, for as long as ctx allows, and writes out the activity log.
func (s *Server) Shutdown(ctx context.Context) error {
	return errors.Join(s.app.ShutdownWithContext(ctx), s.Log.Flush(ctx))
}

// answerError answers programs in JSON and people with a page.
func (s *Server) answerError(c *fiber.Ctx, err error) error {
	s.protect(c) // a request that broke a limit has passed no middleware
	path := c.Path()
	if path != oauth.LogoutPath {
		for _, prefix := range []string{"/oauth/", "/.well-known/", "/panel/api/", oauth.ForwardAuthPath, "/secure"} {
			if strings.HasPrefix(path, prefix) {
				return oauthapi.AnswerError(c, err)
			}
		}
	}
	return s.pages.AnswerError(c, err)
}

// Package panel serves the editor and the private JSON that it reads and writes.
package panel

import (
	"io/fs"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/admin"
	"latchkey/backend/internal/signin"
	"latchkey/backend/internal/web/pages"
	"latchkey/backend/internal/web/static"
	"latchkey/backend/internal/web/visit"
	"latchkey/frontend"
)

type panel struct {
	visits *visit.Reader
	signIn *signin.Service
	pages  *pages.Pages
	admin  *admin.Service
}

// Mount adds everything under /panel to app.
func Mount(
	app *fiber.App, visits *visit.Reader, signIn *signin.Service, pages *pages.Pages, service *admin.Service,
) error {
	p := &panel{visits: visits, signIn: signIn, pages: pages, admin: service}
	api := app.Group("/panel/api", p.guardAPI)
	p.mountAPI(api)
	api.Use(notFound)

	assets, err := fs.Glob(frontend.Dist, "dist/assets/*")
	for _, asset := range assets {
		app.Get("/panel"+asset[len("dist"):], distFile(asset, static.Forever))
	}
	app.Get("/panel/assets/*", notFound)
	app.Get("/panel", func(c *fiber.Ctx) error { return visit.Redirect(c, "/panel/menu") })
	app.Get("/panel/*", p.guardView, distFile("dist/index.html", "no-store"))
	return err
}

func distFile(name, cacheControl string) fiber.Handler {
	return static.File(name, cacheControl, func() ([]byte, error) { return frontend.Dist.ReadFile(name) })
}

func notFound(*fiber.Ctx) error { return fiber.ErrNotFound }

package web

import (
	"embed"
	"fmt"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/web/static"
)

// homeScreen is pages/assets/icon.svg in the sizes that phones ask for. `npm run task -- build:icons` draws them.
//
//go:embed homescreen/*.png
var homeScreen embed.FS

// mountManifest serves what a phone needs to put the home page on its home screen.
func (s *Server) mountManifest() {
	s.app.Get("/manifest.webmanifest", s.manifest)
	for path, name := range map[string]string{
		"/apple-touch-icon.png":     "apple.png",
		"/assets/icon-192.png":      "192.png",
		"/assets/icon-512.png":      "512.png",
		"/assets/icon-maskable.png": "maskable.png",
	} {
		read := func() ([]byte, error) { return homeScreen.ReadFile("homescreen/" + name) }
		s.app.Get(path, static.File(name, static.Revalidate, read))
	}
}

func (s *Server) manifest(c *fiber.Ctx) error {
	name, err := s.db.HouseholdName(c.UserContext())
	if err != nil {
		return err
	}
	icon := func(file string, side int, purpose string) fiber.Map {
		return fiber.Map{
			"src": "/assets/icon-" + file + ".png", "type": "image/png",
			"sizes": fmt.Sprintf("%dx%d", side, side), "purpose": purpose,
		}
	}
	return c.JSON(fiber.Map{
		"id": "/", "start_url": "/", "name": name,
		// A window of its own would have cookies of its own on an iPhone, which the apps' sign-ins do not share.
		"display": "browser",
		"icons":   []fiber.Map{icon("192", 192, "any"), icon("512", 512, "any"), icon("maskable", 512, "maskable")},
	}, "application/manifest+json")
}

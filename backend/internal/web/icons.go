package web

import (
	"path"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/icon"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/web/static"
)

// mountIcons serves the apps' icons to everyone, as the login page shows them.
func (s *Server) mountIcons() {
	for _, name := range icon.Bundled() {
		read := func() ([]byte, error) { return icon.ReadBundled(name) }
		s.app.Get(icon.BundledPath+name+".svg", static.File(name+".svg", static.Revalidate, read))
	}
	s.app.Get(icon.UploadedPath+":name", s.uploadedIcon)
}

func (s *Server) uploadedIcon(c *fiber.Ctx) error {
	name := c.Params("name")
	if !icon.IsUploadName(name) {
		return fiber.ErrNotFound
	}
	picture, err := s.db.UploadedIcon(c.UserContext(), name)
	if err != nil {
		return store.IfMissing(err, fiber.ErrNotFound)
	}
	c.Set(fiber.HeaderCacheControl, static.Forever)
	return c.Type(path.Ext(name)).Send(picture)
}

package web

import (
	"latchkey/backend/internal/icon"
	"latchkey/backend/internal/web/static"
)

// mountIcons serves the apps' icons to everyone, as the login page shows them.
func (s *Server) mountIcons() {
	for _, name := range icon.Bundled() {
		read := func() ([]byte, error) { return icon.ReadBundled(name) }
		s.app.Get(icon.BundledPath+name+".svg", static.File(name+".svg", static.Revalidate, read))
	}
}

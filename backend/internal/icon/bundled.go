// Package icon has the apps' icons: those that are built in, and those that are made of an uploaded picture.
package icon

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"latchkey/frontend"
)

// Where the icons are served. A bundled one is NAME.svg there, and an uploaded one has its Upload.Name.
const (
	BundledPath  = "/icons/"
	UploadedPath = "/icons/uploaded/"
)

// Bundled lists the names of the icons that the editor's build drew, in order. The list is shared.
var Bundled = sync.OnceValue(func() []string {
	names, _ := fs.Glob(frontend.Dist, "dist/icons/*.svg") // fails only for a malformed pattern
	for i, file := range names {
		names[i] = strings.TrimSuffix(path.Base(file), ".svg")
	}
	return names
})

// IsBundled reports whether Bundled has the name.
func IsBundled(name string) bool { return slices.Contains(Bundled(), name) }

// ReadBundled returns an icon's SVG.
func ReadBundled(name string) ([]byte, error) {
	return frontend.Dist.ReadFile("dist/icons/" + name + ".svg")
}

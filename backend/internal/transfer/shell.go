package transfer

import (
	"cmp"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

var plainPath = regexp.MustCompile(`^[\w./:+@-]+$`)

// ShellPath writes a file's path for a command that the admin is to paste, in any folder.
func ShellPath(path string) string {
	absolute, _ := filepath.Abs(path)
	switch path = filepath.ToSlash(cmp.Or(absolute, path)); {
	case plainPath.MatchString(path):
		return path
	case runtime.GOOS == "windows":
		return `"` + path + `"`
	}
	return `'` + strings.ReplaceAll(path, `'`, `'\''`) + `'`
}

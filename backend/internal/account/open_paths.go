package account

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// OwnPaths start the paths of a protected site that are Latchkey's, and never the app's.
const OwnPaths = "/.latchkey/"

// IsOpen reports whether a request to the protected site needs no sign-in. uri is its path and query as
// sent. They are compared undecoded, since an app that does not decode would route "/%61pi" elsewhere than "/api".
func (c *Client) IsOpen(uri string) bool {
	path, _, _ := strings.Cut(uri, "?")
	listed := slices.ContainsFunc(c.OpenPaths, func(open string) bool {
		return path == open || strings.HasSuffix(open, "/") && strings.HasPrefix(path, open)
	})
	return listed && hasOneReading(path)
}

// hasOneReading reports whether every server finds the same segments in a path, however often
// it decodes, normalizes or trims it.
func hasOneReading(path string) bool {
	below, absolute := strings.CutPrefix(path, "/")
	if !absolute || strings.Contains(path, "//") || strings.ContainsFunc(path, needsEncoding) {
		return false
	}
	for segment := range strings.SplitSeq(below, "/") {
		if segment != "" && !isPlainSegment(segment) {
			return false
		}
	}
	return true
}

func isPlainSegment(segment string) bool {
	decoded, err := url.PathUnescape(segment)
	if err != nil || !utf8.ValidString(decoded) { // such as %c0%af, which some read as a slash
		return false
	}
	decoded = norm.NFKC.String(decoded) // a full-width slash or dot becomes the plain one
	// Windows takes a backslash for a slash, Java ends a segment at ";", and the rest matter to a second decoding.
	hasDelimiter := strings.ContainsAny(decoded, `/\;%?#`) || strings.ContainsFunc(decoded, unicode.IsControl)
	// Some drop spaces and invisible characters, and are left with "..".
	onlyDots := !strings.ContainsFunc(decoded, func(r rune) bool { return r != '.' && r != '+' && isVisible(r) })
	return !hasDelimiter && !onlyDots
}

func needsEncoding(r rune) bool { return r <= ' ' || r > '~' }

func checkOpenPath(path string) string {
	switch {
	case !strings.HasPrefix(path, "/"):
		return "Give only the path, starting with /, such as /manifest.json or /api/."
	case path == "/":
		return "That would open the whole site. Name the paths that need it."
	case len(path) > maxURILength:
		return fmt.Sprintf("Use at most %d characters.", maxURILength)
	case strings.Contains(path, "*"):
		return "There are no wildcards. End a path with / to cover all that lies below it."
	case strings.ContainsAny(path, "?#"):
		return "Leave out the part from ? or # on. An open path is open with any query."
	case strings.HasPrefix(path+"/", OwnPaths):
		return "That path is Latchkey's own."
	case !hasOneReading(path):
		return `Apps read such a path in different ways. Leave out "..", "//", ";", "\" and encoded forms of them.`
	}
	return ""
}

// tidyOpenPaths encodes spaces and letters outside ASCII, as a browser does.
func tidyOpenPaths(paths []string) []string {
	tidy := tidyList(paths)
	for i, path := range tidy {
		tidy[i] = EncodeURI(path)
	}
	return tidyList(tidy)
}

// EncodeURI percent-encodes each byte that is not visible ASCII.
func EncodeURI(uri string) string {
	var encoded strings.Builder
	for _, b := range []byte(uri) {
		if needsEncoding(rune(b)) {
			fmt.Fprintf(&encoded, "%%%02X", b)
		} else {
			encoded.WriteByte(b)
		}
	}
	return encoded.String()
}

// splitPaths reads typed or pasted paths. A comma separates only before white space or another path.
func splitPaths(text string) []string { return SplitURIs(strings.ReplaceAll(text, ",/", " /")) }

// Package frontend puts the built editor into the binary.
package frontend

import "embed"

// Dist holds the folder dist, which is committed so that Go alone builds the whole product.
//
//go:embed all:dist
var Dist embed.FS

// Tokens is the style sheet that the editor and the server-rendered pages share.
//
//go:embed src/lib/tokens.css
var Tokens []byte

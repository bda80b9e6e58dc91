//go:build !unix

package store

import "os"

// KeepOwner has nothing to do where a file inherits its folder's rights.
func KeepOwner(*os.File) error { return nil }

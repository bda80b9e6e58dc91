// Package migrations holds the schema, once for each database. A released
// migration is never edited: a change is a new file in both folders.
package migrations

import "embed"

// Files has the folders sqlite and postgres.
//
//go:embed sqlite/*.sql postgres/*.sql
var Files embed.FS

package store

import (
	"context"
	"slices"

	"latchkey/backend/internal/account"
)

// IntrospectionLookup is what an introspection needs: who asks, and the token that they ask about.
type IntrospectionLookup struct {
	lookupRow
	// Caller has only what authenticates it, what decides what it may learn, and what account.Deny reads.
	Caller account.Client
	// TokenWithHolder has no Client if there is none under the hash.
	TokenWithHolder
}

var selectIntrospection = `
	SELECT q.place, ` + tokenWithHolderColumns + `, ` + selectSome("c", "caller.",
	slices.Concat(clientAccessColumns, []string{"id", "name", "sealed_secret", "protected_site", "redirect_uris"})...) + `
	FROM q JOIN lk_clients c ON c.client_id = q.name
	LEFT JOIN lk_access_tokens t ON t.hash = q.hash` + tokenWithHolderJoins

// LookUpIntrospection finds both in one query. It fails with ErrNotFound if no client has this clientID.
// The result is shared, and must not be changed.
func (s *Store) LookUpIntrospection(ctx context.Context, clientID string, hash []byte) (*IntrospectionLookup, error) {
	return s.introspections.find(ctx, clientID, hash)
}

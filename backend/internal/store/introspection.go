package store

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
)

// IntrospectionLookup is what an introspection needs: who asks, and the token that they ask about.
type IntrospectionLookup struct {
	// Caller has only what authenticates it and decides what it may learn.
	Caller account.Client
	// TokenWithHolder has no Client if there is none under the hash.
	TokenWithHolder
}

type lookupRequest struct {
	clientID string
	hash     []byte
	result   *IntrospectionLookup
}

// LookUpIntrospection finds both in one query, which it shares with the other look-ups
// that are waiting. It fails with ErrNotFound if no client has this clientID.
func (s *Store) LookUpIntrospection(ctx context.Context, clientID string, hash []byte) (*IntrospectionLookup, error) {
	request := &lookupRequest{clientID: clientID, hash: hash}
	if err := s.lookups.do(ctx, request); err != nil {
		return nil, err
	}
	return request.result, nil
}

func (s *Store) runLookups(ctx context.Context, batch []*lookupRequest) []error {
	args := make([]any, 0, 2*len(batch))
	for _, request := range batch {
		args = append(args, request.clientID, request.hash)
	}
	type row struct {
		IntrospectionLookup
		Place int64 // in the batch
	}
	rows, err := all[row](ctx, s, s.lookupQuery(len(batch)), args...)
	errs := slices.Repeat([]error{cmp.Or(err, ErrNotFound)}, len(batch))
	for i := range rows {
		place := rows[i].Place
		batch[place].result, errs[place] = &rows[i].IntrospectionLookup, nil
	}
	return errs
}

var callerColumns = selectSome("c", "caller.",
	slices.Concat(clientAccessColumns, []string{"id", "name", "sealed_secret", "protected_site"})...)

// lookupQuery builds the statement for each size of batch once. The batcher runs one batch at a time.
func (s *Store) lookupQuery(n int) string {
	if s.lookupQueries[n] != "" {
		return s.lookupQueries[n]
	}
	row := "(%d, ?, ?)"
	if s.postgres {
		row = "(%d, ?, ?::bytea)" // it would take the hash for text
	}
	rows := make([]string, n)
	for i := range rows {
		rows[i] = fmt.Sprintf(row, i)
	}
	s.lookupQueries[n] = s.read.Rebind(`
		WITH q (place, client_id, hash) AS (VALUES ` + strings.Join(rows, ", ") + `)
		SELECT q.place, ` + callerColumns + `, ` + tokenWithHolderColumns + `
		FROM q JOIN lk_clients c ON c.client_id = q.client_id
		LEFT JOIN lk_access_tokens t ON t.hash = q.hash` + tokenWithHolderJoins)
	return s.lookupQueries[n]
}

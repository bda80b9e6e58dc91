package store

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// lookup is one of the busiest queries. The callers who are waiting share one run of it, and those who
// ask the same share a row, as a page's thumbnails do. Nothing is kept from one run to the next.
type lookup[T placed] struct {
	batcher[*lookupRequest[T]]
	db *Store
	// query selects a T from q, a table with a row for each lookupKey.
	query string
	// statements are by the number of rows in q. The batcher runs one batch at a time.
	statements map[int]string
}

type lookupKey struct{ name, hash string }

type lookupRequest[T placed] struct {
	key   lookupKey
	found *T
}

// lookupRow is embedded in what a lookup finds.
type lookupRow struct {
	Place int64 // of its key in q
}

type placed interface{ place() int64 }

func (r lookupRow) place() int64 { return r.Place }

func newLookup[T placed](db *Store, query string) *lookup[T] {
	l := &lookup[T]{db: db, query: query, statements: map[int]string{}}
	l.run = l.runBatch
	return l
}

// find fails with ErrNotFound. Other callers may hold the same result, so it must not be changed.
func (l *lookup[T]) find(ctx context.Context, name string, hash []byte) (*T, error) {
	request := &lookupRequest[T]{key: lookupKey{name, string(hash)}}
	if err := l.do(ctx, request); err != nil {
		return nil, err
	}
	return request.found, nil
}

func (l *lookup[T]) runBatch(ctx context.Context, batch []*lookupRequest[T]) []error {
	keys, places := make([]lookupKey, 0, len(batch)), make([]int, len(batch))
	for i, request := range batch {
		if places[i] = slices.Index(keys, request.key); places[i] < 0 {
			places[i], keys = len(keys), append(keys, request.key)
		}
	}
	found, err := l.read(ctx, keys)
	if err != nil {
		return slices.Repeat([]error{err}, len(batch))
	}
	errs := make([]error, len(batch))
	for i, request := range batch {
		if request.found = found[places[i]]; request.found == nil {
			errs[i] = ErrNotFound
		}
	}
	return errs
}

// read returns a row, or nil, for each key.
func (l *lookup[T]) read(ctx context.Context, keys []lookupKey) ([]*T, error) {
	// Rounding up to a power of two keeps the prepared statements few. The rest of q is NULL, and joins nothing.
	args := make([]any, 2<<bits.Len(uint(len(keys)-1)))
	for i, key := range keys {
		args[2*i], args[2*i+1] = key.name, []byte(key.hash)
	}
	found := make([]*T, len(keys))
	err := each(ctx, l.db, l.statement(len(args)/2), args, func(row T) { found[row.place()] = &row })
	switch {
	case !isUnstorable(err):
		return found, err
	case len(keys) == 1:
		return found, nil // no row has such a name
	}
	for i := range keys { // one caller's name must not fail the others
		alone, err := l.read(ctx, keys[i:i+1])
		if err != nil {
			return nil, err
		}
		found[i] = alone[0]
	}
	return found, nil
}

func (l *lookup[T]) statement(size int) string {
	if l.statements[size] == "" {
		row, rows := "(%d, ?, ?)", make([]string, size)
		if l.db.postgres {
			row = "(%d, ?, ?::bytea)" // it would take the hash for text
		}
		for i := range rows {
			rows[i] = fmt.Sprintf(row, i)
		}
		l.statements[size] = l.db.read.Rebind(`WITH q (place, name, hash) AS (VALUES ` + strings.Join(rows, ", ") + `)` +
			l.query)
	}
	return l.statements[size]
}

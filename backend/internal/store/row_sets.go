package store

import (
	"context"
	"database/sql/driver"
	"encoding/json"
	"time"
)

// rowSet is a small table of texts that travels as one argument, so that one statement does the work for many rows.
// A statement reads it with json_each, and finds a row's columns in value ->> 0, value ->> 1 and so on.
type rowSet [][]string

// Value makes a JSON object, because only that has the same function on both databases.
func (r rowSet) Value() (driver.Value, error) {
	object := make(map[int][]string, len(r))
	for i, row := range r {
		object[i] = row
	}
	text, err := json.Marshal(object)
	return string(text), err
}

func (r *rowSet) add(columns ...string) { *r = append(*r, columns) }

// These subqueries read the first column, or the first two, of a rowSet that is the argument $1.
const (
	givenIDs   = `(SELECT value ->> 0 FROM json_each($1))`
	givenPairs = `(SELECT value ->> 0, value ->> 1 FROM json_each($1))`
)

// runForRows is runEach with the rows as the argument $1. It does nothing if there are no rows.
func (s *Store) runForRows(ctx context.Context, rows rowSet, queries ...string) error {
	if len(rows) == 0 {
		return nil
	}
	return s.runEach(ctx, queries, rows)
}

// inBatches repeats step while it reports that work is left. Outside a transaction it rests as long as
// each step took, so that requests get their turn to write however much work there is.
func (s *Store) inBatches(step func() (more bool, err error)) error {
	for {
		began := time.Now()
		if more, err := step(); err != nil || !more {
			return err
		}
		if s.tx == nil {
			time.Sleep(time.Since(began))
		}
	}
}

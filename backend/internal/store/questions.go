package store

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"latchkey/backend/internal/account"
)

// Question is an introspection: who asks, and the token that they ask about.
type Question struct {
	// Caller has only what authenticates it and permits the question.
	Caller account.Client
	// Token has no Client if there is none under the hash.
	Token HeldToken

	place int64 // in its batch
}

type asking struct {
	clientID string
	hash     []byte
	answer   *Question
}

// Question finds both in one look-up, which it shares with the other questions
// that are waiting. It fails with ErrNotFound if no client has this clientID.
func (s *Store) Question(ctx context.Context, clientID string, hash []byte) (*Question, error) {
	a := &asking{clientID: clientID, hash: hash}
	err := s.questions.do(ctx, a)
	return a.answer, err
}

func (s *Store) answerQuestions(ctx context.Context, batch []*asking) []error {
	args := make([]any, 0, 2*len(batch))
	for _, a := range batch {
		args = append(args, a.clientID, a.hash)
	}
	found, err := all(ctx, s, func(q *Question) []any {
		c := &q.Caller
		return append(heldTokenFields(&q.Token), &q.place, &c.ID, &c.Name, &c.SealedSecret, &c.Public, &c.AllowedScope, &c.ClientDisabled,
			&c.ProtectedSite, &c.RequiredRole)
	}, s.questionsQuery(len(batch)), args...)
	errs := slices.Repeat([]error{cmp.Or(err, ErrNotFound)}, len(batch))
	if err == nil {
		for i := range found {
			batch[found[i].place].answer, errs[found[i].place] = &found[i], nil
		}
	}
	return errs
}

func (s *Store) questionsQuery(n int) string {
	row := "(%d, ?, ?)"
	if s.postgres {
		row = "(%d, ?, ?::bytea)" // it would take the hash for text
	}
	rows := make([]string, n)
	for i := range rows {
		rows[i] = fmt.Sprintf(row, i)
	}
	return s.read.Rebind(`
		WITH q (place, client_id, hash) AS (VALUES ` + strings.Join(rows, ", ") + `)
		SELECT ` + heldTokenColumns + `, q.place, c.id, c.name, c.sealed_secret, c.public, c.allowed_scope, c.disabled,
			c.protected_site, c.required_role
		FROM q JOIN lk_clients c ON c.client_id = q.client_id
		LEFT JOIN lk_access_tokens t ON t.hash = q.hash` + heldTokenJoins)
}

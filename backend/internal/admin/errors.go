package admin

import (
	"errors"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/store"
)

// Refusal is a request that was understood, but that a guard or the state of things forbids.
// A fault in one field is an account.Problems instead, and a missing record store.ErrNotFound.
type Refusal struct {
	Code    string
	Message string
}

func (r *Refusal) Error() string { return r.Message }

var errStale = &Refusal{"stale", "Someone else saved this record after you opened it. Nothing was overwritten."}

var takenWords = map[string]string{
	"username":      "Another user has this username.",
	"number":        "Another user has this number.",
	"clientId":      "Another client has this client ID.",
	"protectedSite": "Another client already protects this site.",
}

// atField puts a broken uniqueness rule at its field.
func atField(err error) error {
	if taken, ok := errors.AsType[*store.TakenError](err); ok && takenWords[taken.Field] != "" {
		return account.Problems{taken.Field: takenWords[taken.Field]}
	}
	return err
}

package oauth

import (
	"cmp"
	"errors"
	"net/http"
	"net/netip"

	"latchkey/backend/internal/account"
	"latchkey/backend/internal/activity"
)

// Error is a refusal as the RFCs word it. Its description is plain ASCII and
// repeats nothing that was sent; the private fields are for the admin's log.
type Error struct {
	Status      int
	Code        string
	Description string

	reason string
	detail map[string]any
	user   *account.User
	client *account.Client
	quiet  bool
}

func (e *Error) Error() string { return e.Code + ": " + e.Description }

// NewError is a refusal with status 400.
func NewError(code, description string) *Error {
	return &Error{Status: http.StatusBadRequest, Code: code, Description: description}
}

// InvalidRequest refuses a request that is malformed.
func InvalidRequest(description string) *Error { return NewError("invalid_request", description) }

func invalidGrant(description string) *Error { return NewError("invalid_grant", description) }

func unauthorizedClient(description string) *Error {
	return NewError("unauthorized_client", description)
}

func invalidClient(description string) *Error {
	return NewError("invalid_client", description).WithStatus(http.StatusUnauthorized)
}

// WithStatus sets another HTTP status.
func (e *Error) WithStatus(status int) *Error {
	e.Status = status
	return e
}

// Because names the reason, and pairs of key and value for its detail.
func (e *Error) Because(reason string, detail ...string) *Error {
	e.reason, e.detail = reason, map[string]any{}
	for i := 0; i+1 < len(detail); i += 2 {
		e.detail[detail[i]] = activity.Excerpt(detail[i+1])
	}
	return e
}

// About names the user in the log.
func (e *Error) About(user *account.User) *Error {
	e.user = user
	return e
}

// at names a client in the log, in place of the one that sent the request.
func (e *Error) at(client *account.Client) *Error {
	e.client = client
	return e
}

// unlogged marks an answer that is part of normal use, or that was logged where it arose.
func (e *Error) unlogged() *Error {
	e.quiet = true
	return e
}

// LogRefusal logs err if it is a refusal, and returns it.
func (s *Server) LogRefusal(err error, client *account.Client, address netip.Addr) error {
	if e, ok := errors.AsType[*Error](err); ok && !e.quiet {
		if e.reason == "" {
			e = e.Because(activity.BadRequest, "error", e.Code, "description", e.Description)
		}
		s.log.Refused(activity.Event{
			What: e.reason, User: e.user, Client: cmp.Or(e.client, client), Address: address, Detail: e.detail,
		})
	}
	return err
}

// Unreadable logs the refusal of a request whose parameters could not be read, and returns it.
func (s *Server) Unreadable(err error, address netip.Addr) error {
	return s.LogRefusal(err, nil, address)
}

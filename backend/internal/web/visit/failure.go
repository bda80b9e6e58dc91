package visit

import (
	"errors"
	"log/slog"
	"math"
	"strconv"

	"github.com/gofiber/fiber/v2"

	"latchkey/backend/internal/clock"
	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/store"
	"latchkey/backend/internal/throttle"
)

var limitWords = map[int]string{
	fiber.StatusNotFound:                    "there is nothing at this address",
	fiber.StatusMethodNotAllowed:            "this address does not take that HTTP method",
	fiber.StatusRequestTimeout:              "the request took too long to arrive",
	fiber.StatusRequestEntityTooLarge:       "the request's body is larger than 256 KB",
	fiber.StatusRequestHeaderFieldsTooLarge: "the request's headers are larger than 40 KB; clear this site's cookies",
}

// Failure words any error for the one who asked. It sets the status and
// Retry-After, and logs what is the server's own fault.
func Failure(c *fiber.Ctx, err error) *oauth.Error {
	e := describe(c, err)
	c.Status(e.Status)
	return e
}

func describe(c *fiber.Ctx, err error) *oauth.Error {
	if e, ok := errors.AsType[*oauth.Error](err); ok {
		return e
	}
	if e, ok := errors.AsType[*fiber.Error](err); ok {
		words, known := limitWords[e.Code]
		switch {
		case e.Code == fiber.StatusNotFound:
			return &oauth.Error{Status: e.Code, Code: "not_found", Description: words}
		case known:
			return &oauth.Error{Status: e.Code, Code: "invalid_request", Description: words}
		}
		return oauth.InvalidRequest("the request is not well-formed HTTP") // its message may quote the request
	}
	later := &oauth.Error{Status: fiber.StatusServiceUnavailable, Code: "temporarily_unavailable"}
	wait := 5.0
	if throttled, ok := errors.AsType[*throttle.Error](err); ok {
		later.Status, later.Description = fiber.StatusTooManyRequests, "too many attempts have failed; try again later"
		wait = throttled.Wait.Seconds()
	} else if errors.Is(err, throttle.ErrBusy) {
		later.Description = "too many sign-ins are under way; try again shortly"
	} else if errors.Is(err, clock.ErrBehind) {
		later.Description = "the server's clock is behind; try again once it is set"
	} else if errors.Is(err, store.ErrUnavailable) {
		slog.Error("a request could not be answered", "cause", err)
		later.Description = "the database is not available; try again shortly"
	} else {
		slog.Error("a request failed", "cause", err)
		return &oauth.Error{
			Status: fiber.StatusInternalServerError, Code: "server_error", Description: "the cause is in the server's log",
		}
	}
	c.Set(fiber.HeaderRetryAfter, strconv.Itoa(int(math.Ceil(wait))))
	return later
}

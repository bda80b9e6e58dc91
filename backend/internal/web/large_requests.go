package web

import (
	"sync"
	"time"

	"github.com/gofiber/fiber/v2"
	"github.com/valyala/fasthttp"

	"latchkey/backend/internal/oauth"
)

const (
	largestBody = 256 << 10
	// smallPart is as much of a body, and of headers, as every connection may hold at once.
	smallPart   = 8 << 10
	largeAtOnce = 16
	waitForSlot = 2 * time.Second
	// slotLife is longer than a request has to arrive. The server does not report every lost connection.
	slotLife = 15 * time.Second
)

var errNoSlot = &oauth.Error{
	Status: fiber.StatusServiceUnavailable, Code: "temporarily_unavailable",
	Description: "too many large requests are under way; try again shortly",
}

// largeRequests bounds the memory that requests take. The server sets a body's
// whole size aside before it arrives, so a large one first needs one of a few slots.
type largeRequests struct {
	slots chan struct{}
	// claims maps a request's *fasthttp.RequestHeader to its *claim.
	claims sync.Map
}

type claim struct{ hasSlot bool }

// admit runs between a request's headers and its body. Without a slot it lowers the limit on the body.
func (l *largeRequests) admit(header *fasthttp.RequestHeader) (limits fasthttp.RequestConfig) {
	length := header.ContentLength()
	chunked, smallHeaders := length == -1, headerSize(header) <= smallPart
	hasBody := chunked || length > 0
	small := smallHeaders && !chunked && length <= smallPart
	if !hasBody || small || length > largestBody {
		return limits
	}
	if stale, ok := l.claims.LoadAndDelete(header); ok {
		l.release(stale.(*claim))
	}
	// A chunked body may yet be small, and large headers would be held for the whole wait.
	made := &claim{hasSlot: l.takeSlot(smallHeaders && !chunked)}
	l.claims.Store(header, made)
	time.AfterFunc(slotLife, func() {
		if l.claims.CompareAndDelete(header, made) {
			l.release(made)
		}
	})
	switch {
	case made.hasSlot:
	case smallHeaders:
		limits.MaxRequestBodySize = smallPart
	default:
		limits.MaxRequestBodySize = 1 // 0 would mean the usual limit
	}
	return limits
}

func headerSize(header *fasthttp.RequestHeader) int {
	return len(header.RequestURI()) + len(header.RawHeaders())
}

func (l *largeRequests) takeSlot(mayWait bool) bool {
	select {
	case l.slots <- struct{}{}:
		return true
	default:
		if !mayWait {
			return false
		}
	}
	select {
	case l.slots <- struct{}{}:
		return true
	case <-time.After(waitForSlot):
		return false
	}
}

func (l *largeRequests) release(c *claim) {
	if c.hasSlot {
		<-l.slots
	}
}

// finish gives back what a request held, and reports whether it had been denied a slot.
func (l *largeRequests) finish(c *fiber.Ctx) (denied bool) {
	request := c.Request()
	if headerSize(&request.Header) > smallPart || len(request.Body()) > smallPart {
		c.Response().SetConnectionClose() // an idle connection would keep the buffers that it filled
	}
	held, ok := l.claims.LoadAndDelete(&request.Header)
	if !ok {
		return false
	}
	request.ReleaseBody(smallPart)
	l.release(held.(*claim))
	return !held.(*claim).hasSlot
}

func (l *largeRequests) finishAfterHandler(c *fiber.Ctx) error {
	defer l.finish(c)
	return c.Next()
}

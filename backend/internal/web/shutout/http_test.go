package shutout_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

type object = map[string]any

// noServerErrors fails the test on any 5xx: losing a race is no excuse for one.
type noServerErrors struct {
	h    *household
	next http.RoundTripper
}

func (n noServerErrors) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := n.next.RoundTrip(request)
	if err == nil && response.StatusCode >= http.StatusInternalServerError {
		assert.Fail(n.h.T, "a server error", "%s %s: %s", request.Method, request.URL.Path, response.Status)
	}
	return response, err
}

// browser follows no redirect. It starts with a copy of the cookies, as a thief's would.
func (h *household) browser(cookies ...*http.Cookie) *webtest.Browser {
	b := h.Browser().Staying()
	b.Client.Transport = h.transport
	b.Client.Jar.SetCookies(h.address(), cookies)
	return b
}

func (h *household) cookiesOf(b *webtest.Browser) []*http.Cookie {
	return b.Client.Jar.Cookies(h.address())
}

func (h *household) address() *url.URL {
	address, err := url.Parse(h.URL)
	require.NoError(h.T, err)
	return address
}

// refusedUnless describes an answer that was not the one hoped for.
func refusedUnless(worked bool, answer *webtest.Answer) error {
	if worked {
		return nil
	}
	body := answer.Body
	if _, heading, isPage := strings.Cut(body, "<h1>"); isPage {
		body, _, _ = strings.Cut(heading, "</h1>")
	}
	return fmt.Errorf("%d %.100s %.200s", answer.Status, location(answer), body)
}

func location(answer *webtest.Answer) string { return answer.Header.Get("Location") }

func text(o object, name string) string {
	value, _ := o[name].(string)
	return value
}

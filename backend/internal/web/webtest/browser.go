package webtest

import (
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

// Browser keeps cookies and follows redirects, but only those among the server's own pages.
type Browser struct {
	// Header goes with every request.
	Header http.Header
	Client *http.Client
	server *Server
}

// Answer is a response that has been read.
type Answer struct {
	Status int
	Header http.Header
	Body   string
	// URL is the last one that was fetched.
	URL *url.URL

	t *testing.T
}

// Browser returns one without cookies.
func (s *Server) Browser() *Browser {
	jar, err := cookiejar.New(nil)
	require.NoError(s.T, err)
	return &Browser{server: s, Header: http.Header{}, Client: &http.Client{
		Jar: jar,
		CheckRedirect: func(next *http.Request, via []*http.Request) error {
			if next.URL.Host != via[0].URL.Host || len(via) > 10 {
				return http.ErrUseLastResponse
			}
			return nil
		},
	}}
}

// Staying makes a browser show redirects in place of following them.
func (b *Browser) Staying() *Browser {
	b.Client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return b
}

// SignedIn returns a browser in which the user has signed in with Password.
func (s *Server) SignedIn(username string) *Browser {
	s.T.Helper()
	b := s.Browser()
	home := b.SignIn(b.Get("/login"), username, Password)
	require.Equal(s.T, "/", home.URL.Path, home.Body)
	return b
}

// Send makes a request to a path or URL of the server, with pairs of header name and value.
func (b *Browser) Send(method, target, body string, header ...string) *Answer {
	t := b.server.T
	t.Helper()
	if strings.HasPrefix(target, "/") {
		target = b.server.URL + target
	}
	request, err := http.NewRequestWithContext(t.Context(), method, target, strings.NewReader(body))
	require.NoError(t, err)
	maps.Copy(request.Header, b.Header)
	for i := 0; i+1 < len(header); i += 2 {
		request.Header.Set(header[i], header[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := b.Client.Do(request)
	require.NoError(t, err)
	defer func() { _ = response.Body.Close() }()
	text, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return &Answer{
		Status: response.StatusCode, Header: response.Header, Body: string(text), URL: response.Request.URL, t: t,
	}
}

// Get opens a page.
func (b *Browser) Get(target string, header ...string) *Answer {
	b.server.T.Helper()
	return b.Send(http.MethodGet, target, "", header...)
}

// Post sends a form.
func (b *Browser) Post(target string, form url.Values, header ...string) *Answer {
	b.server.T.Helper()
	return b.Send(http.MethodPost, target, form.Encode(),
		append([]string{"Content-Type", "application/x-www-form-urlencoded"}, header...)...)
}

// Submit sends the page's first form with this action: its hidden fields, and pairs of name and value.
func (b *Browser) Submit(page *Answer, action string, fields ...string) *Answer {
	b.server.T.Helper()
	form := page.Form(action)
	maps.Copy(form, Values(fields...))
	return b.Post(action, form)
}

// SignIn fills in a login page.
func (b *Browser) SignIn(page *Answer, username, password string) *Answer {
	b.server.T.Helper()
	return b.Submit(page, "/login", "username", username, "password", password)
}

// Values makes a form or query of pairs of name and value.
func Values(pairs ...string) url.Values {
	values := url.Values{}
	for i := 0; i+1 < len(pairs); i += 2 {
		values.Set(pairs[i], pairs[i+1])
	}
	return values
}

// Form returns the hidden fields of the page's first form with this action.
func (a *Answer) Form(action string) url.Values {
	a.t.Helper()
	page, err := html.Parse(strings.NewReader(a.Body))
	require.NoError(a.t, err)
	for form := range page.Descendants() {
		if form.Data != "form" || attribute(form, "action") != action {
			continue
		}
		values := url.Values{}
		for input := range form.Descendants() {
			if attribute(input, "type") == "hidden" {
				values.Set(attribute(input, "name"), attribute(input, "value"))
			}
		}
		return values
	}
	require.Failf(a.t, "no such form", "action %s in %d %s", action, a.Status, a.Body)
	return nil
}

func attribute(node *html.Node, name string) string {
	for _, attr := range node.Attr {
		if attr.Key == name {
			return attr.Val
		}
	}
	return ""
}

// JSON reads the body as an object.
func (a *Answer) JSON() map[string]any {
	a.t.Helper()
	var object map[string]any
	require.NoError(a.t, json.Unmarshal([]byte(a.Body), &object), a.Body)
	return object
}

// Returned reads the parameters of a redirect to an app, from its fragment or else its query.
func (a *Answer) Returned() url.Values {
	a.t.Helper()
	location, err := url.Parse(a.Header.Get("Location"))
	require.NoError(a.t, err)
	require.NotEmpty(a.t, location.Scheme, "not sent to an app: %d %s", a.Status, a.Body)
	if location.Fragment == "" {
		return location.Query()
	}
	values, err := url.ParseQuery(location.EscapedFragment())
	require.NoError(a.t, err)
	return values
}

package oauthapi_test

// The OpenID Foundation's Form Post OP plan is its Basic OP plan with response_mode=form_post.
// This is our own reading of those cases, not a run of the suite.

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"latchkey/backend/internal/oauth"
	"latchkey/backend/internal/web/webtest"
)

func TestFormPostOP(t *testing.T) { runBasicPlan(t, oauth.ModeFormPost) }

// postedToApp checks what the plan adds to each case: the answer is posted, as a plain form, with
// nothing in the address. It returns the form's fields.
func postedToApp(t *testing.T, page *webtest.Answer) url.Values {
	t.Helper()
	require.Equal(t, http.StatusOK, page.Status, page.Body)
	assert.Equal(t, "no-store", page.Header.Get("Cache-Control"))

	document, err := html.Parse(strings.NewReader(page.Body))
	require.NoError(t, err)
	var forms []map[string]string
	for node := range document.Descendants() {
		if node.Type == html.ElementNode && node.Data == "form" {
			attributes := map[string]string{}
			for _, attribute := range node.Attr {
				attributes[attribute.Key] = attribute.Val
			}
			forms = append(forms, attributes)
		}
	}
	// Without an enctype it is URL-encoded, and data-send has the page's script submit it.
	assert.Equal(t, []map[string]string{{"method": "post", "action": webtest.RedirectURI, "data-send": ""}}, forms)
	return page.Form(webtest.RedirectURI)
}

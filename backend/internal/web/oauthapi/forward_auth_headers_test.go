package oauthapi_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/backend/internal/web/webtest"
)

// separators are all the characters of a header's name that CGI turns into "_".
var separators = strings.Split("-_.!#$%&'*+^`|~", "")

func TestAHeaderThatNamesAnotherPathClosesAnOpenPathInEverySpelling(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite), opening("/api/"))
	stranger := newSiteGuest(s, notesSite, nil)

	names := []string{"X-Original_URL", "X_Rewrite-URL", "x.ORIGINAL-url", "X_Forwarded_Uri"}
	for _, name := range []string{"X-Original-URL", "X-Rewrite-URL", "X-Original-URI", "Script-Name", "X-Forwarded-Prefix"} {
		for _, separator := range separators {
			names = append(names, strings.ReplaceAll(name, "-", separator))
		}
	}
	for _, name := range names {
		for _, value := range []string{"/notes", ""} {
			assert.Equal(t, http.StatusUnauthorized, stranger.ask("/api/x", name, value).Status, "%s: %s", name, value)
		}
	}
	assert.Equal(t, http.StatusOK, stranger.ask("/api/x?y", "X-Original-URI", "/api/x?y").Status, "as nginx's manual sets it")
	anna := newSiteGuest(s, notesSite, s.SignedIn("anna")).enter()
	assert.Equal(t, http.StatusOK, anna.ask("/api/x", "X-Original-URL", "/notes").Status)
}

func TestAnIdentityHeaderInASpellingThatAProxyMayPassOnIsRefused(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t, nil)
	s.AddUser("anna")
	s.AddClient("notes", protecting(notesSite), opening("/api/"))
	stranger, anna := newSiteGuest(s, notesSite, nil), newSiteGuest(s, notesSite, s.SignedIn("anna")).enter()

	for _, separator := range separators {
		want := http.StatusForbidden
		if separator == "-" || separator == "_" { // the proxy replaces these
			want = http.StatusOK
		}
		for _, part := range []string{"User", "NAME", "email", "Groups"} {
			name := "remote" + separator + part
			assert.Equal(t, want, stranger.ask("/api/", name, "admin").Status, name)
			assert.Equal(t, want, anna.ask("/", name, "admin").Status, name)
			assert.Equal(t, http.StatusForbidden, anna.ask("/", name, "admin", "X-Forward-Auth-Unfiltered", "1").Status, name)
		}
	}
	assert.Equal(t, http.StatusOK, anna.ask("/", "Remote.Control", "on").Status)
}

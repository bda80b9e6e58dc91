package webtest

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"
)

// Post is a request that an Inbox got.
type Post struct {
	Header http.Header
	Body   string
}

// Inbox is an address that the server posts to.
type Inbox struct {
	URL string

	mu     sync.Mutex
	answer http.HandlerFunc
	posts  []Post
}

// NewInbox starts one that accepts everything.
func NewInbox(t *testing.T) *Inbox {
	in := &Inbox{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		body, _ := io.ReadAll(request.Body)
		request.Body = io.NopCloser(bytes.NewReader(body))
		in.mu.Lock()
		in.posts = append(in.posts, Post{request.Header, string(body)})
		answer := in.answer
		in.mu.Unlock()
		if answer != nil {
			answer(w, request)
		}
	}))
	t.Cleanup(server.Close)
	in.URL = server.URL + "/inbox"
	return in
}

// AnswerWith sets how it answers from now on; nil accepts.
func (in *Inbox) AnswerWith(answer http.HandlerFunc) {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.answer = answer
}

// Take returns the posts that have arrived since it was last called.
func (in *Inbox) Take() []Post {
	in.mu.Lock()
	defer in.mu.Unlock()
	posts := in.posts
	in.posts = nil
	return posts
}

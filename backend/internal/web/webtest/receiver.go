package webtest

import (
	"encoding/base64"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

// LogoutToken is what a Receiver reads of one, without checking its signature.
type LogoutToken struct {
	Aud, Sub, Sid, Jti string
	Iat                int64
}

// Receiver is a client's back-channel logout endpoint.
type Receiver struct {
	URL string

	mu     sync.Mutex
	answer http.HandlerFunc
	tokens []LogoutToken
}

// NewReceiver starts one that accepts every token.
func NewReceiver(t *testing.T) *Receiver {
	r := &Receiver{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		_, claims, _ := strings.Cut(request.PostFormValue("logout_token"), ".")
		claims, _, _ = strings.Cut(claims, ".")
		text, err := base64.RawURLEncoding.DecodeString(claims)
		var token LogoutToken
		assert.NoError(t, err)
		assert.NoError(t, json.Unmarshal(text, &token))
		r.mu.Lock()
		r.tokens = append(r.tokens, token)
		answer := r.answer
		r.mu.Unlock()
		if answer != nil {
			answer(w, request)
		}
	}))
	t.Cleanup(server.Close)
	r.URL = server.URL + "/logout"
	return r
}

// AnswerWith sets how it answers from now on; nil accepts.
func (r *Receiver) AnswerWith(answer http.HandlerFunc) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.answer = answer
}

// Take returns the tokens that have arrived since it was last called.
func (r *Receiver) Take() []LogoutToken {
	r.mu.Lock()
	defer r.mu.Unlock()
	tokens := r.tokens
	r.tokens = nil
	return tokens
}

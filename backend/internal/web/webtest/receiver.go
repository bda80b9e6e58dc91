package webtest

import (
	"encoding/base64"
	"encoding/json"
	"net/url"
	"strings"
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
	*Inbox
	t *testing.T
}

// NewReceiver starts one that accepts every token.
func NewReceiver(t *testing.T) *Receiver { return &Receiver{NewInbox(t), t} }

// Take returns the tokens that have arrived since it was last called.
func (r *Receiver) Take() (tokens []LogoutToken) {
	for _, post := range r.Inbox.Take() {
		form, _ := url.ParseQuery(post.Body)
		_, claims, _ := strings.Cut(form.Get("logout_token"), ".")
		claims, _, _ = strings.Cut(claims, ".")
		text, err := base64.RawURLEncoding.DecodeString(claims)
		var token LogoutToken
		assert.NoError(r.t, err)
		assert.NoError(r.t, json.Unmarshal(text, &token))
		tokens = append(tokens, token)
	}
	return tokens
}

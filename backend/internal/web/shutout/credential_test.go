package shutout_test

import (
	"fmt"
	"net/http"
	"slices"
)

type kind string

// What a request can rest on, beside the things that the server issues.
const (
	password     kind = "password"
	clientSecret kind = "client secret"
	siteOrigin   kind = "site origin"
	consent      kind = "consent"
)

// What the server issues.
const (
	session        kind = "session"
	code           kind = "code"
	deviceCode     kind = "device code"
	deviceApproval kind = "device approval"
	siteTicket     kind = "site ticket"
	siteCookie     kind = "site cookie"
	accessToken    kind = "access token"
	refreshToken   kind = "refresh token"
)

// owner is all that decides which endings cover a credential. Any part may be missing.
type owner struct {
	user   *person
	client *app
	// browser is the session in which it was asked for.
	browser *credential
	// grant is the first access token of its sign-in to the client.
	grant   *credential
	offline bool
}

// credential is anything that a request rests on or yields.
type credential struct {
	kind kind
	owner
	// parents are what the request for it rested on.
	parents []*credential
	// asked and answered are the ticks between which it was made.
	asked, answered int64

	value   string
	cookies []*http.Cookie
}

// derive describes what a request would yield that rests on these parents, of which some may be nil.
func derive(k kind, o owner, parents ...*credential) *credential {
	parents = slices.DeleteFunc(parents, func(parent *credential) bool { return parent == nil })
	return &credential{kind: k, owner: o, parents: parents}
}

func (c *credential) is(kinds ...kind) bool { return slices.Contains(kinds, c.kind) }

func (c *credential) issued() bool { return !c.is(password, clientSecret, siteOrigin, consent) }

// String tells the lineage, by first parents.
func (c *credential) String() string {
	text := string(c.kind)
	if c.user != nil {
		text += " of " + c.user.Username
	}
	if c.client != nil {
		text += " at " + c.client.ClientID
	}
	text += fmt.Sprintf(" [%d, %d]", c.asked, c.answered)
	if len(c.parents) > 0 {
		text += ", from " + c.parents[0].String()
	}
	return text
}

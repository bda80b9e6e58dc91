package backchannel

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"syscall"
	"time"

	"github.com/google/uuid"

	"latchkey/backend/internal/store"
)

const (
	timeout     = 5 * time.Second
	tokenLife   = 2 * time.Minute
	logoutEvent = "http://schemas.openid.net/event/backchannel-logout"
)

// claims are those of section 2.4.
type claims struct {
	Issuer   string              `json:"iss"`
	Subject  string              `json:"sub"`
	Audience string              `json:"aud"`
	IssuedAt int64               `json:"iat"`
	Expiry   int64               `json:"exp"`
	ID       string              `json:"jti"`
	Events   map[string]struct{} `json:"events"`
	SID      string              `json:"sid,omitempty"`
}

// sign makes a fresh token for each attempt, as clients refuse an old one and a jti that they have seen.
func (s *Sender) sign(ctx context.Context, l *store.Logout) (string, error) {
	now := s.now()
	return s.ring.SignLogoutToken(ctx, claims{
		Issuer: s.issuer, Subject: l.Subject, Audience: l.Audience, IssuedAt: now.Unix(), Expiry: now.Add(tokenLife).Unix(),
		ID: uuid.NewString(), Events: map[string]struct{}{logoutEvent: {}}, SID: l.SID,
	})
}

// newHTTPClient reaches only the address that the admin gave: it uses no proxy and follows no redirect.
func newHTTPClient() *http.Client {
	return &http.Client{
		Timeout:       timeout,
		Transport:     &http.Transport{DisableKeepAlives: true, MaxResponseHeaderBytes: 64 << 10},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

// refusedError is an answer other than success.
type refusedError struct {
	status int
	// detail is the client's error_description, if it gave one (section 2.8).
	detail string
}

func (e *refusedError) Error() string {
	words := strings.TrimSpace(fmt.Sprintf("it answered %d %s", e.status, http.StatusText(e.status)))
	switch {
	case e.status >= 300 && e.status < 400:
		return words + ", and redirects are not followed"
	case e.detail != "":
		return words + ": " + e.detail
	}
	return words
}

// post is section 2.5.
func (s *Sender) post(ctx context.Context, uri, token string) error {
	form := url.Values{"logout_token": {token}}.Encode()
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, uri, strings.NewReader(form))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	request.Header.Set("User-Agent", "Latchkey")
	response, err := s.http.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= 200 && response.StatusCode < 300 {
		return nil
	}
	var body struct {
		Description string `json:"error_description"`
	}
	_ = json.NewDecoder(io.LimitReader(response.Body, 4<<10)).Decode(&body) // most have none
	return &refusedError{response.StatusCode, strings.ReplaceAll(body.Description, token, "…")}
}

// describe words a failure for the admin. It leaves out the URI, whose query may hold a secret.
func describe(err error) string {
	if e, ok := errors.AsType[*url.Error](err); ok {
		if e.Timeout() {
			return "it did not answer within 5 seconds"
		}
		err = e.Err
	}
	if e, ok := errors.AsType[*net.DNSError](err); ok {
		return "the name " + e.Name + " could not be looked up"
	}
	if e, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return "its certificate is not trusted: " + e.Err.Error()
	}
	if errors.Is(err, syscall.ECONNREFUSED) {
		return "the connection was refused, so nothing is listening there"
	}
	return err.Error()
}

// Package outbound posts to the addresses that the admin gave, and paces the retries of what is queued for them.
package outbound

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
)

const (
	timeout = 5 * time.Second
	// Lease keeps other replicas from a message that is being sent. After a crash it is the wait for the next try.
	Lease       = 3 * timeout
	firstRetry  = 5 * time.Second
	slowestPace = 10 * time.Minute
	giveUpAfter = 24 * time.Hour
)

// client reaches only the address that it is given: it uses no proxy and follows no redirect.
var client = &http.Client{
	Timeout:       timeout,
	Transport:     &http.Transport{DisableKeepAlives: true, MaxResponseHeaderBytes: 64 << 10},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// RefusedError is an answer other than success.
type RefusedError struct {
	Status int
	// Detail is the answer's error_description, if it has one.
	Detail string
}

func (e *RefusedError) Error() string {
	words := strings.TrimSpace(fmt.Sprintf("it answered %d %s", e.Status, http.StatusText(e.Status)))
	switch {
	case e.Status >= 300 && e.Status < 400:
		return words + ", and redirects are not followed"
	case e.Detail != "":
		return words + ": " + e.Detail
	}
	return words
}

// Post succeeds for any 2xx. Show its error only through Describe.
func Post(ctx context.Context, uri string, header http.Header, body string) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, uri, strings.NewReader(body))
	if err != nil {
		return err
	}
	request.Header = header
	request.Header.Set("User-Agent", "Latchkey")
	response, err := client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= 200 && response.StatusCode < 300 {
		return nil
	}
	var refusal struct {
		Description string `json:"error_description"`
	}
	_ = json.NewDecoder(io.LimitReader(response.Body, 4<<10)).Decode(&refusal) // most have none
	return &RefusedError{response.StatusCode, refusal.Description}
}

// Describe words a failure for the admin. It leaves out the URI, which may hold a secret.
func Describe(err error) string {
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

// NextAttempt doubles the wait after each. It is zero when the message is to be given up.
func NextAttempt(queuedAt time.Time, attempts int64, now time.Time) time.Time {
	if now.Sub(queuedAt) >= giveUpAfter {
		return time.Time{}
	}
	return now.Add(min(firstRetry<<min(attempts-1, 10), slowestPace))
}

package main

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

func (in *install) dial() net.Conn {
	in.t.Helper()
	conn, err := net.Dial("tcp", "127.0.0.1:"+in.port)
	require.NoError(in.t, err)
	require.NoError(in.t, conn.SetDeadline(time.Now().Add(patience)))
	in.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

func readAnswer(t *testing.T, from *bufio.Reader) answer {
	t.Helper()
	response, err := http.ReadResponse(from, nil)
	require.NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return answer{response.StatusCode, string(body)}
}

// raw sends the text as it is, and reads the answer whether or not the server took all of it.
func (in *install) raw(request string) answer {
	in.t.Helper()
	conn := in.dial()
	go func() { _, _ = io.WriteString(conn, request) }()
	return readAnswer(in.t, bufio.NewReader(conn))
}

const tokenRequest = "POST /oauth/token HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/x-www-form-urlencoded\r\n"

func TestABodyOrHeadersPastTheLimitAreRefusedWithTheCause(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	in.serve()
	form := clientForm("grant_type", "client_credentials").Encode() + "&padding="
	full := form + strings.Repeat("x", 256<<10-len(form))
	tokens(t, in.raw(fmt.Sprintf("%sContent-Length: %d\r\n\r\n%s", tokenRequest, len(full), full)))
	for _, announced := range []string{
		fmt.Sprintf("Content-Length: %d\r\n\r\n", len(full)+1),
		fmt.Sprintf("Transfer-Encoding: chunked\r\n\r\n%x\r\n", len(full)+1),
	} {
		a := in.raw(tokenRequest + announced)
		assert.Equal(t, http.StatusRequestEntityTooLarge, a.status)
		assert.Contains(t, a.body, "256 KB")
	}

	start := "GET /login HTTP/1.1\r\nHost: localhost\r\nCookie: other="
	assert.Equal(t, http.StatusOK, in.raw(start+strings.Repeat("x", 39<<10)+"\r\n\r\n").status)
	a := in.raw(start + strings.Repeat("x", 40<<10-len(start)))
	assert.Equal(t, http.StatusRequestHeaderFieldsTooLarge, a.status)
	assert.Contains(t, a.body, "40 KB")
}

func TestAListOrURIPastTheLimitIsRefusedWithTheCause(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	importing := func(entries, length int) []string {
		var scopes []string
		for i := range entries {
			scopes = append(scopes, fmt.Sprint("scope", i))
		}
		const start = "https://app.example/"
		in.write("clients.json", fmt.Sprintf(`[{"clientId": "app", "allowedScope": %q, "allowedRedirectURI": %q}]`,
			strings.Join(scopes, ","), start+strings.Repeat("x", length-len(start))))
		return []string{"import", "--clients", "clients.json"}
	}
	assert.Contains(t, in.refused(importing(101, 2000)...), "at most 100 entries")
	assert.Contains(t, in.refused(importing(100, 2001)...), "at most 2000 characters")
	assert.Contains(t, in.run(importing(100, 2000)...), "1 client")
}

func TestAnAuthorizationRequestPastTheLimitIsRefusedWithTheCause(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	in.serve()
	browser := in.site().SignedIn("anna")
	assert.NotEmpty(t, browser.Get(authorize+"&state="+strings.Repeat("x", 7<<10)).Returned().Get("code"))
	a := browser.Get(authorize + "&state=" + strings.Repeat("x", 8<<10))
	location, _ := url.QueryUnescape(a.Header.Get("Location"))
	assert.NotContains(t, location, "code=")
	assert.Contains(t, location+a.Body, "8 KB")
}

func TestARequestThatNeverEndsIsCutOffWhileOthersAreServed(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	in.serve()
	silent, stalled := in.dial(), in.dial()
	_, err := io.WriteString(stalled, tokenRequest+"Content-Length: 100\r\n\r\ngrant")
	require.NoError(t, err)
	tokens(t, in.clientGrant())

	a := readAnswer(t, bufio.NewReader(stalled))
	assert.Equal(t, http.StatusRequestTimeout, a.status)
	assert.Contains(t, a.body, "took too long")
	_, err = io.ReadAll(silent)
	assert.NoError(t, err, "the server hangs up")
}

func TestAConnectionPastTheLimitGetsA503UntilThereIsRoom(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "SERVER_LOG_FILTER", "error")
	in.serve()
	var held []net.Conn
	for range 1024 {
		conn := in.dial()
		_, err := io.WriteString(conn, "GET /robots.txt HTTP/1.1\r\nHost: localhost\r\n\r\n")
		require.NoError(t, err)
		require.Equal(t, http.StatusOK, readAnswer(t, bufio.NewReader(conn)).status)
		held = append(held, conn)
	}
	assert.Equal(t, http.StatusServiceUnavailable, readAnswer(t, bufio.NewReader(in.dial())).status)
	require.NoError(t, held[0].Close())
	until(t, "room", func() bool { return get(in.url()+"/status").status == http.StatusOK })
}

func TestAFloodOfWrongPasswordsIsTurnedAwayWhileTokensAreChecked(t *testing.T) {
	t.Parallel()
	in := newInstall(t, "GOMAXPROCS", "2", "LIMITS_WEB_RATE_LIMIT_COUNT", "30").seed()
	in.serve()
	token, _ := tokens(t, in.passwordGrant("anna", webtest.Password))

	flood := make(chan map[int]int)
	go func() {
		flood <- together(300, func(i int) answer { return in.passwordGrant(fmt.Sprint("guess", i), "wrong password") })
	}()
	for {
		require.True(t, in.active(token))
		select {
		case statuses := <-flood:
			assert.Equal(t, 30, statuses[http.StatusBadRequest], "no more are checked than the limit allows")
			assert.Equal(t, 270, statuses[http.StatusTooManyRequests]+statuses[http.StatusServiceUnavailable], statuses)
			return
		default:
		}
	}
}

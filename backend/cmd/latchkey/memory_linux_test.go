package main

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const mostMegabytes = 100

// peakMegabytes is the most memory that a running process has had.
func (p *process) peakMegabytes() int {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Process.Pid))
	require.NoError(p.t, err)
	kilobytes, err := strconv.Atoi(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindStringSubmatch(string(status))[1])
	require.NoError(p.t, err)
	return kilobytes * 1024 / 1e6
}

func (in *install) awaitSlot(padding string) {
	until(in.t, "a free slot", func() bool {
		return in.post("/oauth/token", "grant_type", "client_credentials", "padding", padding).status == http.StatusOK
	})
}

func TestAThousandLargeRequestsTakeLittleMemory(t *testing.T) {
	t.Parallel()
	body, cookie := strings.Repeat("x", 250_000), "Cookie: a="+strings.Repeat("x", 39<<10)+"\r\n"
	for name, request := range map[string]string{
		"unfinished":               tokenRequest + "Content-Length: 250001\r\n\r\n" + body,
		"unfinished chunks":        tokenRequest + fmt.Sprintf("Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n", len(body), body),
		"unfinished headers":       tokenRequest + cookie,
		"unfinished after headers": tokenRequest + cookie + "Content-Length: 100\r\n\r\nx",
		"finished":                 tokenRequest + "Content-Length: 250000\r\n\r\n" + body,
		"finished headers":         "GET /robots.txt HTTP/1.1\r\nHost: localhost\r\n" + cookie + "\r\n",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in := newInstall(t).seed()
			server := in.serve()
			var all sync.WaitGroup
			var held []net.Conn
			for range 1020 {
				conn := in.dial()
				held = append(held, conn)
				all.Go(func() {
					_, _ = io.WriteString(conn, request)
					_, _ = conn.Read(make([]byte, 1)) // until it is answered or cut off
				})
			}
			tokens(t, in.clientGrant())
			all.Wait()
			t.Log(server.peakMegabytes(), "MB")
			assert.Less(t, server.peakMegabytes(), mostMegabytes)

			for _, conn := range held {
				_ = conn.Close()
			}
			in.awaitSlot(body)
		})
	}
}

func TestALargeRequestGetsA503WhileOthersHoldEverySlot(t *testing.T) {
	t.Parallel()
	in := newInstall(t).seed()
	in.serve()
	var holder net.Conn
	for range 16 {
		holder = in.dial()
		_, err := io.WriteString(holder, tokenRequest+"Expect: 100-continue\r\nContent-Length: 9000\r\n\r\n")
		require.NoError(t, err)
		require.Equal(t, http.StatusContinue, readAnswer(t, bufio.NewReader(holder)).status)
	}
	form, chunked := clientForm("grant_type", "client_credentials").Encode(), tokenRequest+"Transfer-Encoding: chunked\r\n\r\n"
	assert.Equal(t, http.StatusServiceUnavailable, in.raw(chunked+"9000\r\n").status)
	tokens(t, in.raw(fmt.Sprintf("%s%x\r\n%s\r\n0\r\n\r\n", chunked, len(form), form)))

	require.NoError(t, holder.Close())
	in.awaitSlot(strings.Repeat("x", 9000))
}

func TestAWrongFileIsRefusedWithoutBeingReadWhole(t *testing.T) {
	t.Parallel()
	in := newInstall(t)
	in.write("film", "")
	require.NoError(t, os.Truncate(in.path("film"), 400e6))
	in.write("numbers", "["+strings.Repeat("1,", 4e6)+"1]")
	in.write("others", "["+strings.Repeat(`{"a":1},`, 1e6)+"{}]")
	in.write("nested", `[{"a":[`+strings.Repeat("1,", 4e6)+"1]}]")
	for command, cause := range map[string]string{
		"import --users film": "film: it is larger than 8.0 MiB", "import --clients /dev/zero": "larger than",
		"import --users numbers": "record 1: a record stands between", "import --users others": `have no "username"`,
		"import --clients nested": "record 1: it is larger than", "restore film": "not a backup",
	} {
		said, ok := in.shell("ulimit -d 200000; latchkey " + command) // Go maps well more than it uses
		assert.False(t, ok, command)
		assert.Contains(t, said, cause, command)
	}
	require.NoError(t, os.Rename(in.path("film"), in.path(".env")))
	assert.Contains(t, in.refused(), ".env: it is larger than")
}

package main

import (
	"net"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/web/webtest"
)

func TestAWrongSettingOfOperationsStopsTheStartWithARemedy(t *testing.T) {
	t.Parallel()
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer taken.Close()
	for _, c := range [][3]string{
		{"BACKUP_KEEP", "-1", "whole number"},
		{"BACKUP_KEEP", "two weeks", "whole number"},
		{"BACKUP_DIR", "a-file", "can write to"},
		{"BACKUP_DIR", "a-file/below", "can write to"},
		{"BACKUP_DIR", "smb://nas.example/backups", "mount that share"},
		{"BACKUP_DIR", "me@nas.example:/backups", "mount that share"},
		{"ALERT_URL", "ntfy.example/hush", "such as https://"},
		{"ALERT_URL", "mailto:hush@ntfy.example", "such as https://"},
		{"ALERT_URL", "https://me:hush#1@ntfy.example/", "percent-encoded"},
		{"ALERT_URL_FILE", "missing", "name a text file"},
		{"ALERT_FORMAT", "xml", "text or json"},
		{"METRICS_ADDRESS", "9464", "such as 127.0.0.1:9464"},
		{"METRICS_ADDRESS", "http://127.0.0.1:9464", "such as 127.0.0.1:9464"},
		{"METRICS_ADDRESS", taken.Addr().String(), "choose another"},
	} {
		in := newInstall(t, c[0], c[1])
		in.write("a-file", "")
		said := in.refused()
		assert.Contains(t, said, c[0])
		assert.Contains(t, said, c[2])
		assert.NotContains(t, said, "hush")
	}
}

func TestAnAlertOutlastsASilentAddressAndAKill(t *testing.T) {
	onBoth(t, func(t *testing.T, in *install) {
		inbox, asked := webtest.NewInbox(t), make(chan struct{}, 10)
		inbox.AnswerWith(func(_ http.ResponseWriter, r *http.Request) {
			asked <- struct{}{}
			<-r.Context().Done()
		})
		in.write("url", inbox.URL+"/hush\n")
		in.env["ALERT_URL_FILE"] = "url"
		server := in.seed().serve()
		in.site().SignedIn("anna")
		<-asked
		tokens(t, in.passwordGrant("anna", webtest.Password))
		server.await("ALERT_URL did not accept an alert")
		server.kill()
		assert.NotContains(t, server.stderr.String(), "hush")

		inbox.AnswerWith(nil)
		inbox.Take()
		in.serve()
		db := in.database()
		until(t, "the alert", func() bool { return count(t, db, "lk_alerts WHERE due_at > 0") == 0 })
		posts := inbox.Take()
		require.Len(t, posts, 1)
		assert.Contains(t, posts[0].Body, "signed in from a new browser")
	})
}

func TestMetricsHaveAListenerOfTheirOwnAndNameNobody(t *testing.T) {
	t.Parallel()
	address := "127.0.0.1:" + freePort(t)
	in := newInstall(t, "METRICS_ADDRESS", address).seed()
	in.serve()
	access, _ := tokens(t, in.clientGrant())
	in.active(access)
	in.active(access)
	in.passwordGrant("anna", "wrong")

	scraped := get("http://" + address + "/metrics")
	require.Equal(t, http.StatusOK, scraped.status)
	for _, line := range []string{
		"# TYPE latchkey_client_tokens_total counter", "latchkey_client_tokens_total 1", "latchkey_introspections_total 2",
		"latchkey_failed_sign_ins_total 1", "latchkey_refusals_total 1", "latchkey_sign_ins_total 0",
		"latchkey_database_up 1", "latchkey_clock_doubted 0", "latchkey_backup_failing 0", "latchkey_logouts_waiting 0",
	} {
		assert.Contains(t, scraped.body, "\n"+line+"\n")
	}
	withoutLabels := regexp.MustCompile(`^(# (HELP|TYPE) .*|[a-z_]+ [-+.e0-9]+)\n$`)
	for line := range strings.Lines(scraped.body) {
		assert.Regexp(t, withoutLabels, line)
	}
	assert.Equal(t, http.StatusNotFound, get(in.url()+"/metrics").status)
	assert.Equal(t, http.StatusNotFound, get("http://"+address+"/login").status)
}
